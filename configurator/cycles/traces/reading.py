"""A trace from its file to its segments, with all that the user should be told about it."""

from dataclasses import dataclass, field, replace

import numpy as np

from configurator.cycles.assignment import Assignment
from configurator.cycles.cache import LatestCache
from configurator.cycles.doubts import Doubt
from configurator.cycles.layout import Layout
from configurator.cycles.options import SIDES, ReadOptions
from configurator.cycles.plausibility import recorded_figures
from configurator.cycles.segment import Segment
from configurator.cycles.traces.channels import Recording, read_channels
from configurator.cycles.traces.direction import direction_doubts, with_speed_sign
from configurator.cycles.traces.hardest import TOLERANCE
from configurator.cycles.traces.noise import WIDEST_SHARE, peak, white_spread
from configurator.cycles.traces.reduction import Noise, Reduction, reduce_samples, without_drive
from configurator.cycles.traces.samples import Channel, Samples, align, window, within
from configurator.cycles.traces.sides import Ratios, old_ratios, side_doubts, sign_doubts
from configurator.cycles.traces.spikes import (
    Spikes,
    find_spikes,
    spike_doubt,
    spike_remark,
    without_spikes,
)
from configurator.cycles.traces.steps import Figures, Steps
from configurator.cycles.traces.timing import SHORTEST_STEP_S
from configurator.sizing.formatting import figure, quantity
from tabular.counts import counted
from tabular.errors import TableError, check_rows
from tabular.translation import gettext as _

_MEANS = {"n2m_rpm": ("n2m", "rpm"), "m2eff_nm": ("M2eff", "Nm"), "m2eq_nm": ("M2eq", "Nm")}
_GAP_STEPS = 50
_FEW_SAMPLES = 50
_MOTOR_LIKE_RPM = 1000


@dataclass(frozen=True)
class ReducedTrace:
    """`samples` are those of the window, at the output. `length_s` is the whole recording's.

    `spikes` are listed whether or not they were removed. `recorded` is for `implausible`.
    """

    segments: list[Segment]
    samples: Samples
    reduction: Reduction
    length_s: float
    remarks: list[str]
    doubts: list[Doubt] = field(default_factory=list)
    spikes: list[Spikes] = field(default_factory=list)
    runs: int = 1
    recorded: dict[str, float] = field(default_factory=dict)


_CHANNELS: LatestCache[Recording] = LatestCache()
_REDUCED: LatestCache[ReducedTrace] = LatestCache()


def check_length(layout: Layout) -> None:
    """From the count of lines alone, so that the refusal comes at once."""
    if layout.sheet.filled_lines is not None:
        above = len(layout.sheet.head) - len(layout.first_rows)
        check_rows(layout.sheet.filled_lines - above - layout.has_own_clocks)


def read_trace(
    layout: Layout, assignments: dict[str, Assignment], options: ReadOptions
) -> ReducedTrace:
    check_length(layout)
    ratios = old_ratios(assignments, options)
    # Saying "output" changes nothing but a remark, and neither do the constant forces.
    side = "motor" if options.side == "motor" else None
    decisive = replace(options, side=side, radial_force_n=None, axial_force_n=None)
    trace = _REDUCED.recall(
        layout.fingerprint,
        (assignments, decisive),
        lambda: _reduce(layout, assignments, decisive, ratios),
    )
    return replace(
        trace,
        segments=_segments(trace.reduction.steps, trace.reduction.raw, options),
        remarks=trace.remarks + _remarks(trace.samples, trace.reduction, options),
        doubts=side_doubts(assignments, options) + trace.doubts,
    )


def _reduce(
    layout: Layout, assignments: dict[str, Assignment], options: ReadOptions, ratios: Ratios
) -> ReducedTrace:
    """Return the trace without its segments, which the constant forces still change."""
    choices = (options.decimal, options.skip_rows, options.where, options.run, options.scaling)
    recording = _CHANNELS.recall(
        layout.fingerprint,
        (assignments, choices, options.sample_period_s, options.units.get("time")),
        lambda: read_channels(layout, assignments, options),
    )
    channels = _at_the_output(recording.channels, ratios, options)
    remarks, doubts, spikes = list(recording.remarks), list(recording.doubts), []
    for role, channel in channels.items():
        part = within(channel.time_s, options.start_s, options.end_s)
        if found := find_spikes(role, channel, part):
            spikes.append(found)
            if options.spikes == "remove":
                channels[role] = without_spikes(channel, found)
            if options.spikes is None:
                doubts.append(spike_doubt(found))
            else:
                remarks.append(spike_remark(found, options.spikes == "remove"))
    whole, alignment_remarks = align(channels)
    recorded = window(whole, options.start_s, options.end_s)
    if options.speed_sign == "restore":
        recorded, remark = with_speed_sign(recorded)
        remarks.append(remark)
    elif options.speed_sign is None and options.side == "motor":
        doubts += direction_doubts(recorded)
    samples = recorded
    given = Noise(
        options.speed_dead_band_rpm,
        options.torque_dead_band_nm,
        min(white_spread(channels["speed"].values), WIDEST_SHARE * peak(samples.speed_rpm)),
        min(white_spread(channels["torque"].values), WIDEST_SHARE * peak(samples.torque_nm)),
    )
    if options.side == "motor":
        inertia_kgm2 = (options.inertia_kgcm2 or 0) * 1e-4 * ratios.torque**2
        samples = without_drive(samples, given, options.efficiency or 1, inertia_kgm2)
    if peak(samples.speed_rpm) > 1e6 or peak(samples.torque_nm) > 1e9:
        raise TableError(
            _("At the output, this trace is far beyond any drive. Check the old drive.")
        )
    try:
        reduction = reduce_samples(samples, given)
    except TableError as error:
        # Beside a huge spike, the real motion can pass for noise.
        if spikes and options.spikes is None:
            raise spike_doubt(spikes[0]).question() from error
        raise
    figures = recorded_figures(
        samples.time_s,
        reduction.raw.n2max_rpm,
        peak(recorded.torque_nm) / ratios.torque,
        assignments["torque"],
        options,
    )
    return ReducedTrace(
        segments=[],
        samples=samples,
        reduction=reduction,
        length_s=float(whole.time_s[-1]),
        remarks=remarks + alignment_remarks,
        doubts=doubts + sign_doubts(recorded, reduction.steps, options),
        spikes=spikes,
        runs=recording.runs,
        recorded=figures,
    )


def _at_the_output(
    channels: dict[str, Channel], ratios: Ratios, options: ReadOptions
) -> dict[str, Channel]:
    """Return the channels through the old ratio, with the torque counted with the speed."""
    speed, torque = channels["speed"], channels["torque"]
    factor = -ratios.torque if options.torque_sign == "invert" else ratios.torque
    if ratios.speed != 1:
        speed = replace(speed, values=speed.values / ratios.speed)
    if factor != 1:
        torque = replace(torque, values=torque.values * factor)
    return channels | {"speed": speed, "torque": torque}


def _segments(steps: Steps, raw: Figures, options: ReadOptions) -> list[Segment]:
    def tidy(value: float, top: float) -> float:
        """Six digits are easier to edit. A peak keeps all of its own."""
        short = float(f"{value:.6g}") + 0.0
        return float(np.copysign(top, value)) + 0.0 if max(abs(value), abs(short)) >= top else short

    return [
        Segment(
            duration_s=min(max(float(f"{steps.duration_s[index]:.9g}"), SHORTEST_STEP_S), 1e7),
            speed_start_rpm=tidy(steps.speed_start_rpm[index], raw.n2max_rpm),
            speed_end_rpm=tidy(steps.speed_end_rpm[index], raw.n2max_rpm),
            torque_nm=tidy(steps.torque_nm[index], raw.m2acc_nm),
            radial_force_n=max(float(steps.radial_force_n[index]), options.radial_force_n or 0),
            axial_force_n=max(float(steps.axial_force_n[index]), options.axial_force_n or 0),
        )
        for index in range(len(steps))
    ]


def _remarks(samples: Samples, reduction: Reduction, options: ReadOptions) -> list[str]:
    time_s, reduced = samples.time_s, reduction.steps.figures()
    remarks = [
        _(
            "Reduced {count} samples from {start} to {end} to {segments} segments, as recorded "
            "{side}."
        ).format(
            count=counted(len(time_s)),
            start=figure(time_s[0], 6),
            end=quantity(time_s[-1], "s", 6),
            segments=counted(len(reduction.steps)),
            side=_(SIDES[options.side or "output"]),
        ),
        _(
            "Dead bands: a speed within ±{speed} is standstill, and a torque within ±{torque} "
            "neither holds a load nor reverses."
        ).format(
            speed=quantity(reduction.speed_band_rpm, "rpm", 3),
            torque=quantity(reduction.torque_band_nm, "Nm", 3),
        ),
    ]
    if options.speed_dead_band_rpm is None or options.torque_dead_band_nm is None:
        remarks[-1] += " " + _(
            "A steady creep or hold still counts within a band that you did not set."
        )
    if options.speed_side not in {None, options.side or "output"}:
        side = _(SIDES[options.speed_side or "output"])
        remarks.append(_("The speed alone was recorded {side}.").format(side=side))
    if options.torque_sign == "invert":
        remarks.append(_("The torque's sign was inverted."))
    remarks += _shortening_remarks(reduction)
    for name, (symbol, unit) in _MEANS.items() if reduction.form != "stretch" else ():
        before, after = getattr(reduction.raw, name), getattr(reduced, name)
        if abs(after - before) > 0.01 * before:
            remarks.append(
                _(
                    "{symbol} is {reduced} against {raw} in the raw samples, which include what "
                    "lies within the dead bands. Narrow them if that is real motion or load."
                ).format(symbol=symbol, reduced=quantity(after, unit), raw=quantity(before, unit))
            )
    if options.side is None and reduction.raw.n2max_rpm >= _MOTOR_LIKE_RPM:
        remarks.append(
            _(
                "{speed} is fast for an output. If the trace was recorded at the motor, say so: "
                "the load's torque is then far higher."
            ).format(speed=quantity(reduction.raw.n2max_rpm, "rpm", 1))
        )
    if len(time_s) < _FEW_SAMPLES:
        remarks.append(_("Each torque counts from its own row's time until the next row's."))
    step_s = np.diff(time_s)
    if step_s.max() > _GAP_STEPS * np.median(step_s):
        remarks.append(
            _(
                "There is no sample for {gap} after {time}. The torque before that gap counts for "
                "all of it."
            ).format(
                gap=quantity(step_s.max(), "s", 6), time=quantity(time_s[np.argmax(step_s)], "s", 6)
            )
        )
    if not samples.forces_n and not options.radial_force_n and not options.axial_force_n:
        remarks.append(
            _("The trace has no shaft forces: they count as {zero} until you enter them.").format(
                zero=quantity(0, "N")
            )
        )
    return remarks


def _shortening_remarks(reduction: Reduction) -> list[str]:
    forms = {
        "sample": _(
            "The trace has more moves than fit. The segments are an even sample of them, with the "
            "peaks, and last {duration} s. Choose a window of one machine cycle to keep every move."
        ),
        "blocks": _(
            "The trace has more detail than fits. Its hardest minute, its hardest 10 minutes and "
            "its peaks are kept. Elsewhere, steady segments with the same duty, mean speed and "
            "torque stand for the moves, without their acceleration."
        ),
        "stretch": _(
            "The trace has more moves than fit, even in its hardest 10 minutes. The segments are "
            "{duration} s of its hardest phase, with the peaks, as if that phase never ended."
        ),
    }
    if reduction.form == "whole":
        return []
    remarks = [forms[reduction.form].format(duration=f"{reduction.steps.duration_s.sum():.0f}")]
    if reduction.excess > TOLERANCE:
        remarks.append(
            _(
                "That errs on the safe side: some figures are up to {percent} % higher than in "
                "the samples. A shorter window of the trace gives closer figures."
            ).format(percent=f"{100 * reduction.excess:.0f}")
        )
    if reduction.load_changes_per_hour is not None:
        remarks.append(
            _(
                "The trace has up to {rate} load changes an hour, which the segments do not show. "
                "That figure is set as a condition. Enter it again if you export the segments "
                "and use them elsewhere."
            ).format(rate=f"{reduction.load_changes_per_hour:.0f}")
        )
    return remarks
