"""All that `size` can do with a trace, the review page can too."""

import io
import shlex

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from tests.configurator.cycles.test_trace_repairs import there_and_back
from tests.configurator.sources.test_file_pages import upload, use
from tests.configurator.sources.test_in_browser import fact, fits
from tests.support.traces import EXPECTED, SAMPLES

# The page offers a column by its letter.
LETTERS = {"RawTime": "B", "effort": "D", "actual_qd_0": "B"}
ANSWERS = {"scaling": "apply", "speed_side": "output"}


def review_url(client, name):
    return upload(client, (SAMPLES / name).read_bytes(), "trace", name)["Location"]


@pytest.mark.parametrize("name", EXPECTED)
def test_the_page_has_a_control_for_each_flag_and_gives_the_same_peaks(db, client, name):
    words = shlex.split(EXPECTED[name]["flags"])
    flags = zip(words[::2], words[1::2], strict=True)
    choices = {"side": "output"} | {
        flag[2:].replace("-", "_"): LETTERS.get(value, value) for flag, value in flags
    }
    url = review_url(client, name)
    choices |= {it: ANSWERS[it] for it in client.get(url, choices).context["review"].open_options}
    page = client.get(url, choices).text
    assert [option for option in choices if page.count(f'id="{option}"') != 1] == []
    segments = use(client, url, **choices).segments
    peaks = [max(abs(segment[column]) for segment in segments) for column in (2, 3)]
    assert peaks == pytest.approx([EXPECTED[name][it] for it in ("n2max_rpm", "m2acc_nm")], 0.015)


def test_a_speed_without_its_sign_waits_for_an_answer(db, client):
    url = upload(client, there_and_back(30).encode(), "trace", "lift.csv")["Location"]
    choices = {"side": "motor", "ratio": "10", "efficiency": "0.9", "inertia_kgcm2": "2"}
    assert 'id="speed_sign"' in client.get(url, choices).text
    assert not use(client, url, **choices)
    segments = use(client, url, speed_sign="restore", **choices).segments
    assert max(abs(segment[3]) for segment in segments) == pytest.approx(80, rel=0.01)


def test_a_current_waits_for_the_speeds_side(db, client):
    url = review_url(client, "current_not_torque.csv")
    choices = {"side": "output", "torque_constant_nm_a": "12,5", "action": "use"}
    assert client.post(url, choices).context["focus"] == "speed_side"
    assert use(client, url, speed_side="output", **choices)


@pytest.mark.parametrize("text", ["\x00", "0", "-1", "9" * 5000, "none", "=", "B=", "²", "motor"])
def test_no_choice_breaks_the_review(db, client, text):
    url = review_url(client, "time_restarts.csv")
    names = "run where spikes scaling speed_side torque_sign sample_period_s position_column"
    for name in [*names.split(), "speed_column", "time_column", "torque_constant_nm_a"]:
        assert client.get(url, {"run": "1", name: text}).status_code == 200


def test_size_warns_of_a_doubt_on_stderr(db):
    out, errors = io.StringIO(), io.StringIO()
    call_command("size", SAMPLES / "twincat_unit_scale.csv", stdout=out, stderr=errors)
    assert errors.getvalue().startswith("Warning: The scope scales")
    assert "--scaling" in errors.getvalue()
    assert "multiplied by 1000" in out.getvalue()


def test_size_keeps_a_spike_and_names_the_flag_on_stderr(db):
    out, errors = io.StringIO(), io.StringIO()
    call_command("size", SAMPLES / "torque_dropouts.csv", stdout=out, stderr=errors)
    assert errors.getvalue().startswith("Warning: Lone samples of the torque")
    assert "--spikes" in errors.getvalue()
    assert "9000" in out.getvalue()


def test_spikes_are_marked_on_the_chart_and_removed_when_asked(new_page, server, assert_accessible):
    page = new_page(width=390)
    page.goto(f"{server.url}/s/new/trace/")
    page.get_by_label("Upload a file").set_input_files(SAMPLES / "torque_dropouts.csv")
    expect(page.locator(".chart .scatterlayer .point")).to_have_count(3)
    expect(fact(page, "Peak torque")).to_have_text("9000 Nm")
    page.get_by_role("radio", name="At the output").check()
    page.get_by_role("button", name="Use this cycle").click()
    expect(page.get_by_label("Lone spikes are")).to_be_focused()
    assert_accessible(page)
    assert fits(page)
    page.get_by_label("Lone spikes are").select_option("remove")
    expect(fact(page, "Peak torque")).to_have_text("50.7 Nm")
    page.get_by_role("button", name="Use this cycle").click()
    page.wait_for_url("**/cycle/")
