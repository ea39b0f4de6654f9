"""An engineer can redo every step on a calculator."""

import math
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.records import MotorRecord
from configurator.drives.snapshot import Snapshot
from tests.support.applications import KS, PE, PHKX, PHQK, PKX, assessed, cycles, segment, shipped

KEYS = {"·": "*", "−": "-", "²": "**2", "³": "**3", "^": "**", "√": "sqrt", "∛": "cbrt", ";": ","}
KEYS |= {"π": "pi", "\N{NARROW NO-BREAK SPACE}": ""}


def calculate(numbers):
    typed = re.sub(r"^\|(.*)\|$", r"abs(\1)", numbers.translate(str.maketrans(KEYS)))
    return eval(typed, {"sqrt": math.sqrt, "cbrt": math.cbrt, "pi": math.pi})


def assert_working_adds_up(found):
    for check in found.checks:
        working = check.working
        assert working.actual[-1].result.value == pytest.approx(check.actual), check.kind.id
        assert working.limit[-1].result.value == pytest.approx(check.limit), check.kind.id
        for step in working.actual + working.limit:
            if step.numbers and math.isfinite(step.result.value):
                # K is a difference, so near 0 it keeps fewer digits than its inputs.
                assert calculate(step.numbers) == pytest.approx(
                    step.result.value, rel=1e-3, abs=2e-3
                ), step
            else:
                assert step.result.source or step.formula


@given(cycles(max_size=16), st.sampled_from([PE, KS, KS | {"shaft": "F"}, PKX, PHQK, PHKX]))
def test_the_numbers_shown_give_the_result_shown(segments, drive):
    stop = {"torque_nm": -300, "radial_force_n": 900, "axial_force_n": -40}
    conditions = {"emergency_stop": stop, "bearing_life_h": 9000, "y2_mm": 25, "position": "EL4"}
    assert_working_adds_up(assessed(drive, *segments, ambient_c=33, hours_per_day=12, **conditions))


def test_the_working_follows_an_entered_curve():
    motor = MotorRecord("EZ401U", 3000, "convection", 9, ((0, 3), (2000, 2.5), (4000, 1.5)))
    snapshot = Snapshot(replace(shipped().data, motors=(motor,)))
    found = assessed(KS, segment(10, 160, 19), snapshot=snapshot)
    assert_working_adds_up(found)
    assert found.check("thermal_torque").working.basis == "entered"
    assert "estimated_motor" not in dict(found.notes)


def test_each_factor_names_its_table_and_each_limit_its_basis():
    cycle = segment(0.5, 50, 10), segment(0.5, 50, -10)
    found = assessed(PE, *cycle, hours_per_day=12)
    working = found.check("equivalent_torque").working
    assert working.limit[0].formula == "M_2N · S / (fB_op · fB_t)"
    assert working.limit[0].numbers == "53 · 1.2 / (1.52 · 1.15)"
    sources = {term.symbol: term.source for term in working.sources}
    assert sources["fB_t"] == "PE run-time table: up to 16 h"
    assert "interpolated at 3600 load changes" in sources["fB_op"]
    bases = [found.check(name).working.basis for name in ("axial", "motor_rms", "motor_speed")]
    assert bases == ["printed", "estimated", "ruling"]
    assert assessed(PHKX, *cycle).check("acceleration_torque").working.basis == "ruling"


def test_shaft_load_symbols_name_the_familys_reference_speed():
    data = shipped().data
    families = {**data.families, "PE": replace(data.families["PE"], shaft_reference_rpm=20)}
    found = assessed(PE, segment(1, 160, 1), snapshot=Snapshot(replace(data, families=families)))
    permitted = found.check("radial_equivalent").working.limit[-1]
    assert (permitted.formula, permitted.numbers) == ("F_2rad20 / d", "2400 / 2")
