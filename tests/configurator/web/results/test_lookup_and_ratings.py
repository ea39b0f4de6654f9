import pytest

from tests.support.applications import PHKX, segment, stored_draft

pytestmark = pytest.mark.django_db
TYPED = {name: str(value) for name, value in PHKX["ratings"].items()}
TYPED |= {"type": PHKX["type"], "n1n_rpm": "3000", "s": "2,0"}


@pytest.fixture
def base():
    return f"/s/{stored_draft(segment(400, 3, 500), segment(3000, 0)).token}/"


@pytest.mark.parametrize(
    ("text", "count"),
    [("ks502gf0200ez401u", 2), (" KS 502_0200  ez401u ", 8), ("PE412SPR0200 EZ401U", 2)],
)
def test_a_pasted_designation_is_decoded_and_checked_in_each_winding(client, base, text, count):
    response = client.get(f"{base}lookup/", {"designation": text})
    assert [match.assessment.status for match in response.context["matches"]] == ["fail"] * count
    assert "EZ401U" in [part.code for part in response.context["decoded"].explanation]


def test_part_of_a_type_suggests_whole_ones(client, base):
    response = client.get(f"{base}lookup/", {"designation": "pe211"})
    assert response.context["suggestions"] == ["PE211_0040 EZ301U", "PE211_0050 EZ301U"]


def test_a_type_without_a_row_asks_for_its_data_sheet(client, base):
    response = client.get(f"{base}lookup/", {"designation": "PH731SFSS0050 KX701VF0010 MF EZ703U"})
    assert "Torque ratings needed" in response.text
    assert not response.context["matches"]


def test_a_code_for_another_cooling_says_so(client, base):
    response = client.get(f"{base}lookup/", {"designation": "KS502GF0200 EZ401B"})
    assert "names a motor with forced ventilation" in response.text


def test_data_sheet_ratings_lead_to_the_drives_checks(client, base):
    found = client.post(f"{base}ratings/", TYPED, follow=True).context["assessment"]
    assert found.designation == "PH1032SFSS0600 KX801VF0030 MF EZ702U"
    assert found.check("equivalent_torque").limit == pytest.approx(1979 * 2 / 1.25)
    assert found.cycle.n2m_rpm == pytest.approx(3)


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("type", ""),
        ("type", "PH99"),
        ("m2n_nm", "0"),
        ("m2acc_nm", "67600"),
        ("ratio", "18"),
        ("s", ""),
        ("bearing", "V"),
    ],
)
def test_bad_ratings_stay_with_a_message(client, base, name, typed):
    inputs = client.post(f"{base}ratings/", TYPED | {name: typed}, follow=True).context["inputs"]
    assert [field.name for field in inputs.values() if field.message] == [name]
    assert (inputs[name].value, inputs["a_th"].value) == (typed, "84")


@pytest.mark.parametrize(("position", "asks"), [("EL2", False), ("EL3", True)])
def test_the_continuous_speed_is_asked_again_for_the_other_column(client, base, position, asks):
    drive = client.post(f"{base}ratings/", TYPED).url
    token = drive.split("/")[2]
    moved = client.post(f"/s/{token}/position/", {"position": position}).url.split("/")[2]
    response = client.get(drive.replace(token, moved), follow=True)
    assert ("Confirm it for" in response.text) == asks


def test_ratings_for_a_catalog_row_are_refused(client, base):
    typed = TYPED | {"type": "KS502GF0200 EZ401U", "ratio": "20"}
    assert "has this row" in client.post(f"{base}ratings/", typed, follow=True).text


def test_earlier_data_sheets_stay_with_the_sizing(client, base):
    first = client.post(f"{base}ratings/", TYPED).url
    token = first.split("/")[2]
    other = TYPED | {"type": "PH731_0600 KX701VF0030 MF EZ702U", "m2acc_nm": "700"}
    newest = client.post(f"/s/{token}/ratings/", other).url.split("/")[2]
    assert (
        "entered from a data sheet" in client.get(first.replace(token, newest)).context["verdict"]
    )
    form = client.get(f"/s/{newest}/ratings/", {"type": "PH10"}).context["inputs"]
    assert form["m2acc_nm"].value == "6760"
