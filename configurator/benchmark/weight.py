"""What a first visit downloads."""

import re

from configurator.benchmark.installation import temporary_installation
from configurator.benchmark.measurements import Measurement, short
from configurator.benchmark.visitor import Visitor


def measure(quick: bool) -> list[Measurement]:
    with temporary_installation() as installation, installation.serving(workers=1) as port:
        sizes = first_page_bytes(port)
    plotly = sum(sizes.pop(path) for path in list(sizes) if "plotly" in path)
    detail = f"{len(sizes)} requests; Plotly adds {short(plotly / 1000)} kB"
    name = "First page, compressed, before Plotly"
    return [Measurement(name, sum(sizes.values()) / 1000, "kB", detail, at_most=150)]


def first_page_bytes(port: int) -> dict[str, int]:
    """The compressed size of the page and of each static file that it names, by path."""
    with Visitor(port) as visitor:
        page = visitor.get("/")
        assets = set(re.findall(r'="(/static/[^"]+)"', page.text))
        return {"/": len(page.sent)} | {path: len(visitor.get(path).sent) for path in assets}
