"""The brake, the open points and what was not checked, in every output that a person reads."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from configurator.drives.snapshot import current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.projects.models import Revision
from configurator.projects.packing import pack, unpack
from configurator.projects.storing import freeze
from configurator.web import drafts
from tests.configurator.projects import scene
from tests.configurator.projects.scene import pdf_words, words
from tests.support.applications import KS, application, segment

pytestmark = pytest.mark.django_db

KEY = "KS502_0200-EZ401U~3000~G~"
CSV = {"format": "csv"}
NO_BRAKE = "The motor has no brake"
UNCHECKED = ("voltage limit", "drive controller", "The brake: its holding torque")
# No dwell, so no torque acts at standstill: only the machine says that the load can fall.
MOVE = {"move_time_s": 3, "accel_time_s": 0.4, "decel_time_s": 0.4, "dwell_s": 0}


def hoist(mass_kg=30, **move):
    moves = [MOVE | move | {"distance_mm": distance} for distance in (600, -600)]
    machine = {"kind": "hoist", "mass_kg": mass_kg, "diameter_mm": 120, "moves": moves}
    return application() | {"segments": None, "machine": machine}


def sizing(given, **order):
    read = Application.model_validate(given)
    return SizingDocument(application=read.resolved(), machine=read.machine, drive=KS, order=order)


def drive_url(of):
    return f"{scene.draft_url(of)}drives/{KEY}/"


def outputs(client, mailoutbox, of):
    url = drive_url(of)
    receipt = client.get(scene.submit(client, f"{url}quote/", kind="quote", **scene.CONTACT).url)
    home = scene.private_url(scene.saved(of=of))
    return {
        "results": words(client.get(f"{scene.draft_url(of)}results/")),
        "checks": words(client.get(url)),
        "comparison": words(client.get(f"{scene.draft_url(of)}compare/", {"compare": KEY})),
        "list": client.get(f"{scene.draft_url(of)}results/export/", CSV).getvalue().decode(),
        "order": words(client.get(f"{url}order/")),
        "request form": words(client.get(f"{url}quote/")),
        "request": words(receipt),
        "mail": mailoutbox[-1].body,
        "saved": words(client.get(home)),
        "pdf": pdf_words(client.get(f"{home}pdf/")),
    }


def test_a_load_that_can_fall_gets_the_brake_and_its_length(client, mailoutbox):
    shown = outputs(client, mailoutbox, sizing(hoist()))
    assert "needs a holding brake" in shown["checks"]
    for name in ("order", "request", "saved", "pdf"):
        assert "With brake" in shown[name], name
    # m1 + mp + qp1 = 62.5 + 140 + 146.5
    assert "349 mm" in shown["order"]
    assert "349 mm" in shown["pdf"]
    assert "Lengths are with a brake" in shown["results"]
    assert [name for name, text in shown.items() if NO_BRAKE in text] == []


def test_taking_the_brake_off_warns_everywhere(client, mailoutbox, tmp_path):
    of = sizing(hoist(), brake=False)
    shown = outputs(client, mailoutbox, of)
    path, printed = tmp_path / "hoist.json", StringIO()
    path.write_bytes(client.get(f"{drive_url(of)}download/").getvalue())
    call_command("size", str(path), stdout=printed)
    shown["terminal"] = printed.getvalue()
    assert [name for name, text in shown.items() if NO_BRAKE not in text] == []


def test_open_points_and_what_was_not_checked_reach_every_output(client, mailoutbox, tmp_path):
    given = hoist(accel_time_s=0)
    point = Application.model_validate(given).duty().conditions.left_out[0]
    shown = outputs(client, mailoutbox, sizing(given))
    path, printed = tmp_path / "hoist.json", StringIO()
    path.write_text(json.dumps(given))
    call_command("size", str(path), stdout=printed)
    shown["terminal"] = printed.getvalue()
    for route, more in (("select", {}), ("check", {"drive": KS})):
        body = {"application": given, **more}
        reply = client.post(f"/api/v1/{route}", body, "application/json").json()
        shown[route] = " ".join(it["text"] for it in reply["open_points"] + reply["not_checked"])
    for phrase in (point, *UNCHECKED):
        lacking = [name for name, text in shown.items() if phrase not in text]
        assert lacking == [], phrase


def test_a_cycle_that_counts_on_the_brake_says_so_when_it_is_taken_off(client):
    given = application(segment(1, 5, 40), segment(9, 0, 40) | {"braked": True})
    assert "checks count on one" in words(client.get(drive_url(sizing(given, brake=False))))


def test_a_cycle_that_counts_on_the_brake_does_not_pass_without_it(client, mailoutbox):
    given = application(segment(1, 5, 40), segment(9, 0, 40) | {"braked": True})
    url = drive_url(sizing(given))
    for answer, status in (("no", "review"), ("yes", "pass")):
        page = client.post(f"{url}order/", {"brake": answer, "seal": "NBR"}, follow=True)
        assert page.context["assessment"].status == status
        url = page.redirect_chain[-1][0].removesuffix("order/")
    shown = outputs(client, mailoutbox, sizing(given, brake=False))
    assert [name for name, text in shown.items() if "mark no standstill" not in text] == []
    assert "(review)" in shown["mail"]


def test_the_lists_download_says_what_closes_a_keyed_shafts_review(client):
    # PE412_0200 has M2N·S = 53 · 1.2 = 63.6 Nm, and M2acc = 120 Nm.
    of = sizing(application(segment(0.1, 5, 85), segment(1, 50, 5), segment(3, 0)))
    rows = client.get(f"{scene.draft_url(of)}results/export/", CSV).getvalue().decode()
    for code, is_open in (("PE412SPR0200 EZ401U", True), ("PE412SGR0200 EZ401U", False)):
        row = next(line for line in rows.splitlines() if code in line)
        assert ("confirm the keyed one" in row) == is_open


def test_only_a_changed_answer_pins_the_brake(client):
    def chosen(reply):
        return drafts.load(reply.url.split("/")[2]).extras.order.brake

    level = drive_url(sizing(application(segment(1, 5, 40))))
    assert chosen(client.post(f"{level}order/", {"brake": "no", "seal": "NBR"})) is None
    assert chosen(client.post(f"{drive_url(sizing(hoist()))}order/", {"brake": "no"})) is False


def test_a_sizing_stored_before_the_warning_keeps_its_choice_and_gets_it(client):
    of = sizing(application(segment(1, 5, 40), segment(1, 0, 20)), brake=False)
    report = unpack(freeze(current_snapshot(), of).report)
    report["drive"]["order"]["warning"] = ""
    del report["drive"]["order"]["brake_warning"]
    home = scene.private_url(scene.saved(of=of))
    Revision.objects.update(report=pack(report))
    for text in (words(client.get(home)), pdf_words(client.get(f"{home}pdf/"))):
        assert "Without brake" in text
        assert NO_BRAKE in text
    assert NO_BRAKE in words(client.post(f"{home}edit/", follow=True))


def test_lowering_a_machines_loads_by_hand_is_offered_as_the_review_that_it_gives(client):
    url = drive_url(sizing(hoist(mass_kg=130)))
    (offer,) = (fix for fix in client.get(url).context["fixes"] if fix.id == "torque")
    after = client.post(f"{url}fix/", {"fix": "torque"}, follow=True)
    assert offer.status == after.context["assessment"].status == "review"
