"""An input that is accepted must reach the calculation.

Each key of each record is varied, so a new key is covered without a new test. If it only matters
beside another input, add that input to the sizing or the machine that is varied here.
"""

import pytest
from pydantic import ValidationError

from catalog.models import Family, Housing
from configurator.cycles.machines import Machine, Move, derive_cycle
from configurator.cycles.machines.kinds import KINDS
from configurator.cycles.segment import EmergencyStop, Segment
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice, Ratings
from configurator.inputs.document import SizingDocument
from configurator.inputs.old_drive import OldDrive
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.requirements import Requirements
from configurator.inputs.table import TABLE
from configurator.report.result import result_of
from configurator.sources.mechanisms import machine_fields, move_fields
from tests.configurator.projects import scene
from tests.support.applications import PHQK

HOLD = {"duration_s": 1, "speed_start_rpm": 0, "speed_end_rpm": 0, "torque_nm": 30}
APPLICATION = scene.CASE["application"] | {
    "segments": [HOLD, *scene.CASE["application"]["segments"]],
    "emergency_stop": {"torque_nm": 150, "radial_force_n": 500, "axial_force_n": 300},
}
RATINGS = {"m2n_nm": 100, "m20_nm": 110, "a_th": 20, "s": 1.5, "m2acc_nm": 300, "m2not_nm": 600}
RATINGS |= {"ratio": 5, "n1max_db_rpm": 2000, "n1max_zb_rpm": 4000, "j1_kgcm2": 20}
SHEET = {"type": "PH731_0050 KX701VF0010 MF EZ703U", "n1n_rpm": 3000, "shaft": "F"}
SHEET |= {"ratings": RATINGS | {"m2acc_ht_nm": 350}}
P7 = "P721_0050 KX701VF0010 MF EZ703U"
SIZINGS = [
    {"application": APPLICATION, "drive": scene.CASE["drive"]},
    {"application": APPLICATION, "drive": SHEET},
    {"application": APPLICATION, "drive": SHEET | {"reduced_backlash": True}},
    {
        "application": APPLICATION,
        "drive": {"type": "KS502_0200 EZ401U", "n1n_rpm": 3000, "shaft": "G"},
    },
    {
        "application": APPLICATION,
        "drive": SHEET | {"type": P7, "shaft": "G", "bearing": "R"},
    },
    {"application": APPLICATION, "drive": PHQK},
    {
        "application": APPLICATION | {"position": "EL5"},
        "drive": {"type": "KS403_0500 EZ301U", "n1n_rpm": 3000, "shaft": "G"},
    },
    {"application": APPLICATION},
]
PATHS = {
    SizingDocument: (),
    Application: ("application",),
    Segment: ("application", "segments", 0),
    EmergencyStop: ("application", "emergency_stop"),
    Requirements: ("application", "requirements"),
    DriveChoice: ("drive",),
    Ratings: ("drive", "ratings"),
    OrderOptions: ("order",),
}
CODES = ["P", "V", "D", "PE412_0160 EZ401U"]
# The catalog has no factor for altitude: it only limits where the tables hold.
ONLY_A_LIMIT = (Application, "altitude_m")

MOVE = {"move_time_s": 2, "accel_time_s": 0.4, "decel_time_s": 0.4, "payload_kg": 20}
MOVE |= {"dwell_s": 1}
MACHINE = {"stop_time_s": 0.2, "shaft_load_share": 1, "wheel": "chain", "wheel_diameter_mm": 100}
LINEAR = {"mass_kg": 50, "diameter_mm": 100, "lead_mm": 10, "incline_deg": 30}
LINEAR |= {"crank_mm": 50, "rod_mm": 200}
ROTARY = {"inertia_kgm2": 2, "axis": "horizontal", "payload_radius_mm": 200, "axial_force_n": 90}


def other_values(record, key, value):
    schema = record.model_json_schema()["properties"][key]
    for part in (schema, *schema.get("anyOf", ())):
        if "enum" in part:
            yield from part["enum"]
        elif "const" in part:
            yield part["const"]
        elif part.get("type") == "boolean":
            yield from (True, False)
        elif part.get("type") == "string":
            yield from CODES
        elif part.get("type") in ("number", "integer"):
            yield from (0.8 * (value or 0.1), 1.5 * (value or 0), 1, 2, 3, 4, 5, 6000, 1e6)


def counts(calculate, given, path, record, key):
    """Tell whether some other valid value of the key changes what `calculate` returns."""
    data = given.model_dump(mode="json")
    part = data
    for step in path:
        part = part and part[step]
    if not part:
        return False
    before, value = calculate(given), part.get(key)
    for other in other_values(record, key, None if isinstance(value, str) else value):
        part[key] = other
        try:
            if calculate(type(given).model_validate(data)) != before:
                return True
        except (ValidationError, DriveError):
            continue
    return False


def test_every_record_is_varied():
    assert {*PATHS, Machine, Move} == set(TABLE) - {OldDrive}  # That is no part of a sizing.


@pytest.mark.django_db
@pytest.mark.parametrize("record", PATHS)
def test_every_key_of_a_sizing_changes_its_result(record):
    if record is DriveChoice:
        # No shipped family has a choice of housing.
        Family.objects.filter(code="KS").update(option_pattern="{shaft}{housing}")
        for rank, code in enumerate("FD", 1):
            Housing.objects.create(family_id="KS", code=code, name=code, rank=rank)
    snapshot = current_snapshot()

    def result(sizing):
        return result_of(snapshot, sizing).model_dump()

    sizings = [SizingDocument.model_validate(it) for it in SIZINGS]
    keys = [key for key in TABLE[record] if (record, key) != ONLY_A_LIMIT]
    idle = [
        k for k in keys if not any(counts(result, it, PATHS[record], record, k) for it in sizings)
    ]
    assert idle == []


def loads(machine):
    cycle = derive_cycle(machine)
    return cycle.segments, cycle.emergency_stop, cycle.y2_mm, cycle.load_inertia_kgm2


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_of_a_mechanism_changes_its_loads(kind):
    move = MOVE | {KINDS[kind].travel_key: 90, "profile": "jerk_limited"}
    figures = ROTARY if kind == "rotary" else LINEAR
    machine = Machine.model_validate({"kind": kind, "moves": [move]} | MACHINE | figures)
    asked = [((), Machine, field.name) for field in machine_fields(kind)]
    move_keys = ["profile", *(field.name for field in move_fields(kind))]
    asked += [(("moves", 0), Move, key) for key in move_keys]
    assert [place for place in asked if not counts(loads, machine, *place)] == []


def test_some_mechanism_asks_for_every_key_of_a_machine():
    for record, fields_of in ((Machine, machine_fields), (Move, move_fields)):
        asked = {field.name for kind in KINDS for field in fields_of(kind)}
        assert set(TABLE[record]) - asked <= {"kind", "profile", "cam"}
