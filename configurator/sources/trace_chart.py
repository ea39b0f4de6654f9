"""The raw samples and the segments they became, in one chart."""

import numpy as np

from configurator.charts.chart import ACCENT, SECOND, Chart, Json, axis, figure_of, line
from configurator.cycles.traces.reading import ReducedTrace
from configurator.cycles.traces.steps import Steps
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import figure

_RAW_COLOUR = "#9aa7b3"
_BUCKETS = 1200
_FIGURES = {
    "n2max_rpm": "Peak speed (rpm)",
    "m2acc_nm": "Peak torque (Nm)",
    "n2m_rpm": "Mean speed (rpm)",
    "m2eff_nm": "Effective torque (Nm)",
    "m2eq_nm": "Equivalent torque (Nm)",
}


def trace_chart(trace: ReducedTrace) -> Chart:
    samples, steps = trace.samples, trace.reduction.steps
    traces = [
        line("Raw samples", *_envelope(samples.time_s, samples.speed_rpm), _RAW_COLOUR),
        line(
            "Raw samples",
            *_envelope(samples.time_s, samples.torque_nm),
            _RAW_COLOUR,
            yaxis="y2",
            showlegend=False,
        ),
        _reduced(
            "Speed of the segments", steps, steps.speed_start_rpm, steps.speed_end_rpm, ACCENT
        ),
        _reduced("Torque of the segments", steps, steps.torque_nm, steps.torque_nm, SECOND)
        | {"yaxis": "y2"},
    ]
    layout = {
        "xaxis": axis("Time from the first sample (s)", anchor="y2"),
        "yaxis": axis("Speed (rpm)", domain=[0.54, 1]),
        "yaxis2": axis("Torque (Nm)", domain=[0, 0.46]),
    }
    reduced, rows = steps.figures(), []
    for name, words in _FIGURES.items():
        before, after = getattr(trace.reduction.raw, name), getattr(reduced, name)
        change = round(100 * (after / before - 1), 2) + 0.0 if before else 0.0
        rows.append((words, figure(before), figure(after), f"{change:.2f} %".replace("-", "−")))
    return Chart(
        "Raw and reduced speed and torque at the output",
        figure_of(traces, 380, **layout),
        ("At the output", "Raw", "Reduced", "Change"),
        tuple(rows),
    )


def _envelope(time_s: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Each stretch's lowest and highest sample: every nth sample would miss the peaks."""
    if len(values) <= 2 * _BUCKETS:
        return time_s, values
    starts = np.linspace(0, len(values), _BUCKETS, endpoint=False).astype(np.intp)
    extremes = np.array([np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)])
    return np.repeat(time_s[starts], 2), extremes.T.ravel()


def _reduced(name: str, steps: Steps, starts: Floats, ends: Floats, colour: str) -> Json:
    """Where only a sample of the moves was kept, the line breaks between them."""
    end_s = steps.start_s + steps.duration_s
    trace = line(
        name, np.array([steps.start_s, end_s]).T.ravel(), np.array([starts, ends]).T.ravel(), colour
    )
    gaps = np.flatnonzero(steps.start_s[1:] - end_s[:-1] > steps.duration_s[:-1] / 2)
    for gap in reversed(gaps.tolist()):
        for coordinate in ("x", "y"):
            trace[coordinate].insert(2 * gap + 2, None)
    return trace
