"""The start page, and the way in from a torque and a speed."""

import json
import re
from random import Random

import pytest
from django.http import HttpResponseRedirect

from configurator.cycles.machines import Machine
from configurator.cycles.segment_table import TEMPLATE
from configurator.drives.selection import select
from configurator.inputs.application import Application
from configurator.inputs.operating_point import OperatingPoint, given_in
from configurator.projects.models import QuoteRequest, SavedSizing
from configurator.sources.handover import with_machine, with_new_cycle
from configurator.web import drafts
from configurator.web.reading import read, sizing_of
from configurator.web.steps.examples import EXAMPLES
from tests.configurator.projects import scene
from tests.support.applications import shipped

pytestmark = pytest.mark.django_db
GIVEN = {"torque_nm": "120", "speed_rpm": "60", "hours_per_day": "16", "layout": "right_angle"}
TIMING = {"move_time_s": 1, "profile": "triangle", "dwell_s": 1}
OWN = [it.model_copy(update={"torque_nm": 33.3}) for it in TEMPLATE]
ASSUMED = {
    "Peak torque": "240 Nm",
    "Starts an hour": "60",
    "Time to start or stop": "0.5 s",
    "Share of time running": "100 %",
    "Torque at standstill": "0 Nm",
    "Radial force": "0 N",
    "Axial force": "0 N",
    "Emergency stop torque": "360 Nm",
    "Position": "EL1",
    "Ambient temperature": "40 °C",
    "Altitude": "1000 m",
}


def submit(client, token="new", **typed):
    return client.post(f"/s/{token}/torque-and-speed/", (GIVEN if token == "new" else {}) | typed)


def draft_of(reply):
    return drafts.load(reply.url.split("/")[2])


def assumed_in(draft):
    sizing = sizing_of(draft, read(draft).application)
    return {it.label: " ".join(it.text.split()) for it in sizing.assumptions}


def without(*labels):
    return {label: text for label, text in ASSUMED.items() if label not in labels}


def recommended_url(client, reply):
    page = client.get(reply.url)
    return f"{page.context['drives']}{page.context['lead'].entry.key}/"


def test_the_start_page_offers_three_ways_and_no_figure_of_ours(client):
    page = client.get("/")
    for way in ("Torque and speed", "My machine, or my data", "Replace a drive"):
        assert way in scene.words(page)
    assert not any(it.value for it in page.context["inputs"].values())


def test_a_post_to_the_start_address_still_edits_the_cycle(client):
    assert draft_of(client.post("/", {"segment-0-torque_nm": "81"})).segments[0][3] == "81"


def test_a_mechanisms_picture_opens_that_mechanism(client):
    assert client.get("/s/new/machine/?kind=screw").context["kind"] == "screw"
    assert client.get("/s/new/machine/?kind=nonsense").context["kind"] == "rotary"


def test_what_is_left_out_is_assumed_and_listed(client):
    draft = draft_of(submit(client))
    assert [list(row) for row in draft.segments] == [
        [0.5, 0, 60, 240, 0, 0],
        [59, 60, 60, 120, 0, 0],
        [0.5, 60, 0, -240, 0, 0],
    ]
    assert read(draft).application.requirements.layout == "right_angle"
    assert assumed_in(draft) == ASSUMED
    assert not draft.is_sample


def test_what_is_given_is_used_and_is_no_assumption(client):
    typed = {"peak_torque_nm": "0.3 kNm", "starts_per_hour": "360", "running_percent": "40"}
    draft = draft_of(submit(client, **typed, holding_torque_nm="30", radial_force_n="1000"))
    assert [list(row) for row in draft.segments] == [
        [0.5, 0, 60, 300, 1000, 0],
        [3, 60, 60, 120, 1000, 0],
        [0.5, 60, 0, -300, 1000, 0],
        [6, 0, 0, 30, 1000, 0],
    ]
    stop = read(draft).application.emergency_stop
    assert (stop.torque_nm, stop.radial_force_n) == (450, 1500)
    assert list(assumed_in(draft)) == [
        *("Time to start or stop", "Axial force", "Emergency stop torque"),
        *("Position", "Ambient temperature", "Altitude"),
    ]


def test_a_drive_that_never_stops_still_has_to_start(client):
    first, run, _stop = draft_of(submit(client, starts_per_hour="0")).segments
    assert (first[3], run[0]) == (240, 3599)


def test_an_assumption_becomes_the_customers_once_it_is_typed(client):
    token = draft_of(submit(client)).token
    confirmed = draft_of(submit(client, token, ambient_c="40", position="EL3"))
    assert assumed_in(confirmed) == without("Ambient temperature", "Position")
    on_a_step = draft_of(client.post(f"/s/{token}/conditions/", {"ambient_c": "25"}))
    assert assumed_in(on_a_step) == without("Ambient temperature")
    again = draft_of(submit(client, on_a_step.token, torque_nm="100"))
    assert (again.fields["ambient_c"], assumed_in(again)["Peak torque"]) == ("25", "200 Nm")


def test_another_cycle_drops_what_was_assumed_about_the_first(client):
    draft = draft_of(submit(client)).with_segments(OWN)
    assert list(assumed_in(draft)) == ["Position", "Ambient temperature", "Altitude"]
    assert read(draft).application.emergency_stop is None


def test_the_form_warns_before_it_lowers_what_the_steps_added(client):
    token = draft_of(submit(client)).token
    assert "will replace" not in scene.words(client.get(f"/s/{token}/torque-and-speed/"))
    token = draft_of(client.post(f"/s/{token}/cycle/", {"stop_radial_force_n": "900"})).token
    assert "will replace" in scene.words(client.get(f"/s/{token}/torque-and-speed/"))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("torque_nm", "", "number"),
        ("torque_nm", "-5", "at least"),
        ("speed_rpm", "0", "at least"),
        ("speed_rpm", "<b>fast", "number"),
        ("hours_per_day", "25", "at most 24"),
        ("layout", "sideways", "inline"),
        ("peak_torque_nm", "100", "below the running torque"),
        ("starts_per_hour", "1e9", "at most"),
        ("ramp_s", "30", "less than half"),
        ("position", "EL9", "EL6"),
    ],
)
def test_a_fault_is_named_and_nothing_typed_is_lost(client, name, text, message):
    page = submit(client, **{name: text})
    inputs = page.context["inputs"]
    assert [it.name for it in page.context["faulty"]] == [name]
    assert message in inputs[name].message
    assert {key: inputs[key].value for key in GIVEN | {name: text}} == GIVEN | {name: text}
    assert b"<b>fast" not in page.content


def test_any_point_keeps_its_loads_and_can_be_read_back():
    random = Random(12)
    for _ in range(200):
        torque_nm = round(10 ** random.uniform(-1, 4), 2)
        optional = {
            "peak_torque_nm": round(torque_nm * random.uniform(1.1, 5), 2),
            "starts_per_hour": random.choice([1, 7, 1200, 36_000]),
            "running_percent": random.choice([1, 35, 99]),
            "holding_torque_nm": 12.5,
            "axial_force_n": 333.3,
            "ambient_c": 12,
        }
        given = {"torque_nm": torque_nm, "speed_rpm": random.randint(1, 900), "hours_per_day": 8}
        given |= {key: it for key, it in optional.items() if random.random() < 0.5}
        point = OperatingPoint(**given)
        application = point.application()
        peak_nm = given.get("peak_torque_nm", 2 * torque_nm)
        assert [it.torque_nm for it in application.segments[:3]] == [peak_nm, torque_nm, -peak_nm]
        assert given_in(application, point.assumed) == pytest.approx(given | {"layout": ""})


def steady_running(point):
    """Return the stated torque and speed with no start or stop, but for a pause that was given."""
    application = point.application()
    forces = {"radial_force_n": point.radial_force_n or 0}
    period_s = sum(it.duration_s for it in application.segments)
    running_s = period_s * (point.running_percent or 100) / 100
    run = {"duration_s": running_s, "speed_rpm": point.speed_rpm, "torque_nm": point.torque_nm}
    pause = {"duration_s": period_s - running_s, "speed_rpm": 0, "torque_nm": 0}
    return Application(
        segments=[it | forces for it in ([run, pause] if point.running_percent else [run])],
        **application.model_dump(include={"position", "ambient_c", "hours_per_day"}),
    )


def test_no_drive_does_better_than_in_steady_running():
    random, passes = Random(1212), 0
    for _ in range(150):
        torque_nm = round(10 ** random.uniform(0.5, 3), 1)
        optional = {
            "peak_torque_nm": torque_nm * random.choice([1, 1.1, 3]),
            "starts_per_hour": random.choice([0, 600, 3600, 20_000]),
            "running_percent": random.choice([30, 60, 95]),
            "holding_torque_nm": torque_nm / 2,
            "radial_force_n": random.choice([500, 4000]),
            "position": random.choice(["EL3", "EL5"]),
            "ambient_c": 20,
        }
        point = OperatingPoint(
            torque_nm=torque_nm,
            speed_rpm=round(10 ** random.uniform(1, 2.9)),
            hours_per_day=random.choice([8, 24]),
            **{key: it for key, it in optional.items() if random.random() < 0.5},
        )
        ours, steady = (
            select(shipped(), it.duty()).evaluation.verdicts.status
            for it in (point.application(), steady_running(point))
        )
        assert (ours >= steady).all(), point
        passes += (ours == 0).sum()
    assert passes > 1000


def test_ramps_do_not_hide_a_speed_that_is_too_high_for_steady_running(client):
    # The catalog permits this drive 3500 rpm / 1.25 / 20 = 140 rpm at 40 °C.
    def mean_speed(speed_rpm):
        reply = submit(client, torque_nm="10", speed_rpm=speed_rpm, starts_per_hour="3600")
        page = client.get(reply.url.replace("results/", "drives/KS502_0200-EZ401U~3000~G~/"))
        return next(it for it in page.context["assessment"].checks if it.kind.id == "mean_speed")

    assert (mean_speed("140").status, mean_speed("141").status) == ("pass", "fail")


def caveats_on(client, url):
    found = re.findall(r'<p class="[^"]*caveats">(.*?)\.\n', client.get(url).text, re.S)
    return [" ".join(re.sub("<.*?>", "", it).split()) for it in found]


def test_the_riskiest_assumptions_stand_beside_every_verdict(client):
    reply = submit(client)
    drive = recommended_url(client, reply)
    compared = f"{reply.url.removesuffix('results/')}compare/?compare={drive.split('/')[-2]}"
    line = (
        "Gearwise assumed: No load that can fall · No radial force on the shaft · "
        "No axial force on the shaft · Position EL1"
    )
    for url in (reply.url, drive, f"{drive}order/", compared):
        assert caveats_on(client, url) == [line], url
    filtered = client.get(reply.url, headers={"HX-Request": "true", "HX-Target": "results"})
    assert "No load that can fall" in filtered.text
    entered = submit(client, radial_force_n="0", axial_force_n="0", position="EL1")
    assert caveats_on(client, entered.url) == ["Gearwise assumed: No load that can fall"]


PRESETS = {"Position": "EL1", "Ambient temperature": "20 °C", "Daily run time": "8 h"}


def test_the_conditions_of_a_new_draft_are_ours_until_they_are_changed(client):
    draft = draft_of(client.post("/", {"segment-0-torque_nm": "81"}))
    assert assumed_in(draft) == PRESETS
    results = scene.words(client.get(f"/s/{draft.token}/results/"))
    assert "Drives for your cycle" in results
    assert "Preset by Gearwise" in results
    assert "warmest" not in results
    for hours in ("8", "16", "8"):
        typed = {"ambient_c": "20", "hours_per_day": hours, "altitude_m": ""}
        draft = draft_of(client.post(f"/s/{draft.token}/conditions/", typed))
    assert list(assumed_in(draft)) == ["Position", "Ambient temperature"]


def test_a_file_or_a_machine_keeps_the_mark_on_the_presets():
    assert assumed_in(with_new_cycle(drafts.STARTER, OWN, "")) == PRESETS
    machine = Machine(kind="rotary", inertia_kgm2=3, moves=[{"angle_deg": 90, **TIMING}])
    assert assumed_in(with_machine(drafts.STARTER, machine)) == PRESETS


def test_one_edited_load_leaves_the_rest_of_an_example_marked(client):
    draft = drafts.store(EXAMPLES["conveyor"].draft())
    assert (draft.is_sample, assumed_in(draft)) == (True, {})
    draft = draft_of(client.post(f"/s/{draft.token}/cycle/", {"segment-0-torque_nm": "40"}))
    assert not draft.is_sample
    figures = ["120 Nm", "EL1", "30 °C", "24 h", "0.5 kg·m²", "20 mm"]
    assert list(assumed_in(draft).values()) == figures
    drive = recommended_url(client, HttpResponseRedirect(f"/s/{draft.token}/results/"))
    receipt = scene.submit(client, f"{drive}quote/", **scene.CONTACT).url
    assert "Emergency stop torque: 120 Nm" in scene.words(client.get(receipt))


def test_the_assumptions_travel_with_the_sizing(client):
    def names_them(text):
        text = " ".join(text.split())
        return "Assumed by Gearwise" in text and "240 Nm" in text

    reply = submit(client)
    drive = recommended_url(client, reply)
    for url in (reply.url, drive, f"{drive}quote/"):
        assert names_them(scene.words(client.get(url))), url
    assert names_them(scene.pdf_words(client.get(f"{drive}report.pdf")))
    assert names_them(client.get(f"{reply.url}export/?format=csv").text)

    scene.submit(client, f"{drive}save/", name="Feeder", quantity="1")
    home = scene.private_url(SavedSizing.objects.get())
    assert names_them(scene.words(client.get(home)))
    assert assumed_in(draft_of(client.post(f"{home}edit/"))) == ASSUMED
    file = client.get(f"{home}download/").content
    assert json.loads(file)["inputs"]["assumed"]["peak_torque_nm"] == 240

    receipt = scene.submit(client, f"{drive}quote/", **scene.CONTACT).url
    assert names_them(scene.words(client.get(receipt)))
    request_url = f"/inbox/{QuoteRequest.objects.get().pk}/"
    assert names_them(scene.words(scene.engineer().get(request_url)))
