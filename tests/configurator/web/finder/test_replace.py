"""Replacing a drive. Expected figures are those of the KS and PE selection tables."""

import csv
import random
import re
from urllib.parse import urlencode

import pytest

from catalog.models import Drive
from configurator.drives.replacement import Original, replacements
from configurator.inputs.old_drive import OldDrive
from tests.configurator.projects.scene import words
from tests.support.applications import shipped
from tests.support.servers import REPOSITORY

pytestmark = pytest.mark.django_db


def compared(client, **asked):
    return client.get(f"/replace/?{urlencode({'all': 1} | asked)}")


def listed(page, group="as_strong"):
    return [entry.designation for entry in page.context[group]]


def row(entry, name):
    return next(it for it in (*entry.ratings, *entry.others) if it.name == name)[1:]


def test_a_designation_is_compared_in_every_rating_and_never_passes(client):
    page = compared(client, type="KS502GF0200 EZ401U")
    first = page.context["as_strong"][0]
    assert first.designation == "KS502GF0200 EZ501U"
    assert row(first, "Nominal torque") == ("53 Nm", "82 Nm", "+55 %", False)
    assert row(first, "Acceleration torque") == ("160 Nm", "200 Nm", "+25 %", False)
    assert row(first, "Emergency-stop torque") == ("300 Nm", "300 Nm", "same", False)
    # 8000 N at up to 100 rpm, divided by the cube root of 150 / 100.
    assert row(first, "Continuous radial force")[:2] == ("6989 N", "6989 N")
    assert row(first, "Mass")[:2] == ("16 kg", "17 kg")
    assert page.context["not_compared"] == []
    assert "Never compared: Heating" in words(page)
    assert not re.search(r"\bpass", words(page), re.I)


def test_more_torque_on_weaker_bearings_is_not_as_strong(client):
    """PE512 has 141 Nm against 53 Nm, but takes 4600 N where KS502 takes 8000 N."""
    page = compared(client, type="KS502GF0200 EZ401U", layout="inline")
    assert listed(page) == []
    closest = page.context["weaker"][0]
    assert closest.designation.startswith("PE512")
    assert row(closest, "Highest radial force")[:2] == ("8000 N", "4600 N")
    assert "Highest radial force 4600 N (weaker" in words(page)


@pytest.mark.parametrize(
    ("field", "enough", "too_much"),
    [
        ("m2n_nm", "184", "184.1"),
        ("m2acc_nm", "400", "401"),
        ("m2not_nm", "0.6 kNm", "601"),
        ("speed_rpm", "150", "151"),
        ("peak_speed_rpm", "150", "151"),
        # The flange shaft's 16 727 N, 10 000 N and 920 Nm, divided by the cube root of 1.5.
        ("radial_n", "14612", "14613"),
        ("axial_n", "8735", "8736"),
        ("tilting_nm", "803", "804"),
    ],
)
def test_each_figure_decides_at_the_printed_rating(client, field, enough, too_much):
    def has_ks702_with_ez503(value):
        page = compared(client, **{"ratio": "20", "m2n_nm": "180", field: value})
        return any(re.match("KS702.F0200 EZ503U", name) for name in listed(page))

    assert has_ks702_with_ez503(enough)
    assert not has_ks702_with_ez503(too_much)


def test_a_gear_unit_that_cannot_keep_up_the_motors_speed_is_too_slow(client):
    """KS702_0200 runs at 3200 rpm on average, so 6000 rpm / 20 is no continuous speed."""
    asked = {"ratio": "20", "m2n_nm": "130", "ratio_tolerance_percent": "0"}
    assert listed(compared(client, **asked, speed_rpm="160")) == ["KS702GF0200 EZ702U"]
    assert listed(compared(client, **asked, speed_rpm="161")) == []


def test_a_gear_unit_weaker_than_its_motor_limits_the_nominal_torque(client):
    Drive.objects.filter(type="KS702_0200 EZ503U").update(s=0.9)
    assert "KS702GF0200 EZ503U" not in listed(compared(client, ratio="20", m2n_nm="180"))


def test_what_was_not_given_is_named(client):
    page = compared(client, ratio="20", m2n_nm="120", speed_rpm="100")
    left_out = page.context["not_compared"]
    assert {"Acceleration torque", "Emergency-stop torque", "Continuous axial force"} < {*left_out}
    assert not {"Nominal torque", "Continuous speed"} & {*left_out}
    assert "Not compared, because" in words(page)


def test_a_ratio_alone_calls_nothing_strong(client):
    assert "at least as strong" not in words(compared(client, ratio="20"))


def test_an_open_winding_is_stated_and_can_be_chosen(client):
    assert "This comparison is for “Motor for 3000 rpm" in words(
        compared(client, type="KS502GF0200 EZ401U")
    )
    page = compared(client, type="KS502GF0200 EZ401U", variant="KS502_0200-EZ401U~6000~G~")
    assert "fits several versions" not in words(page)
    assert row(page.context["as_strong"][0], "Highest speed")[0] == "300 rpm"
    # The form still sends that choice when the designation has been changed.
    page = compared(client, type="KS502GF0200 EZ501U", variant="KS502_0200-EZ401U~6000~G~")
    assert "fits several versions" in words(page)


def test_a_fan_cooled_motor_is_not_taken_for_the_weaker_one_in_the_table(client):
    page = compared(client, type="KS502GF0200 EZ401B")
    assert page.context["not_compared"] == ["Nominal torque", "Torque at standstill"]
    assert "fan or water cooling" in words(page)


def test_a_type_without_a_row_asks_for_its_torque_and_lends_its_shaft_loads(client):
    page = compared(client, type="KS502GF0250 EZ401U")
    assert "Enter the nominal torque from its nameplate" in words(page)
    assert "as_strong" not in page.context
    page = compared(client, type="KS502GF0250 EZ401U", m2n_nm="60", ratio_tolerance_percent="20")
    assert "within 20 % of 25" in words(page)
    assert row(page.context["as_strong"][0], "Highest radial force")[0] == "8000 N"


def test_a_withdrawn_drive_can_be_replaced_but_replaces_none(client):
    Drive.objects.filter(type="KS502_0200 EZ501U").update(withdrawn=True)
    assert "KS502GF0200 EZ501U" not in listed(compared(client, type="KS502GF0200 EZ401U"))
    page = compared(client, type="KS502GF0200 EZ501U")
    assert "Your drive has been withdrawn" in words(page)
    assert listed(page)[0] == "KS502GF0200 EZ402U"


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"type": ""}, "Enter a designation, or a ratio and a torque."),
        ({"type": "<b>R37</b>"}, "This is not a designation."),
        ({"ratio": "0.5"}, "Must be at least 1."),
        ({"ratio": "20", "m2n_nm": "5 kg"}, "is a unit of mass"),
        ({"ratio": "20", "m2n_nm": "1,500"}, "1500"),
        ({"ratio": "20", "layout": "round"}, "Input should be"),
    ],
)
def test_bad_input_is_named_and_kept(client, asked, message):
    page = compared(client, **asked)
    assert message in words(page)
    assert "as_strong" not in page.context
    assert {name: page.context["inputs"][name].value for name in asked} == asked
    assert "<b>R37" not in page.text


def test_another_makers_name_beside_its_figures_is_set_aside(client):
    page = compared(client, type="R37 CMP50", ratio="20", m2n_nm="180")
    assert "The designation was not used" in words(page)
    assert "KS702GF0200 EZ503U" in listed(page)


def test_the_list_is_what_a_plain_filter_of_the_shipped_table_gives():
    with (REPOSITORY / "catalog/data/drives.csv").open() as file:
        table = [it for it in csv.DictReader(file) if not it["exact_ratio"]]
    known = {(it["type"], float(it["n1n_rpm"])) for it in table}
    chance, total = random.Random(12), 0
    for _ in range(20):
        ratio, nominal = chance.uniform(4, 100), chance.uniform(5, 150)
        torques = {"m2n_nm": nominal, "m2acc_nm": 2 * nominal, "m2not_nm": 3 * nominal}
        found = replacements(shipped(), Original(OldDrive(ratio=ratio, **torques))).as_strong
        expected = {
            (it["type"], float(it["n1n_rpm"]))
            for it in table
            if 0.85 <= float(it["ratio"]) / ratio <= 1.15
            and all(float(it[key]) >= least for key, least in torques.items())
        }
        assert {
            (it.variant.drive.type, it.variant.drive.n1n_rpm) for it in found
        } & known == expected
        total += len(expected)
    assert total > 50
