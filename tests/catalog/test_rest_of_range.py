"""A made-up offset family with a size 0, housings, 20 rpm shaft loads and PE's motor table."""

import re

import pytest

from catalog.chapters.previewing import preview_chapter
from catalog.chapters.reading import Answers
from catalog.content import RowChange, with_changes
from catalog.designations import DesignationError, decode, order_code, parse_type
from catalog.exchange.importing import Upload
from catalog.publishing import publication
from catalog.reading import catalog_data
from catalog.review import review_changes
from catalog.tables import FAMILIES
from configurator.charts.schematic import schematic
from configurator.drives.assessment import assess
from configurator.drives.dimensions.sheet import dimension_sheet
from configurator.drives.keys import choice_of, key_of
from configurator.drives.list_query import ListQuery
from configurator.drives.ordering.specification import order_specification
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.web.catalog.ratings import shaft_load_tables
from configurator.web.form_inputs import layout_choices
from configurator.web.order.questions import read_replies
from tests.support.commands import REPOSITORY

pytestmark = pytest.mark.django_db

F102 = "F102_0230 EZ401U"


@pytest.fixture(scope="module")
def published(content, django_db_setup, django_db_blocker):
    upload = Upload("text", (REPOSITORY / "tests/fixtures/made-up-chapter.txt").read_bytes())
    with django_db_blocker.unblock():
        preview = preview_chapter(content, upload, Answers(cells={"motor_dimensions_from": "PE"}))
    assert not preview.refused
    draft = with_changes(content, preview.review.changes)
    return with_changes(draft, [publication(draft, "F")])


@pytest.fixture(scope="module")
def snapshot(published):
    return Snapshot(catalog_data(published, "with F"))


def checked(snapshot, layout=None, **choice):
    segments = [{"duration_s": 60, "speed_rpm": 67.5, "torque_nm": 8, "radial_force_n": 500}]
    application = Application(
        segments=segments,
        position="EL1",
        ambient_c=20,
        hours_per_day=8,
        requirements={"layout": layout},
    )
    drive = DriveChoice(**{"type": F102, "n1n_rpm": 3000, "shaft": "V"} | choice)
    return assess(snapshot, application, drive)


def test_size_0_is_designated_and_rated_from_20_rpm(snapshot):
    assert parse_type("f002 0040 ez401u", snapshot.data.families).size == 0
    drive = checked(snapshot, type="F002_0040 EZ401U")
    assert drive.designation == "F002VF0040 EZ401U"
    radial = next(check for check in drive.checks if check.kind.id == "radial_equivalent")
    # The cube root of 67.5 / 20 is 1.5.
    assert radial.limit == pytest.approx(1500 / 1.5)
    table = next(shaft_load_tables(snapshot, drive.family))
    assert "F_2ax20" in [column[0] for column in table.columns]


def test_the_order_code_has_the_housing_that_the_shaft_is_built_with(snapshot):
    families = snapshot.data.families
    assert order_code(families["F"], F102, "A", None) == "F102AG0230 EZ401U"
    assert decode("F102AF0230 EZ401U", families).housing == "F"
    with pytest.raises(DesignationError, match="shaft V with housing F, not G"):
        decode("F102VG0230 EZ401U", families)
    with pytest.raises(DriveError, match="PE has no choice of housing"):
        checked(snapshot, type="PE412_0200 EZ401U", shaft="G", housing="F")


def test_a_chosen_housing_reaches_the_order_and_borrows_no_dimensions(snapshot):
    options = OrderOptions()
    standard = checked(snapshot, shaft="A")
    choice, _options = read_replies(standard, options, {"housing": "F"})
    flanged = checked(snapshot, **choice_of(key_of(choice)).model_dump())
    order = order_specification(flanged, options)
    assert (order.designation, order.line("housing")) == ("F102AF0230 EZ401U", "Round flange (F)")
    assert dimension_sheet(standard, options).size("length").value_mm == 6.5 + 112.5 + 98
    assert dimension_sheet(flanged, options).size("length").value_mm is None
    solid, _options = read_replies(standard, options, {"shaft": "V", "housing": "G"})
    assert checked(snapshot, **solid.model_dump()).designation == "F102VF0230 EZ401U"


def test_an_offset_drive_is_neither_inline_nor_right_angle(snapshot, shipped):
    for layout, missed in (("offset", False), ("inline", True), ("right_angle", True)):
        assert ("layout" in checked(snapshot, layout).unmet) == missed
        assert ("F" not in ListQuery({"layout": layout}).options(snapshot).families) == missed
    assert "offset" in [it.value for it in layout_choices(snapshot, None)]
    assert "offset" not in [it.value for it in layout_choices(Snapshot(shipped), None)]


def test_its_sketch_has_two_axes_and_its_length_pes_motor(snapshot):
    sheet = dimension_sheet(checked(snapshot), OrderOptions())
    assert sheet.size("length").numbers == "54 + 112.5 + 98"
    heights = re.findall(r'M[\d.]+ ([\d.]+)L[\d.]+ \1"[^>]*"9 3 2 3"', schematic(sheet))
    assert len(set(heights)) == 2


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"right_angle": True}, "right-angle or offset, not both"),
        ({"motor_dimensions_from": "XY"}, "no family XY"),
        ({"option_pattern": "{shaft}F"}, "need {housing}"),
    ],
)
def test_a_contradiction_is_refused(published, edit, message):
    row = published["families"]["F",]
    review = review_changes(published, [RowChange(FAMILIES, row, row | edit)])
    assert message in " ".join(finding.message for finding in review.errors)
