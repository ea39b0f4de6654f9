import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.drives.ordering.specification import order_specification
from configurator.inputs.order_options import OrderOptions
from tests.support.applications import KS, PE, PHQK, PKX, assessed, segment
from tests.support.orders import ADDED, BUSY, KS_THREE_STAGE, LIGHT, PH7, with_added_family

ALWAYS = ["gear_unit", "shaft", "motor", "brake", "encoder"]
RIGHT_ANGLE = [*ALWAYS, "position", "seal", "plug_side"]
TURNING = (segment(1, 20, 10), segment(3, 0))
SIDES = st.none() | st.integers(1, 6)


def specified(drive, segments=TURNING, position="EL1", **options):
    assessment = assessed(drive, *segments, position=position)
    return order_specification(assessment, OrderOptions(**options))


@pytest.mark.parametrize(
    ("drive", "designation", "stated"),
    [
        (PE, "PE412SGR0200 EZ401U", [*ALWAYS, "bearing"]),
        (KS, "KS502GF0200 EZ401U", RIGHT_ANGLE),
        (PKX, "P922SGR0350 KX801VF0010 MF EZ805U", [*RIGHT_ANGLE, "bearing"]),
        (PHQK, "PHQ1231F0060 K913VF0490 EZ802U", [*RIGHT_ANGLE, "output_side"]),
        (PH7, "PH731SFSS0050 KX701VF0010 MF EZ703U", [*RIGHT_ANGLE, "bearing", "backlash"]),
    ],
)
def test_an_order_states_what_its_chapter_asks_for(drive, designation, stated):
    specification = specified(drive)
    assert specification.designation == designation
    assert {line.id for line in specification.lines} == set(stated)


@pytest.mark.parametrize(
    ("segments", "seal"),
    [(LIGHT, "NBR"), ((segment(3, 20, 10), segment(2, 0)), "NBR"), (BUSY, "FKM")],
)
def test_fkm_is_preselected_above_sixty_per_cent_duty(segments, seal):
    assert specified(KS, segments).line("seal") == seal


def test_nbr_at_high_duty_is_kept_and_questioned():
    specification = specified(KS, BUSY, seal="NBR")
    assert specification.line("seal") == "NBR"
    assert "at a duty of 75 % the catalog recommends FKM" in specification.as_text()


@pytest.mark.parametrize(
    ("drive", "position", "tank"),
    [(KS_THREE_STAGE, "EL5", True), (KS_THREE_STAGE, "EL6", False), (KS, "EL5", False)],
)
def test_only_three_stages_in_el5_get_a_tank(drive, position, tank):
    line = specified(drive, position=position, oil_tank_side=2).line("oil_tank")
    assert line == ("On gear unit side 2" if tank else None)


def test_a_tank_leaves_both_sides_open_until_they_are_chosen():
    undecided = " ".join(specified(KS_THREE_STAGE, position="EL5").open_points)
    assert "side 1 or 2" in undecided
    assert "side of the plug connectors" in undecided
    decided = specified(KS_THREE_STAGE, position="EL5", oil_tank_side=1, plug_side=2)
    assert "tank" not in " ".join(decided.open_points)


@given(plug=SIDES, tank=SIDES, output=SIDES)
def test_no_stored_options_put_tank_and_plug_on_one_side(plug, tank, output):
    options = {"plug_side": plug, "oil_tank_side": tank, "output_side": output}
    specification = specified(KS_THREE_STAGE, position="EL5", **options)
    line = specification.line("oil_tank")
    assert line != specification.line("plug_side")
    assert line.startswith("On gear unit side") == (tank in (1, 2) and tank != plug)
    assert specification.line("output_side") is None


def test_options_of_another_drive_leave_no_trace():
    left_over = specified(PE, seal="FKM", plug_side=1, oil_tank_side=2, output_side=3)
    assert left_over == specified(PE)


def test_the_output_side_is_open_until_it_is_three_or_four():
    assert "Choose the output: side 3 or 4." in specified(PHQK, output_side=1).open_points
    assert specified(PHQK, output_side=4).line("output_side") == "On gear unit side 4"


def test_a_failing_drive_says_so_first():
    text = specified(KS, (segment(1, 20, 5000),)).as_text()
    assert text.startswith("Do not order this drive for this application. It fails on")
    assert specified(KS).as_text().startswith("KS502GF0200 EZ401U\n")


def test_a_small_swivel_is_stated():
    # 5 rpm for 1 s is 30°, so ±15° about the middle.
    swivel = (segment(1, 5, 10), segment(1, -5, 10))
    assert "±15°" in specified(PKX, swivel).line("swivel")
    assert "only on request" in specified(PKX, swivel).line("swivel")
    assert specified(KS, swivel).line("swivel") is None


def test_the_shaft_brings_its_own_installation_conditions():
    assert "325 N/mm²" in specified(KS | {"shaft": "S"}).as_text()
    assert "325 N/mm²" not in specified(KS).as_text()
    assert "strength class 12.9" in specified(PHQK).as_text()


def test_an_added_family_is_designated():
    assessment = assessed(ADDED, *LIGHT, snapshot=with_added_family())
    specification = order_specification(assessment, OrderOptions())
    assert specification.designation == "ZZ502GF0200 EZ401U"
    assert all(specification.conditions)
