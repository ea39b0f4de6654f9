"""What the dimension symbols stand for. A symbol whose meaning is uncertain has no entry."""

from catalog.records import FamilyRecord

_GEAR_UNIT = {
    "a1": "Mounting flange",
    "b1": "Housing pilot",
    "bf": "Outer pilot of the flange shaft",
    "d": "Shaft diameter",
    "df": "Inner pilot of the flange shaft",
    "e1": "Bolt circle of the housing",
    "ef": "Bolt circle of the flange shaft",
    "i2": "Mounting face to shaft end",
    "l": "Shaft length",
    "s1": "Mounting holes",
    "s2": "Centre hole thread of the shaft",
    "sf": "Threads of the flange shaft",
    "t": "Shaft with feather key, across",
    "u": "Feather key",
}
_RIGHT_ANGLE = {
    "k1": "Mounting face to the back of the housing",
    "m1": "Output axis to the side opposite the motor",
    "o": "Mounting face to the motor's axis",
}
_MOTOR = {
    "g": "Motor housing",
    **dict.fromkeys(("qp0", "q0"), "Length without brake"),
    **dict.fromkeys(("qp1", "q1"), "Length with brake"),
    **dict.fromkeys(("x", "x0"), "Added by an optical encoder"),
    "w1": "Height of the plug connectors (differs with a single cable)",
}


def meaning_of(family: FamilyRecord, table: str, symbol: str) -> str:
    if table == "gear_unit":
        return (_GEAR_UNIT | _RIGHT_ANGLE if family.right_angle else _GEAR_UNIT).get(symbol, "")
    if table == "geared_motor" and symbol in ("mp", "m"):
        return "Output axis to motor" if family.right_angle else "Mounting face to motor"
    return _MOTOR.get(symbol, "") if table == "motor" else ""
