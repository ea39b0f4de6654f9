"""A braked standstill is kept on every way in and out."""

import pytest
from pydantic import ValidationError

from configurator.cycles.files import read_cycle
from configurator.cycles.segment import Segment
from configurator.cycles.segment_table import write_segments
from configurator.inputs.application import Application
from configurator.inputs.fields import STEPS
from configurator.web import drafts, editing
from configurator.web.reading import read
from tabular.errors import TableError
from tests.support.applications import application, segment

SEGMENTS = [Segment(**segment(1, 50, 19, 700)), Segment(**segment(3, 0, 40), braked=True)]
DRAFT = drafts.STARTER.with_segments(SEGMENTS)
HEADER = b"duration_s,speed_rpm,torque_nm,braked\n"


def marks(draft):
    return [it.braked for it in read(draft).application.segments]


def test_a_moving_segment_cannot_be_braked():
    steady = {"duration_s": 1, "speed_rpm": 5, "torque_nm": 9, "braked": True}
    for moving in (steady, segment(1, (5, 0)) | {"braked": True}):
        with pytest.raises(ValidationError, match=r"segments.0.braked\n.*only hold a standstill"):
            Application.model_validate(application(moving))


def test_the_editor_keeps_sets_and_clears_the_mark():
    assert marks(DRAFT) == [False, True]
    assert marks(editing.act(DRAFT, "copy:1", 0).draft) == [False, True, True]
    assert marks(editing.act(DRAFT, "fill:0", 0).draft) == [False, True]
    assert marks(editing.act(DRAFT, "fill:1", 0).draft) == [False, True]
    forces = next(step for step in STEPS[1:] if step.columns)
    assert marks(editing.with_typed(DRAFT, forces, {"segment-1-radial_force_n": "5"}))[1]
    cleared = editing.with_typed(DRAFT, STEPS[0], {"segment-1-duration_s": "3"})
    assert marks(cleared) == [False, False]
    ticked = {"segment-0-duration_s": "1", "segment-0-braked": "on"}
    reading = read(editing.with_typed(DRAFT, STEPS[0], ticked))
    assert list(reading.messages_of(STEPS[0])) == ["segment-0-braked"]


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_a_table_file_keeps_the_mark(file_format):
    found = read_cycle(write_segments(SEGMENTS, file_format), f"cycle.{file_format}")
    assert found.segments == SEGMENTS
    assert "Not used" not in " ".join(found.remarks)


@pytest.mark.parametrize(
    ("row", "cause"), [(b"1,50,9,yes", "only hold a standstill"), (b"1,0,9,maybe", "yes or no")]
)
def test_a_wrong_mark_in_a_file_is_named(row, cause):
    with pytest.raises(TableError, match=f"Row 3, column D.*{cause}"):
        read_cycle(HEADER + b"1,50,9,\n" + row, "cycle.csv")
