import numpy as np

from configurator.charts.chart import Axis, Chart, curve, envelope
from configurator.templatetags.gearwise import chart_table, plot


def chart(x_axis, name="Line"):
    line = curve(name, "solid", "#000000", [0, 1], [2, 3])
    return Chart(name, "plane", 200, x_axis, [Axis("Torque", "Nm")], [line], [name], [[name]], name)


def test_one_chart_leaves_nothing_in_the_frame_that_the_next_one_shares():
    first = chart(Axis("Speed", "rpm", end=50, mark=10)).figure["layout"]
    second = chart(Axis("Time", "s")).figure["layout"]
    assert (first["xaxis"]["title"]["text"], first["xaxis"]["range"]) == ("Speed (rpm)", [0, 50])
    assert [shape["x0"] for shape in first["shapes"]] == [10]
    assert "range" not in second["xaxis"]
    assert second["shapes"] == []


def test_a_name_stays_text_in_the_chart_and_its_table():
    named = chart(Axis("Time"), "'\"><script>")
    assert "<script" not in plot(named) + chart_table(named)
    assert chart_table(named).count("&lt;script&gt;") == 4


def test_the_envelope_keeps_single_peaks_at_their_time():
    times, values = np.arange(10_000.0), np.zeros(10_000)
    values[[1234, 8765]] = 7, -9
    kept = dict(zip(*envelope(times, values, 50), strict=True))
    assert len(kept) <= 200
    assert (kept[1234], kept[8765], kept[0], kept[9999]) == (7, -9, 0, 0)
