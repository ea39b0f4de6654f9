"""The operator's identity as a plain record, for whatever prints it."""

from base64 import b64encode
from dataclasses import dataclass, field
from hashlib import sha256


@dataclass(frozen=True)
class Logo:
    png: bytes = field(repr=False)
    width_px: int
    height_px: int

    @property
    def digest(self) -> str:
        return sha256(self.png).hexdigest()[:16]

    @property
    def svg(self) -> str:
        """The picture wrapped in SVG, because Typst's inputs can only be text."""
        size = f'width="{self.width_px}" height="{self.height_px}"'
        picture = f'<image {size} href="data:image/png;base64,{b64encode(self.png).decode()}"/>'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{picture}</svg>'


@dataclass(frozen=True)
class Operator:
    """The texts are in one language, may have several lines, and are empty until entered."""

    company: str = ""
    email: str = ""
    phone: str = ""
    contact: str = ""
    footer: str = ""
    imprint: str = ""
    privacy: str = ""
    logo: Logo | None = None

    @property
    def contact_lines(self) -> list[str]:
        """The company and every way to reach it, without empty lines."""
        lines = (self.company, *self.contact.splitlines(), self.phone, self.email)
        return [line.strip() for line in lines if line.strip()]
