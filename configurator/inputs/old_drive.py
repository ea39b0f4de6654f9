"""What a customer knows of a drive that is to be replaced."""

from typing import Annotated

from pydantic import Field

from configurator.cycles.segment import Record
from configurator.inputs.choice import Rating
from configurator.inputs.requirements import Layout


class OldDrive(Record):
    """Figures from its nameplate or data sheet, all at the output. None is "not known"."""

    ratio: Annotated[float, Field(ge=1, le=1e5)] | None = None
    m2n_nm: Rating | None = None
    speed_rpm: Rating | None = None
    m2acc_nm: Rating | None = None
    m2not_nm: Rating | None = None
    peak_speed_rpm: Rating | None = None
    radial_n: Rating | None = None
    axial_n: Rating | None = None
    tilting_nm: Rating | None = None
    layout: Layout | None = None
    ratio_tolerance_percent: Annotated[float, Field(ge=0, le=50)] = 15
