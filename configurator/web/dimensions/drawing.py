"""What `dimensions/schematic.html` and `dimensions/envelope.html` show of a drive."""

from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.safestring import SafeString

from configurator.charts.schematic import captioned
from configurator.drives import length
from configurator.drives.dimensions.envelope import LEFT_OUT, NOTICE, Gap, envelope_of
from configurator.drives.dimensions.sheet import DimensionSheet
from configurator.inputs.choice import DriveChoice
from tabular.translation import gettext as _


class Drawing(NamedTuple):
    svg: SafeString
    caption: str
    notice: str
    gaps: tuple[Gap, ...]
    """With any, there are no files to offer."""
    brake: bool
    step_url: str
    dxf_url: str


def drawing_of(sheet: DimensionSheet, choice: DriveChoice) -> Drawing:
    """Return the picture and the downloads, with the brake and the encoder that the sheet has."""
    brake = bool(sheet.value("motor", *length.MOTOR_WITH_BRAKE))
    flags = {
        "brake": brake,
        "optical_encoder": sheet.value("motor", *length.ENCODER),
        "data_sheet": choice.ratings,
    }
    keys = choice.model_dump(include={"type", "n1n_rpm", "shaft", "bearing", "housing"})
    query = urlencode(
        {key: value for key, value in keys.items() if value}
        | {flag: "true" for flag, is_set in flags.items() if is_set}
    )
    svg, caption = captioned(sheet)
    return Drawing(
        svg=SafeString(svg),
        caption=caption,
        notice=f"{_(NOTICE)} {_(LEFT_OUT)}",
        gaps=envelope_of(sheet).gaps,
        brake=brake,
        step_url=f"{reverse('api:envelope_step')}?{query}",
        dxf_url=f"{reverse('api:envelope_dxf')}?{query}",
    )
