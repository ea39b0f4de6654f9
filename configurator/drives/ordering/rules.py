"""Which order options a drive has, and their defaults."""

from typing import Literal

from configurator.drives.assessment import Assessment
from configurator.drives.brake import with_brake
from configurator.inputs.order_options import OrderOptions
from tabular.translation import gettext as _

PLUG_SIDES = (1, 2, 3, 4)
"""The motor's axis runs through sides 5 and 6, so its connectors cannot face either."""


def recommended_seal(assessment: Assessment) -> Literal["NBR", "FKM"] | None:
    """Return the seal that suits the duty, or None if the family has no choice of seal."""
    if assessment.family.fkm_above_duty_percent is None:
        return None
    return "FKM" if any(note.id == "fkm_seal" for note in assessment.notes) else "NBR"


def plug_sides(assessment: Assessment) -> tuple[int, ...]:
    stated = assessment.family.order_states_plug_position or assessment.needs_oil_tank
    return PLUG_SIDES if stated else ()


def oil_tank_sides(assessment: Assessment) -> tuple[int, ...]:
    return assessment.family.oil_tank_sides if assessment.needs_oil_tank else ()


def effective_options(assessment: Assessment, options: OrderOptions) -> OrderOptions:
    """Return the options that apply to this drive, with the defaults filled in.

    A sizing keeps its options when the drive or the position changes. Those that this drive does
    not have are dropped, and so is a tank side that the plug connectors take.
    """
    seal = recommended_seal(assessment)
    plug_side = _among(options.plug_side, plug_sides(assessment))
    tank_side = _among(options.oil_tank_side, oil_tank_sides(assessment))
    return OrderOptions(
        seal=seal and (options.seal or seal),
        plug_side=plug_side,
        oil_tank_side=None if tank_side == plug_side else tank_side,
        output_side=_among(options.output_side, assessment.family.output_sides),
        brake=with_brake(assessment.duty, options),
        optical_encoder=options.optical_encoder,
    )


def sides_text(sides: tuple[int, ...]) -> str:
    """Return a choice of one or more sides, as in "side 1 or 2"."""
    text = _("side {number}").format(number=sides[0])
    for side in sides[1:]:
        text = _("{sides} or {number}").format(sides=text, number=side)
    return text


def _among(side: int | None, sides: tuple[int, ...]) -> int | None:
    return side if side in sides else None
