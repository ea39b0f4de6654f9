"""Where the figures beside a machine are lower than the machine's own."""

from collections.abc import Iterator, Sequence

from configurator.cycles.machines.mechanics import MachineCycle
from configurator.cycles.segment import EmergencyStop, Segment
from configurator.sizing.formatting import quantity
from tabular.reading import listed
from tabular.translation import gettext as _

_LOADS = {"torque_nm": "Nm", "radial_force_n": "N", "axial_force_n": "N"}
# A figure copied by hand with three digits is still the machine's.
_ROUNDING = 0.005


def shortfalls(
    derived: MachineCycle,
    segments: Sequence[Segment],
    stop: EmergencyStop | None,
    y2_mm: float,
    load_inertia_kgm2: float | None,
) -> Iterator[str]:
    """Yields a sentence for each thing that is checked with less than the machine gives."""
    if lower := _lower_in_segments(segments, derived.segments):
        yield _(
            "The segments hold less than the machine gives: {figures}. They were edited, or an "
            "earlier version derived them. On the machine page, use the machine's cycle again, "
            "or keep only the segments if they are right."
        ).format(figures=listed(lower))
    if derived.emergency_stop:
        given = stop or EmergencyStop(torque_nm=0)
        if lower := _lower_loads([(given, derived.emergency_stop)]):
            yield _(
                "The emergency stop is checked with less than the machine's stop time gives: "
                "{figures}. Enter these figures, or correct the stop time."
            ).format(figures=listed(lower))
    if _is_lower(y2_mm, derived.y2_mm) and any(it.axial_force_n for it in segments):
        yield _(
            "The axial force is checked {given} from the axis, but in the machine it acts at "
            "{derived}. Enter that distance, or correct the machine."
        ).format(given=quantity(y2_mm, "mm"), derived=quantity(derived.y2_mm, "mm"))
    if _is_lower(load_inertia_kgm2 or 0, derived.load_inertia_kgm2):
        yield _(
            "The load inertia is taken as {given}, but the machine has {derived}. "
            "Enter that inertia, or correct the machine."
        ).format(
            given=quantity(load_inertia_kgm2 or 0, "kg·m²"),
            derived=quantity(derived.load_inertia_kgm2, "kg·m²"),
        )


def _lower_in_segments(given: Sequence[Segment], derived: Sequence[Segment]) -> list[str]:
    """Compares segment by segment while the motion is the machine's, and else the peaks."""
    if list(map(_motion, given)) == list(map(_motion, derived)):
        return _lower_loads(list(zip(given, derived, strict=True)))
    lower = _lower_loads([(_peaks(given), _peaks(derived))])
    given_rpm, derived_rpm = _peak_speed_rpm(given), _peak_speed_rpm(derived)
    if _is_lower(given_rpm, derived_rpm):
        phrase = _("a speed of {derived} in place of {given}")
        lower.append(
            phrase.format(derived=quantity(derived_rpm, "rpm"), given=quantity(given_rpm, "rpm"))
        )
    return lower


def _peak_speed_rpm(segments: Sequence[Segment]) -> float:
    return max(max(abs(it.speed_start_rpm), abs(it.speed_end_rpm)) for it in segments)


def _motion(segment: Segment) -> tuple[float, float, float]:
    return segment.duration_s, segment.speed_start_rpm, segment.speed_end_rpm


def _peaks(segments: Sequence[Segment]) -> EmergencyStop:
    return EmergencyStop(
        **{name: max(abs(getattr(it, name)) for it in segments) for name in _LOADS}
    )


def _lower_loads(
    pairs: Sequence[tuple[Segment | EmergencyStop, Segment | EmergencyStop]],
) -> list[str]:
    """Words the largest derived figure of each load that its given counterpart falls short of."""
    phrases = {
        "torque_nm": _("a torque of {derived} in place of {given}"),
        "radial_force_n": _("a radial force of {derived} in place of {given}"),
        "axial_force_n": _("an axial force of {derived} in place of {given}"),
    }
    found = []
    for name, phrase in phrases.items():
        sizes = [(abs(getattr(it, name)), abs(getattr(own, name))) for it, own in pairs]
        if lower := [(own, it) for it, own in sizes if _is_lower(it, own)]:
            derived, given = max(lower)
            unit = _LOADS[name]
            found.append(
                phrase.format(derived=quantity(derived, unit), given=quantity(given, unit))
            )
    return found


def _is_lower(given: float, derived: float) -> bool:
    return given < derived * (1 - _ROUNDING)
