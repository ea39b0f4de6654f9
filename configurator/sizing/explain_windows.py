"""The working for the window checks of one drive."""

from dataclasses import dataclass
from functools import cached_property

from configurator.sizing import explain_cycle
from configurator.sizing.arrays import Floats
from configurator.sizing.explain_drive import DriveExplainer
from configurator.sizing.formatting import quantity
from configurator.sizing.windows import Span
from configurator.sizing.working import Basis, Step, Term, Working, step
from tabular.translation import gettext as _

_TIME_DIGITS = 6


def width_text(width_s: float) -> str:
    """Return a window's width in whole minutes where it has several, or else in seconds.

    >>> width_text(1200), width_text(60)
    ('20 min', '60 s')
    """
    in_minutes = width_s > 60 and width_s % 60 == 0
    return quantity(width_s / 60, "min") if in_minutes else quantity(width_s, "s")


def window_sentence(span: Span, total_s: float) -> str:
    """Return a sentence that says when in the cycle a window lies."""
    parts = span.parts(total_s)
    if len(parts) == 1:
        text = _("The hardest {width} run from {start} to {end} of the cycle.")
    else:
        text = _("The hardest {width} run from {start} of one cycle to {end} of the next.")
    start, end = (quantity(time, "s", _TIME_DIGITS) for time in (span.start_s, parts[-1][1]))
    return text.format(width=width_text(span.width_s), start=start, end=end)


@dataclass(frozen=True)
class WindowExplainer(DriveExplainer):
    """One method a window check, for the window in which that check is most utilised."""

    span: Span

    def sustained_speed(self, actual: float, limit: float) -> Working:
        return self._working(self._window_n1m, self.mean_speed(actual, limit).limit, "ruling")

    def sustained_thermal_torque(self, actual: float, limit: float) -> Working:
        result, torques = Term("M_2eff", actual, "Nm"), self.duty.cycle.driven_torque_nm
        effective = explain_cycle.rms_over(result, "M", torques, self._seconds, self._width)
        permitted = self._thermal_limit(self._window_n1m[-1].result, limit)
        return self._working((effective,), (*self._window_n1m, *permitted), self._curve_basis)

    def sustained_motor_torque(self, actual: float, limit: float) -> Working:
        permitted = self._motor_torque(self._window_n1m[-1].result)
        return self._working(self._rms(actual), (*self._window_n1m, permitted), self._curve_basis)

    def motor_overload(self, actual: float, limit: float) -> Working:
        if self._motors.curve_estimated.item():
            source = _("Estimate: the row's M2,0 / (i · η)")
        else:
            source = _("Entered motor curve")
        factor = _("{family} overload factor").format(family=self._rules.code)
        permitted = step(
            Term("M_1,lim", limit, "Nm"),
            "{} · {}",
            Term("f", self._rules.overload_factor, "", factor),
            Term("M_0", self._motors.curve_nm[0].item(), "Nm", source),
        )
        remark = _(
            "The catalog does not say how long the motor bears an overload, so more than this "
            "asks for a review."
        )
        return self._working(self._rms(actual), (permitted,), self._curve_basis, remark)

    def _working(
        self, actual: tuple[Step, ...], limit: tuple[Step, ...], basis: Basis, remark: str = ""
    ) -> Working:
        when = window_sentence(self.span, self.duty.summary.total_s)
        why = remark or _(
            "A mean over a long cycle hides a hot phase, so Gearwise checks this stretch by itself."
        )
        return Working(actual, limit, basis, f"{when} {why}", self.span)

    def _rms(self, actual: float) -> tuple[Step]:
        result = Term("M_1rms", actual, "Nm")
        return (explain_cycle.rms_over(result, "M_1", self._m1, self._seconds, self._width),)

    @cached_property
    def _seconds(self) -> Floats:
        return self.span.seconds_of(self.duty.cycle.duration_s)

    @cached_property
    def _width(self) -> Term:
        source = _("Width of this check's window for {family}").format(family=self._rules.code)
        return Term("T", self.span.width_s, "s", source)

    @cached_property
    def _window_n1m(self) -> tuple[Step, Step]:
        speeds = self.duty.cycle.mean_speed_rpm
        n2m = Term("n_2m", float(speeds @ self._seconds) / self.span.width_s, "rpm")
        n1m = Term("n_1m", n2m.value * self._ratio.value, "rpm")
        output = explain_cycle.mean_speed_over(n2m, speeds, self._seconds, self._width)
        return output, step(n1m, "{} · {}", n2m, self._ratio)
