"""The units that a cycle file may use, out of the table in `tabular.units`."""

from typing import Literal

from tabular import units
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

Quantity = Literal["time", "speed", "torque", "force", "angle", "length", "velocity", "current"]

PERCENT = "%"
COUNTS = ("counts", "counts/s")
_SPELLED_OUT = (gettext_noop("rpm"), gettext_noop("counts"), gettext_noop("counts/s"))
# The kinds of the units that stand for a quantity only by way of a figure from the user.
_RELATIVE_KINDS = {"torque": "share", "angle": "counts", "speed": "count_rate"}


def _factors(quantity: Quantity) -> dict[str, float]:
    return {unit.name: float(unit.size) for unit in units.KINDS[quantity].units}


# Factors to s, rpm, Nm, N, degrees, m, m/s and A. A percentage still needs the rated torque,
# and an encoder's counts their number per turn.
FACTORS: dict[Quantity, dict[str, float]] = {
    "time": _factors("time"),
    "speed": _factors("speed") | {"counts/s": 60},
    "torque": _factors("torque") | {PERCENT: 0.01},
    "force": _factors("force"),
    "angle": _factors("angle") | {"counts": 360},
    "length": _factors("length"),
    "velocity": _factors("velocity"),
    "current": _factors("current"),
}
# The quantities whose units are looked for in any heading. The others' are too easily words.
BASIC: tuple[Quantity, ...] = ("time", "speed", "torque", "force")


def unit_words(unit: str) -> str:
    """Return a file's unit as the reader's language spells it. It is never another unit."""
    return _(unit) if unit in _SPELLED_OUT else unit


def find_unit(text: str, quantity: Quantity) -> str | None:
    """Return the name in FACTORS of the unit that `text` spells.

    >>> find_unit("min⁻¹", "speed"), find_unit("LB-FT", "torque"), find_unit("m/s", "time")
    ('rpm', 'lbf·ft', None)
    """
    relative = _RELATIVE_KINDS.get(quantity, quantity)
    unit = units.find_unit(text, quantity) or units.find_unit(text, relative)
    return unit.name if unit and unit.name in FACTORS[quantity] else None
