"""The segment: what every way into a duty cycle ends in."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from tabular.translation import gettext as _

MAX_SEGMENTS = 10_000

# The bounds lie far outside any drive; they keep cubes and quotients finite.
Duration = Annotated[float, Field(ge=1e-6, le=1e7)]
Speed = Annotated[float, Field(ge=-1e6, le=1e6)]
Load = Annotated[float, Field(ge=-1e9, le=1e9)]
Braked = Annotated[
    bool,
    Field(
        description="At standstill only: the motor's brake holds the torque, not the motor.",
        exclude_if=lambda braked: not braked,
    ),
]


class Record(BaseModel):
    """Validated input: unknown keys, NaN, infinity and text for a number are all refused."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True, strict=True)


class Segment(Record):
    """A stretch of time at the gear unit's output: linear speed, constant torque and forces."""

    duration_s: Duration
    speed_start_rpm: Speed
    speed_end_rpm: Speed
    torque_nm: Load
    radial_force_n: Load = 0
    axial_force_n: Load = 0
    braked: Braked = False

    @field_validator("braked")
    @classmethod
    def _only_at_standstill(cls, braked: bool, info: ValidationInfo) -> bool:
        if braked and (info.data.get("speed_start_rpm") or info.data.get("speed_end_rpm")):
            raise ValueError(_("The brake can only hold a standstill, and this segment moves."))
        return braked


NUMBER_KEYS = tuple(key for key in Segment.model_fields if key != "braked")


class EmergencyStop(Record):
    torque_nm: Load
    radial_force_n: Load = 0
    axial_force_n: Load = 0


def rounded(value: float) -> float:
    """Twelve digits and no negative zero: a derived 1500 rpm is not 1499.9999999999998."""
    return float(f"{value:.12g}") + 0.0
