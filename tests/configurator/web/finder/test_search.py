from urllib.parse import parse_qsl, urlsplit

import pytest

from catalog.models import Drive
from configurator.inputs.search_text import figures_in
from tests.configurator.projects.scene import words


def search(client, text, **options):
    return client.get("/search/", {"q": text}, **options)


def types(page):
    return [drive.type for drive, _url in page.context["listed"]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("i=20 120 Nm", {"ratio": "20", "m2n_nm": "120 Nm"}),
        ("120nm, I = 12,5", {"ratio": "12,5", "m2n_nm": "120 nm"}),
        ("i20 1 200 Nm", {"ratio": "20", "m2n_nm": "1 200 Nm"}),
        ("20:1 1062 lbf in", {"ratio": "20", "m2n_nm": "1062 lbf in"}),
        ("ratio 20:1 90 ft-lb", {"ratio": "20", "m2n_nm": "90 ft-lb"}),
        ("60 min-1 120 N m", {"speed_rpm": "60 min-1", "m2n_nm": "120 N m"}),
        (
            "120 Nm at 60 rpm, right angle",
            {"m2n_nm": "120 Nm", "speed_rpm": "60 rpm", "layout": "right_angle"},
        ),
    ],
)
def test_figures_are_found_in_any_order_and_spelling(text, expected):
    assert figures_in(text) == (expected, [])


@pytest.mark.django_db
class TestSearch:
    def test_figures_lead_to_the_comparison_in_their_own_unit(self, client):
        reply = search(client, "i=20 1062 in-lb")
        assert dict(parse_qsl(urlsplit(reply.url).query)) == {"ratio": "20", "m2n_nm": "1062 in-lb"}
        # 1062 lbf·in × 0.112985 = 119.99 Nm.
        assert client.get(reply.url).context["as_strong"][0].ratings[0].old == "120 Nm"

    def test_a_number_that_a_german_reader_could_mean_in_two_ways_is_asked_about(self, client):
        page = search(client, "i=20 1.200 Nm", follow=True, headers={"Accept-Language": "de"})
        assert "1200" in page.context["inputs"]["m2n_nm"].message

    @pytest.mark.parametrize(
        ("text", "left_over"),
        [("i=20 120", "120"), ("i=20 3 kW", "3 kW"), ("120 Nm 300 Nm", "300 Nm")],
    )
    def test_nothing_typed_is_dropped_in_silence(self, client, text, left_over):
        assert f"not understood: “{left_over}”" in words(search(client, text))

    @pytest.mark.parametrize(
        ("text", "code"),
        [("ks502ff0200 ez401u", "KS502FF0200 EZ401U"), ("PE412_0200EZ401U", "PE412SGR0200 EZ401U")],
    )
    def test_a_whole_designation_opens_the_drives_page(self, client, text, code):
        assert f"Order code {code}" in words(search(client, text, follow=True))

    @pytest.mark.parametrize("text", ["KS502_0200", "ks502gf0200", "0200 KS502"])
    def test_a_part_lists_the_types(self, client, text):
        motors = ["EZ401U", "EZ402U", "EZ501U"]
        assert types(search(client, text)) == [f"KS502_0200 {motor}" for motor in motors]

    def test_a_withdrawn_drive_is_found_only_by_its_whole_designation(self, client):
        Drive.objects.filter(type="KS502_0200 EZ401U").update(withdrawn=True)
        assert "KS502_0200 EZ401U" not in types(search(client, "KS502_0200"))
        assert "withdrawn" in words(search(client, "KS502GF0200 EZ401U", follow=True))

    @pytest.mark.parametrize(
        ("text", "message"),
        [
            ("KS502GF0250 EZ401U", "no torque ratings for it"),
            ("KS502GF0200 EZ401B", "fan or water cooling"),
            ("KS502XF0200 EZ401U", "KS has shaft G, P, F or S, not X."),
            ("<script>x", "Search for “<script>x”"),
            ("60 rpm", "Add a ratio or a torque."),
            ("", "You can search for"),
            ("9 " * 3000, "Search for"),
            ("\0", "No drive was found."),
        ],
        ids=range(8),
    )
    def test_anything_else_is_explained(self, client, text, message):
        page = search(client, text)
        assert message in words(page)
        assert "<script>x" not in page.text
        assert '<meta name="robots" content="noindex">' in page.text
