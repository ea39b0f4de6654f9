import pytest

from configurator.inputs.fields import FIELDS, STEPS
from configurator.inputs.machine_cards import MECHANISMS
from configurator.web import drafts
from configurator.web.reading import read, sizing_of
from configurator.web.steps.examples import EXAMPLES

pytestmark = pytest.mark.usefixtures("db")

NEW = "/s/new/machine/"
STOP_TORQUE = FIELDS["stop_torque_nm"]


def post(client, url=NEW, kind="belt", **typed):
    data = {name.replace("__", "-"): text for name, text in typed.items()}
    return client.post(url, {"shown": kind, "kind": kind} | data)


def draft_at(response):
    return drafts.load(response["Location"].split("/")[2])


def messages(client, response):
    return client.get(response["Location"]).context["faults"]


@pytest.mark.parametrize("kind", MECHANISMS)
def test_each_mechanisms_defaults_find_a_drive(client, kind):
    response = post(client, kind=kind, action="use")
    assert response["Location"].endswith("/cycle/")
    assert draft_at(response).extras.machine["kind"] == MECHANISMS[kind].kind
    assert client.get(response["Location"]).context["counts"]["pass"] > 0


def test_the_rack_hands_over_its_stop_lever_and_inertia(client):
    typed = {"diameter_mm": "100", "friction": "0", "efficiency": "1", "inertia_kgm2": ""}
    fields = draft_at(post(client, kind="rack_pinion", action="use", **typed)).fields
    # 250 kg from 0.96 m/s in 0.12 s take 2000 N, at 50 mm.
    assert (fields["stop_torque_nm"], fields["y2_mm"]) == ("100", "50")
    assert fields["load_inertia_kgm2"] == "0.625"


def test_another_source_takes_the_machines_figures_away_with_it(client):
    rack = draft_at(post(client, kind="rack_pinion", action="use"))
    belt = draft_at(post(client, f"/s/{rack.token}/machine/", action="use", stop_time_s=""))
    assert (belt.fields["y2_mm"], belt.fields["stop_torque_nm"]) == ("", "")


def test_parts_add_their_inertia(client):
    url = post(client, kind="rotary", action="add_part:disc")["Location"]
    url = post(client, url, "rotary", action="add_part:point")["Location"]
    typed = {
        "parts__0__outer_mm": "1000",
        "parts__0__material": "aluminium",
        "parts__1__count": "4",
    }
    machine = draft_at(post(client, url, "rotary", action="use", **typed)).extras.machine
    # 42.41 kg · (0.5 m)² / 2 and 4 · 5 kg · (0.2 m)², on top of the known 3 kg·m².
    assert machine["inertia_kgm2"] == pytest.approx(3 + 5.3014 + 0.8, abs=1e-4)


def test_a_return_move_goes_the_other_way(client):
    url = post(client, action="return_move:0", moves__0__distance_mm="12,5")["Location"]
    url = post(client, url, action="remove_move:2")["Location"]
    moves = draft_at(post(client, url, action="use")).extras.machine["moves"]
    assert [move["distance_mm"] for move in moves] == [12.5, -12.5]


def test_switching_the_mechanism_loses_nothing(client):
    url = client.post(NEW, {"shown": "belt", "kind": "hoist", "mass_kg": "7x7"})["Location"]
    assert client.get(url).context["kind"] == "hoist"
    url = client.post(url, {"shown": "hoist", "kind": "belt"})["Location"]
    assert 'value="7x7"' in client.get(url).text


@pytest.mark.parametrize(
    "name", [name for name, it in EXAMPLES.items() if it.draft().extras.machine]
)
def test_a_saved_machine_reopens_unchanged(client, name):
    before = drafts.store(EXAMPLES[name].draft())
    after = draft_at(client.post(f"/s/{before.token}/machine/", {"action": "use"}))
    assert after.segments == before.segments


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("moves-0-accel_time_s", "1,4", "longer than the whole move"),
        ("moves-1-distance_mm", "", "Enter a number"),
        ("moves-0-profile", "square", "trapezoid"),
        ("mass_kg", "1,500", "can mean 1.5 or 1500"),
        ("mass_kg", "\x00<b>", "not a number"),
        ("efficiency", "95", "at most 1"),
        ("inertia_kgm2", "-1", "at least 0"),
        ("diameter_mm", "1e300", "at most"),
    ],
)
def test_a_fault_is_explained_at_its_field(client, field, text, message):
    response = post(client, action="use", **{field: text})
    assert response["Location"].endswith("/machine/")
    assert message in messages(client, response)[field]


@pytest.mark.parametrize(
    "action", ["remove_move:9", "remove_part:0", "add_part:cube", "x:" + "9" * 99]
)
def test_an_action_on_nothing_changes_nothing(client, action):
    page = client.get(post(client, action=action)["Location"])
    assert (len(page.context["moves"]), page.context["parts"]) == (2, [])


@pytest.mark.parametrize(
    ("kind", "typed", "name"),
    [
        ("belt", {"moves__0__decel_time_s": ""}, "moves-0-decel_time_s"),
        ("rotary", {"moves__0__payload_kg": "5", "payload_radius_mm": ""}, "payload_radius_mm"),
    ],
)
def test_an_empty_field_that_would_hide_a_load_is_asked_for(client, kind, typed, name):
    assert list(messages(client, post(client, kind=kind, action="use", **typed))) == [name]


def conditions_of(draft):
    return read(draft).application.duty().conditions


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_leaves_nothing_out(name):
    conditions = conditions_of(EXAMPLES[name].draft())
    assert conditions.left_out == ()
    assert ["running already" in it for it in conditions.remarks] == [True] * (name == "crank")


@pytest.mark.parametrize(
    ("mounting", "share", "radial_n"),
    [("shaft", "nonsense", 1000), ("bearings", "1", 0), ("shared", "0,4", 400)],
)
def test_where_the_pulley_sits_decides_the_force_at_rest(client, mounting, share, radial_n):
    draft = draft_at(post(client, action="use", mounting=mounting, shaft_load_share=share))
    assert read(draft).application.segments[-1].radial_force_n == radial_n


@pytest.mark.parametrize(
    ("share", "mounting"), [("", "shaft"), ("0", "bearings"), (".5", "shared")]
)
def test_a_share_without_an_answer_implies_one(client, share, mounting):
    page = client.get(post(client, shaft_load_share=share)["Location"])
    assert page.context["mounting"].value == mounting


def test_own_bearings_do_not_hide_a_wheel_or_gravity(client):
    typed = {"kind": "rotary", "mounting": "bearings", "ratio": "3", "action": "use"}
    assert list(messages(client, post(client, axis="", **typed))) == ["wheel", "axis"]
    coupled = draft_at(post(client, wheel="coupling", wheel_diameter_mm="x", **typed))
    assert (coupled.extras.machine["wheel"], conditions_of(coupled).left_out) == (None, ())


def test_the_new_inputs_reopen_from_a_saved_sizing(client):
    typed = {"axis": "horizontal", "balanced": "1", "start_angle_deg": "-30", "ratio": "2"}
    typed |= {"wheel": "chain", "wheel_diameter_mm": "90", "mounting": "bearings"}
    draft = draft_at(post(client, kind="rotary", action="use", **typed))
    reopened = drafts.store(drafts.from_sizing(sizing_of(draft, read(draft).application)))
    again = draft_at(client.post(f"/s/{reopened.token}/machine/", {"action": "use"}))
    assert again.extras.machine == draft.extras.machine
    assert again.extras.machine["balanced"] is True


def test_what_is_left_out_reaches_the_results(client):
    draft = draft_at(post(client, kind="rotary", action="use", axis=""))
    counts = client.get(f"/s/{draft.token}/cycle/").context["counts"]
    assert counts["pass"] == 0 < counts["review"]


def test_lowered_segments_are_open_until_they_are_kept_without_the_machine(client):
    draft = EXAMPLES["hoist"].draft()
    halved = [[*row[:3], row[3] / 2, *row[4:]] for row in draft.segments]
    draft = drafts.store(draft.with_edited_segments(halved))
    assert "The segments hold less" in conditions_of(draft).left_out[0]
    url = f"/s/{draft.token}/machine/"
    assert "Keep only the segments" in client.get(url).text
    kept = draft_at(client.post(url, {"action": "forget"}))
    assert (kept.segments, conditions_of(kept).left_out) == (halved, ())


def changed(client, draft, **typed):
    return draft_at(post(client, f"/s/{drafts.store(draft).token}/machine/", action="use", **typed))


@pytest.mark.parametrize("stop_time_s", ["0.1", ""])
def test_figures_typed_beside_a_machine_outlast_a_change_of_it(client, stop_time_s):
    belt = draft_at(post(client, action="use", stop_time_s=stop_time_s))
    typed = {"stop_torque_nm": "0.9 kNm", "y2_mm": "80", "load_inertia_kgm2": "7"}
    after = changed(client, belt.with_fields(**typed), moves__0__dwell_s="2")
    assert {name: after.fields[name] for name in typed} == typed
    assert "has been kept" in after.source_text


def test_a_typed_stop_gives_way_to_a_harder_one_and_a_derived_one_follows(client):
    plain = {"friction": "0", "efficiency": "1", "inertia_kgm2": ""}
    belt = draft_at(post(client, action="use", **plain))
    # 60 kg from 1.25 m/s, at 50 mm, take 3.75 Nm·s.
    harder = changed(client, belt.with_fields(stop_torque_nm="50"), stop_time_s="0.01")
    assert harder.fields["stop_torque_nm"] == "375"
    softer = changed(client, harder, stop_time_s="1")
    assert softer.fields["stop_torque_nm"] == "3.75"
    assert "has been kept" not in softer.source_text


def test_a_derived_figure_shows_six_digits_and_keeps_the_others(client):
    plain = {"friction": "0", "efficiency": "1", "inertia_kgm2": ""}
    belt = draft_at(post(client, action="use", stop_time_s="0.07", **plain))
    url = f"/s/{belt.token}/{next(it.name for it in STEPS if STOP_TORQUE in it.fields)}/"
    assert 'value="53.5714"' in client.get(url).text
    sent = [client.post(url, {STOP_TORQUE.name: it}) for it in ("53.5714", "53.6")]
    assert [draft_at(it).fields[STOP_TORQUE.name] for it in sent] == ["53.5714285714", "53.6"]


def test_a_hoist_without_an_incline_reopens_as_the_vertical_one_that_it_is(client):
    url = f"/s/{drafts.store(EXAMPLES['counterweight'].draft()).token}/machine/"
    shown = {it.name: it.value for it in client.get(url).context["figures"]}
    assert shown["incline_deg"] == "90"
