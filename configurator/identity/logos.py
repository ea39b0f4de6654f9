"""Reads an uploaded logo. Only its pixels are kept, so nothing else in the file is ever served."""

from io import BytesIO
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from configurator.report.operator import Logo

MOST_MEGABYTES = 2
MOST_SIDE_PX = 4000
# Sharp at the largest size that a page or a PDF gives it.
_KEPT_PX = (720, 180)


def read_logo(file: IO[bytes]) -> Logo:
    """Return a PNG, JPEG or WebP picture as a small PNG. Raise ValidationError for all else."""
    # Only this rare step needs Pillow, so workers do not load it at their start.
    from PIL import Image, ImageOps

    content = file.read(MOST_MEGABYTES * 2**20 + 1)
    if len(content) > MOST_MEGABYTES * 2**20:
        raise ValidationError(_("The file is larger than {most} MB.").format(most=MOST_MEGABYTES))
    too_large = ValidationError(
        _("The picture is wider or taller than {most} pixels.").format(most=MOST_SIDE_PX)
    )
    try:
        with Image.open(BytesIO(content), formats=("PNG", "JPEG", "WEBP")) as opened:
            if max(opened.size) > MOST_SIDE_PX:
                raise too_large
            upright = ImageOps.exif_transpose(opened)
            if upright.mode == "I;16":
                # Converting would clip 16-bit grey to white instead of scaling it.
                upright = upright.point(lambda level: level / 257)
            picture = upright.convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        message = _("This is not a PNG, JPEG or WebP picture, or it is damaged.")
        raise ValidationError(message) from None
    picture.thumbnail(_KEPT_PX, Image.Resampling.LANCZOS)
    picture.info.clear()
    png = BytesIO()
    picture.save(png, "PNG", optimize=True)
    return Logo(png.getvalue(), *picture.size)
