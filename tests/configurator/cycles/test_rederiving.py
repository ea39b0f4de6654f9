"""Recognising the loads that the first release derived, for every kind of machine.

method-1-machines.jsonl holds what `derive_cycle` of that release gave for each machine.
"""

import json

import pytest

from configurator.cycles.machines import Machine, derive_cycle
from configurator.cycles.machines.rederiving import rederive
from configurator.cycles.segment import Segment
from tests.support.servers import REPOSITORY

LINES = (REPOSITORY / "tests/fixtures/method-1-machines.jsonl").read_text().splitlines()


@pytest.fixture(params=[json.loads(line) for line in LINES], ids=lambda it: it["machine"]["kind"])
def released(request):
    rows = request.param["segments"]
    segments = [dict(zip(Segment.model_fields, row, strict=False)) for row in rows]
    return Machine.model_validate(request.param["machine"]), segments, request.param["stop"]


def test_unedited_figures_become_todays(released):
    machine, segments, stop = released
    today, derived = rederive(*released), derive_cycle(machine)
    assert not today.outdated_loads
    assert (today.segments or [Segment(**it) for it in segments]) == derived.segments
    assert stop | today.stop == pytest.approx(vars(derived.emergency_stop))


def test_edited_figures_are_never_overwritten(released):
    machine, segments, stop = released
    corrected = rederive(*released).segments is not None
    segments[0]["torque_nm"] *= 1.001
    today = rederive(machine, segments, stop | {"torque_nm": stop["torque_nm"] * 1.001})
    assert today.segments is None
    assert today.outdated_loads == corrected
    assert "torque_nm" not in today.stop
