"""The hardest window reaches the API and the report."""

import pytest

from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.report.drawing import plot_svg
from configurator.report.plots import cycle_plots
from configurator.report.result import result_of
from tests.support.applications import KS, application, segment, shipped

HOT = application(segment(1000, 20, 19), segment(300, 100, 57), segment(2000, 0))


@pytest.mark.django_db
def test_the_api_says_when_the_window_is(client):
    body = {"application": HOT, "drive": KS}
    reply = client.post("/api/v1/check", body, content_type="application/json").json()
    windows = {check["id"]: check["window"] for check in reply["checks"]}
    assert windows["sustained_motor_torque"] == {"start_s": 700, "width_s": 600}
    assert windows["motor_rms"] is None


def test_the_report_shades_the_window():
    given = Application.model_validate(HOT)
    sizing = SizingDocument(application=given, drive=DriveChoice.model_validate(KS))
    _, torque = cycle_plots(given.duty().cycle, result_of(shipped(), sizing).drive)
    bands = {it.name: set(it.x) for it in torque.series if it.style == "band"}
    assert bands["Sustained motor torque: hardest 10 min"] == {700, 1300, None}
    assert plot_svg(torque, 400, 100).count("fill-opacity") == len(bands)
