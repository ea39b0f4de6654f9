"""The working for what is taken from the cycle: its sums, means and peaks."""

from collections.abc import Callable

import numpy as np

from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import quantity
from configurator.sizing.rules import Duty, FamilyRules
from configurator.sizing.working import Step, Term, number, step
from tabular.translation import gettext as _
from tabular.translation import pgettext

_WRITTEN_OUT_SEGMENTS = 12


def mean_speed_step(duty: Duty, rules: FamilyRules) -> Step:
    cycle, summary = duty.cycle, duty.summary
    time = time_term(duty, rules, summary.speed_time_s(rules.rest_threshold_min))
    result = Term("n_2m", summary.n2m_rpm(rules.rest_threshold_min), "rpm")
    return mean_speed_over(result, cycle.mean_speed_rpm, cycle.duration_s, time)


def mean_speed_over(result: Term, speeds: Floats, durations: Floats, time: Term) -> Step:
    travel = _sum(speeds * durations, lambda at: f"{number(speeds[at])} · {number(durations[at])}")
    return Step(result, "Σ(n · t) / T", f"{travel} / {time.text}", (time,))


def duty_step(duty: Duty, rules: FamilyRules) -> Step:
    summary, width_s = duty.summary, rules.duty_window_min * 60
    if summary.is_longer_than(width_s):
        source = _("Cycle: time moving or holding a torque, in its most active window")
        active = Term(
            pgettext("symbol", "t_active"), summary.timeline.most_active_s(width_s), "s", source
        )
        time = Term(
            pgettext("symbol", "t_window"),
            width_s,
            "s",
            _("{family} duty window").format(family=rules.code),
        )
    else:
        source = _("Cycle: time moving or holding a torque")
        active, time = (
            Term(pgettext("symbol", "t_active"), summary.active_s, "s", source),
            total_time(duty),
        )
    result = Term("ED", summary.duty_percent(rules.duty_window_min), "%")
    return step(result, "100 · {} / {}", active, time)


def total_time(duty: Duty) -> Term:
    return Term("T", duty.summary.total_s, "s", _("Cycle: total time"))


def time_term(duty: Duty, rules: FamilyRules, time_s: float) -> Term:
    if time_s == duty.summary.total_s:
        return total_time(duty)
    source = _("Cycle: time without its longest standstill, as that leaves {time} or more")
    return Term("T", time_s, "s", source.format(time=quantity(rules.rest_threshold_min, "min")))


def rms_step(result: Term, symbol: str, values: Floats, duty: Duty, time: Term) -> Step:
    return rms_over(result, symbol, values, duty.cycle.duration_s, time)


def rms_over(result: Term, symbol: str, values: Floats, durations: Floats, time: Term) -> Step:
    squares = _sum(
        durations * values**2, lambda at: f"{number(durations[at])} · {number(abs(values[at]))}²"
    )
    return Step(result, f"√(Σ(t · {symbol}²) / T)", f"√({squares} / {time.text})", (time,))


def cubic_mean_step(result: Term, symbol: str, values: Floats, duty: Duty) -> Step:
    speeds, durations = duty.cycle.mean_speed_rpm, duty.cycle.duration_s
    cubes = _sum(
        speeds * durations * np.abs(values) ** 3,
        lambda at: f"{number(speeds[at])} · {number(durations[at])} · {number(abs(values[at]))}³",
    )
    formula = f"∛(Σ(n · t · |{symbol}|³) / Σ(n · t))"
    return Step(result, formula, f"∛({cubes} / {number(duty.summary.travel_rpm_s)})")


def peak_term(symbol: str, values: Floats, unit: str, source: str) -> Term:
    """Return the largest of the values. `source` has a placeholder for its segment's `number`."""
    at = int(np.abs(values).argmax())
    return Term(symbol, abs(float(values[at])), unit, source.format(number=at + 1))


def _sum(parts: Floats, write: Callable[[int], str]) -> str:
    """Return the sum written out segment by segment, or only its total if that is too long."""
    counted = np.flatnonzero(parts)
    if not 0 < len(counted) <= _WRITTEN_OUT_SEGMENTS:
        return number(float(parts.sum()))
    return "(" + " + ".join(write(at) for at in counted.tolist()) + ")"
