import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.inputs.application import cycle_of
from configurator.inputs.document import SizingDocument
from configurator.report.plots import cycle_plots
from configurator.report.result import Result, result_of
from configurator.sizing.checks import PLAIN_TWINS
from tests.support.applications import KS, PE, PHKX, PHQK, PKX, cycles, segment, shipped
from tests.support.orders import sizing

CASES = sorted(Path(__file__).parents[2].glob("cases/*.json"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_result_holds_the_figures_of_its_case(path):
    case = json.loads(path.read_text())
    expected = case["expected"]
    result = result_of(
        shipped(), SizingDocument(application=case["application"], drive=case["drive"])
    )
    assert result.drive.status == expected["status"]
    assert result.cycle.mode == expected["cycle"].pop("mode")
    assert result.cycle.model_dump(exclude={"mode"}) == pytest.approx(expected["cycle"], rel=1e-4)
    for check_id, figures in expected["checks"].items():
        check = result.drive.check(check_id)
        if check is None:
            # A window check within half a per cent of its plain twin is left out.
            twin = expected["checks"][PLAIN_TWINS[check_id]]
            for key in ("actual", "limit"):
                assert figures[key] == pytest.approx(twin[key], rel=0.005)
            continue
        assert (check.actual, check.limit) == pytest.approx(
            (figures["actual"], figures["limit"]), rel=1e-4, abs=1e-4
        )


@given(segments=cycles(), drive=st.sampled_from([PE, KS, PKX, PHQK, PHKX, None]))
def test_a_result_survives_strict_json(segments, drive):
    result = result_of(shipped(), sizing(drive, *segments, bearing_life_h=20_000))
    text = json.dumps(result.model_dump(mode="json"), allow_nan=False)
    assert Result.model_validate(json.loads(text)) == result


def test_a_bloated_result_is_refused():
    stored = result_of(shipped(), sizing(KS)).model_dump(mode="json")
    with pytest.raises(ValueError, match="at most 150000 characters"):
        Result.model_validate(stored | {"not_checked": ["x" * 1000] * 150})


def test_what_was_not_checked_follows_the_inputs():
    bare = " ".join(result_of(shipped(), sizing(KS)).not_checked)
    full = sizing(
        KS,
        segment(1, 20, 10, radial=100),
        emergency_stop={"torque_nm": 20},
        bearing_life_h=1000,
        load_inertia_kgm2=0.1,
    )
    for topic in ("emergency stop", "Forces", "Bearing life", "inertia", "Thermal", "voltage"):
        assert topic in bare
    voltage, controller, brake = result_of(shipped(), full).not_checked
    assert "voltage" in voltage
    assert "controller" in controller
    assert "brake" in brake


def test_without_a_drive_there_are_counts_and_the_first_drives():
    result = result_of(shipped(), sizing(None))
    assert result.drive is None
    assert sum(result.selection.counts.values()) == 1507
    assert [drive.status for drive in result.selection.drives] == ["pass"] * 10


def test_where_nothing_passes_the_nearest_misses_are_listed():
    selection = result_of(shipped(), sizing(None, segment(1, 3, 90_000))).selection
    assert selection.counts["fail"] == 1507
    assert selection.drives[0].designation.startswith("PHQ12")


def test_a_long_cycle_stays_small_and_keeps_its_one_peak():
    segments = [segment(0.01, (at % 97, at % 89), at / 100) for at in range(10_000)]
    segments[4321] = segment(0.0001, 50, -177)
    given = sizing(KS, *segments)
    result = result_of(shipped(), given)
    assert len(result.model_dump_json()) < 40_000
    strokes = next(it for it in result.drive.plots[0].series if it.style == "strokes")
    assert max(filter(None, strokes.y)) == 177
    _, torque = cycle_plots(cycle_of(given.application.segments), result.drive)
    assert min(torque.series[0].y) == -177
