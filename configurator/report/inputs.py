"""A sizing's inputs in words and tables, for the report."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel

from configurator.cycles.machines import Machine
from configurator.cycles.segment import Segment
from configurator.drives.display import Fact
from configurator.inputs.application import Application
from configurator.inputs.fields import FIELDS, SEGMENT_FIELDS
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import figure

LISTED_ROWS = 60
_DIGITS = 6
_KINDS = {"rotary": "Rotary axis", "rack_pinion": "Rack and pinion"}
_UNITS = {"nm": "Nm", "n": "N", "mm": "mm", "kg": "kg", "s": "s", "deg": "°", "kgm2": "kg·m²"}
_NAMES = {
    "accel_time_s": "Ramp up",
    "decel_time_s": "Ramp down",
    "helix_deg": "Helix angle",
    "pressure_deg": "Pressure angle",
    "friction": "Friction coefficient",
    "ratio": "Further ratio",
    "axis": "Axis of rotation",
    "balanced": "Payload is balanced",
    "wheel": "Further ratio's wheel",
    "shaft_load_share": "Share of forces on the shaft",
    "y2_mm": "Axial force's distance y2",
}


def condition_facts(application: Application) -> Iterator[Fact]:
    values = {**vars(application), "cooling": COOLING_NAMES[application.cooling]}
    if stop := application.emergency_stop:
        values |= {f"stop_{name}": value for name, value in vars(stop).items()}
    for name, field in sorted(FIELDS.items(), key=lambda item: item[0].startswith("stop_")):
        if values.get(name) is not None:
            yield Fact(field.label, field.symbol, _text(values[name], field.unit))


def segment_table(segments: list[Segment]) -> dict[str, Any]:
    header = [f"{field.label} ({field.unit})" for field in SEGMENT_FIELDS]
    keys = [field.name for field in SEGMENT_FIELDS]
    if any(segment.braked for segment in segments):
        header, keys = [*header, _("Brake holds")], [*keys, "braked"]
    return _table("Segment", header, segments, keys)


def machine_facts(machine: Machine) -> Iterator[Fact]:
    yield Fact("Mechanism", "", _KINDS.get(machine.kind, machine.kind.capitalize()))
    for key in _given(machine):
        if key not in ("kind", "moves"):
            name, unit = _name_and_unit(key)
            yield Fact(name, "", _text(getattr(machine, key), unit))


def move_table(machine: Machine) -> dict[str, Any]:
    given = {key for move in machine.moves for key in _given(move)}
    keys = [key for key in vars(machine.moves[0]) if key in given]
    header = [f"{name} ({unit})" if unit else name for name, unit in map(_name_and_unit, keys)]
    return _table("Move", header, machine.moves, keys)


def _table(what: str, header: list[str], records: list[Any], keys: list[str]) -> dict[str, Any]:
    rows = [
        [str(number), *(_text(getattr(record, key)) for key in keys)]
        for number, record in enumerate(records[:LISTED_ROWS], start=1)
    ]
    cut = f"The first {LISTED_ROWS} of {figure(len(records))} are listed; all were calculated."
    return {"header": [what, *header], "rows": rows, "remark": cut * (len(records) > LISTED_ROWS)}


def _given(record: BaseModel) -> list[str]:
    return list(record.model_dump(exclude_defaults=True))


def _name_and_unit(key: str) -> tuple[str, str]:
    """A key's last word is its unit, where it has one."""
    stem, _, suffix = key.rpartition("_")
    unit = _UNITS.get(suffix, "")
    return _NAMES.get(key, (stem if unit else key).replace("_", " ").capitalize()), unit


def _text(value: float | str | None, unit: str = "") -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if value is None or isinstance(value, str):
        return (value or "–").replace("_", " ")
    gap = "" if unit in ("", "°") else " "
    return f"{figure(value, _DIGITS)}{gap}{unit}"
