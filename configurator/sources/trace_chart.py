"""The raw samples and the segments they became, in one chart."""

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from configurator.charts.chart import Axis, Chart, Series, curve, envelope, in_turn, points
from configurator.charts.cycle import SPEED, TORQUE, speed_and_torque_axes
from configurator.charts.theme import ACCENT, SECOND, STATUS_COLOURS
from configurator.cycles.traces.reading import ReducedTrace
from configurator.cycles.traces.steps import Steps
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import figure_in, quantity

_RAW_COLOUR = "#9aa7b3"
_TIME_SLOTS = 600


def trace_chart(trace: ReducedTrace) -> Chart:
    """Return the samples in grey behind the segments, and a table of what the reduction changed."""
    samples, steps, raw = trace.samples, trace.reduction.steps, _("Raw samples")
    speeds = envelope(samples.time_s, samples.speed_rpm, _TIME_SLOTS)
    torques = envelope(samples.time_s, samples.torque_nm, _TIME_SLOTS)
    speed_line = _lines(steps, steps.speed_start_rpm, steps.speed_end_rpm)
    torque_line = _lines(steps, steps.torque_nm, steps.torque_nm)
    series = [
        curve(raw, "solid", _RAW_COLOUR, *speeds),
        curve(raw, "solid", _RAW_COLOUR, *torques, panel=TORQUE, on_page={"showlegend": False}),
        Series(_("Speed of the segments"), "solid", ACCENT, *speed_line, SPEED),
        Series(_("Torque of the segments"), "solid", SECOND, *torque_line, TORQUE),
    ]
    series += _spike_marks(trace)
    compared = {
        "n2max_rpm": Axis(_("Peak speed"), "rpm"),
        "m2acc_nm": Axis(_("Peak torque"), "Nm"),
        "n2m_rpm": Axis(_("Mean speed"), "rpm"),
        "m2eff_nm": Axis(_("Effective torque"), "Nm"),
        "m2eq_nm": Axis(_("Equivalent torque"), "Nm"),
    }
    reduced, rows = steps.figures(), []
    for name, it in compared.items():
        before, after = getattr(trace.reduction.raw, name), getattr(reduced, name)
        change = round(100 * (after / before - 1), 2) + 0.0 if before else 0.0
        rows.append(
            (it.title, figure_in(before, it.unit), figure_in(after, it.unit), quantity(change, "%"))
        )
    return Chart(
        _("Raw and reduced speed and torque at the output"),
        "over_time",
        380,
        Axis(_("Time from the first sample"), "s"),
        speed_and_torque_axes(),
        series,
        [
            _("At the output"),
            _("Raw"),
            pgettext("trace", "Reduced"),
            pgettext("difference", "Change"),
        ],
        rows,
    )


def _spike_marks(trace: ReducedTrace) -> list[Series]:
    """Return a cross on the samples at each spike, or where one was removed."""
    samples = trace.samples
    shown = {
        "speed": (_("Spikes in the speed"), samples.speed_rpm, SPEED),
        "torque": (_("Spikes in the torque"), samples.torque_nm, TORQUE),
    }
    marks = []
    for spikes in trace.spikes:
        if spikes.role in shown:
            name, values, panel = shown[spikes.role]
            time_s = spikes.time_s[np.argsort(-np.abs(spikes.values))[:_TIME_SLOTS]]
            heights = np.interp(time_s, samples.time_s, values)
            marks.append(curve(name, "cross", STATUS_COLOURS["fail"], time_s, heights, panel=panel))
    return marks


def _lines(
    steps: Steps, starts: Floats, ends: Floats
) -> tuple[list[float | None], list[float | None]]:
    """Return x and y. Where only a sample of the moves was kept, the line breaks between them."""
    end_s = steps.start_s + steps.duration_s
    x: list[float | None] = [*points(in_turn(steps.start_s, end_s))]
    y: list[float | None] = [*points(in_turn(starts, ends))]
    gaps = np.flatnonzero(steps.start_s[1:] - end_s[:-1] > steps.duration_s[:-1] / 2)
    for gap in reversed(gaps.tolist()):
        x.insert(2 * gap + 2, None)
        y.insert(2 * gap + 2, None)
    return x, y
