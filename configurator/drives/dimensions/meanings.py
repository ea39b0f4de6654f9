"""What the dimension symbols stand for. A symbol whose meaning is uncertain has no entry."""

from catalog.records import FamilyRecord
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_GEAR_UNIT = {
    "a1": gettext_noop("Mounting flange"),
    "b1": gettext_noop("Housing pilot"),
    "bf": gettext_noop("Outer pilot of the flange shaft"),
    "d": gettext_noop("Shaft diameter"),
    "df": gettext_noop("Inner pilot of the flange shaft"),
    "e1": gettext_noop("Bolt circle of the housing"),
    "ef": gettext_noop("Bolt circle of the flange shaft"),
    "i2": gettext_noop("Mounting face to shaft end"),
    "l": gettext_noop("Shaft length"),
    "s1": gettext_noop("Mounting holes"),
    "s2": gettext_noop("Centre hole thread of the shaft"),
    "sf": gettext_noop("Threads of the flange shaft"),
    "t": gettext_noop("Shaft with feather key, across"),
    "u": gettext_noop("Feather key"),
}
_RIGHT_ANGLE = {
    "k1": gettext_noop("Mounting face to the back of the housing"),
    "m1": gettext_noop("Output axis to the side opposite the motor"),
    "o": gettext_noop("Mounting face to the motor's axis"),
}
_MOTOR = {
    "g": gettext_noop("Motor housing"),
    **dict.fromkeys(("qp0", "q0"), gettext_noop("Length without brake")),
    **dict.fromkeys(("qp1", "q1"), gettext_noop("Length with brake")),
    **dict.fromkeys(("x", "x0"), gettext_noop("Added by an optical encoder")),
    "w1": gettext_noop("Height of the plug connectors (differs with a single cable)"),
}


def meaning_of(family: FamilyRecord, table: str, symbol: str) -> str:
    """Return the meaning in the reader's language, or an empty text."""
    if table == "geared_motor" and symbol in ("mp", "m"):
        return _("Output axis to motor") if family.right_angle else _("Mounting face to motor")
    gear_unit = _GEAR_UNIT | _RIGHT_ANGLE if family.right_angle else _GEAR_UNIT
    meaning = {"gear_unit": gear_unit, "motor": _MOTOR}.get(table, {}).get(symbol)
    return _(meaning) if meaning else ""
