"""Stored inputs in words. They are read as plain JSON, so they show even if no longer valid."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext

from configurator.drives.findings import LAYOUT_WORDS
from configurator.inputs.fields import FIELDS
from configurator.inputs.requirements import Requirements
from configurator.web.requirement_fields import requirement_fields
from tabular.numbers import format_number

_UNITS = {
    "nm": "Nm",
    "n": "N",
    "mm": "mm",
    "kg": "kg",
    "s": "s",
    "deg": "°",
    "rpm": "rpm",
    "kgm2": "kg·m²",
    "kgcm2": "kg·cm²",
}
_NAMES = {
    "n1n_rpm": "winding",
    "m2n_nm": "M2N",
    "m20_nm": "M2,0",
    "a_th": "a_th",
    "s": "S",
    "m2acc_nm": "M2acc",
    "m2acc_ht_nm": "M2accHT",
    "m2not_nm": "M2NOT",
    "n1max_db_rpm": "n1maxDB",
    "n1max_zb_rpm": "n1maxZB",
    "j1_kgcm2": "J1",
}
# A machine stored before these keys existed must not look changed beside one that has them.
_LATER_MACHINE_KEYS = ("table_mass_kg", "start_angle_deg", "wheel_diameter_mm")


def segments_of(inputs: Mapping[str, Any]) -> list[dict[str, float]]:
    return list(inputs["application"]["segments"])


def condition_values(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """By the names of the configurator's fields."""
    application = inputs["application"]
    stop = {f"stop_{name}": value for name, value in (application["emergency_stop"] or {}).items()}
    requirements = Requirements.model_construct(**application.get("requirements", {}))
    required = {name: it for name, it in requirement_fields(requirements).items() if it != ""}
    values = {**application, **stop, **required}
    return {name: values[name] for name in FIELDS if values.get(name) is not None}


def condition_facts(inputs: Mapping[str, Any]) -> dict[str, str]:
    values = condition_values(inputs)
    if values.get("layout") in LAYOUT_WORDS:
        values["layout"] = gettext(LAYOUT_WORDS[values["layout"]])
    return {FIELDS[name].label: cell_text(it, FIELDS[name].unit) for name, it in values.items()}


def drive_facts(inputs: Mapping[str, Any]) -> dict[str, str]:
    drive = dict(inputs["drive"] or {})
    ratings = drive.pop("ratings", None)
    return dict([*_facts("Drive", drive), *_facts("Data sheet", ratings)])


def input_facts(inputs: Mapping[str, Any]) -> dict[str, str]:
    """Everything but the segments' figures."""
    machine = dict(inputs["machine"] or {})
    if machine:
        machine |= {key: 0 for key in _LATER_MACHINE_KEYS if key not in machine}
    moves = enumerate(machine.pop("moves", ()), 1)
    preferred = {name: inputs[f"preferred_{name}"] for name in ("shaft", "bearing")}
    return {
        **drive_facts(inputs),
        **dict(_facts("Order", inputs["order"])),
        # A brake that was taken off differs from one that was left as preselected.
        **({"Order: brake": cell_text(False)} if inputs["order"].get("brake") is False else {}),
        **dict(_facts("Result list", preferred)),
        **condition_facts(inputs),
        **dict(_facts("Machine", machine)),
        **dict(fact for number, move in moves for fact in _facts(f"Move {number}", move)),
        "Segments": str(len(segments_of(inputs))),
    }


def cell_text(value: object, unit: str = "") -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{format_number(value)} {unit}".strip()
    return str(value)


def _facts(group: str, values: Mapping[str, Any] | None) -> Iterator[tuple[str, str]]:
    """A key's last word is its unit, where it has one."""
    for key, value in (values or {}).items():
        if value is None or value is False:
            continue
        stem, _, suffix = key.rpartition("_")
        unit = _UNITS.get(suffix, "") if stem else ""
        name = _NAMES.get(key) or (stem if unit else key).replace("_", " ")
        yield f"{group}: {name}", cell_text(value, unit)
