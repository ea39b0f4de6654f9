"""The working for the shaft-load checks of one drive."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from configurator.sizing import explain_cycle, formulas
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import figure, quantity
from configurator.sizing.rules import Duty, Factors, Stop
from configurator.sizing.variants import ShaftLoads, Variants
from configurator.sizing.working import Check, Step, Term, Working, step
from tabular.translation import gettext as _
from tabular.translation import pgettext


@dataclass(frozen=True)
class ShaftExplainer:
    """Each public method is named after a check, and returns the working of its value and limit."""

    variant: Variants
    duty: Duty
    factors: Factors[float]
    source: str

    def radial_peak(self, actual: float, limit: float) -> Working:
        forces = self.duty.cycle.radial_force_n
        source = _("Cycle: largest radial force, segment {number}")
        return Working(
            (Step(explain_cycle.peak_term("F_2rad,acc*", forces, "N", source)),),
            (Step(self._rating("F_2rad,acc", self._loads.f2rad_acc_n, "N")),),
        )

    def radial_equivalent(self, actual: float, limit: float) -> Working:
        forces, result = self.duty.cycle.radial_force_n, Term("F_2rad,eq", actual, "N")
        return Working(
            (explain_cycle.cubic_mean_step(result, "F_r", forces, self.duty),),
            self._at_speed(Term("F_2radN", limit, "N"), self._radial_rating),
        )

    def tilting_peak(self, actual: float, limit: float) -> Working:
        return Working(
            (self._hardest_tilting,),
            (Step(self._rating("M_2k,acc", self._loads.m2k_acc_nm, "Nm")),),
        )

    def tilting_equivalent(self, actual: float, limit: float) -> Working:
        result = Term("M_2k,eq", actual, "Nm")
        mean = explain_cycle.cubic_mean_step(result, "M_2k", self._tilting_nm, self.duty)
        return Working(
            (self._hardest_tilting, mean),
            self._at_speed(Term("M_2kN", limit, "Nm"), self._tilting_rating),
            remark=_("The tilting torque is worked out in every segment as shown for the hardest."),
        )

    def axial(self, actual: float, limit: float) -> Working:
        forces, result = self.duty.cycle.axial_force_n, Term("F_2ax,eq", actual, "N")
        force = (
            explain_cycle.cubic_mean_step(result, "F_a", forces, self.duty)
            if self._loads.axial_by_cubic_mean.item()
            else self._axial_peak
        )
        return Working((force,), self._at_speed(Term("F_2axN", limit, "N"), self._axial_rating))

    def axial_peak(self, actual: float, limit: float) -> Working:
        return Working(
            (self._axial_peak,),
            (Step(self._axial_rating),),
            "ruling",
            _(
                "The catalog limits only the mean axial force on this shaft. A peak above the "
                "rating asks for a review."
            ),
        )

    def emergency_radial(self, actual: float, limit: float) -> Working:
        force = Step(Term("F_r", actual, "N", _("Emergency stop")))
        return _emergency(force, Term("F_2rad,lim", limit, "N"), self._radial_rating)

    def emergency_axial(self, actual: float, limit: float) -> Working:
        force = Step(Term("F_a", actual, "N", _("Emergency stop")))
        return _emergency(force, Term("F_2ax,lim", limit, "N"), self._axial_rating)

    def emergency_tilting(self, actual: float, limit: float) -> Working:
        stop = self.duty.conditions.emergency_stop or Stop(0, 0, 0)
        torque = self._tilting_step(
            actual, stop.axial_force_n, stop.radial_force_n, _("Emergency stop")
        )
        return _emergency(torque, Term("M_2k,lim", limit, "Nm"), self._tilting_rating)

    def bearing_life(self, required: float, life: float, loads_on: Sequence[Check]) -> Working:
        """Takes the checks of the loads on the bearing as well; the most utilised one decides."""
        asked = (Step(Term("L_h*", required, "h", _("Required life"))),)
        loads, rules = self._loads, self.variant.families[0]
        if not loads.life_hours.any():
            source = _("The catalog gives no bearing life for {family}").format(family=rules.code)
            none = Term("L_10h", 0, "h", source)
            return Working(asked, (Step(none),), remark=_("Ask the manufacturer for the life."))
        steps = pgettext("between decimal numbers", ", ").join(
            _("{life} above {ratio}").format(life=quantity(hours, "h"), ratio=figure(ratio))
            for ratio, hours in zip(loads.life_ratios[:, 0], loads.life_hours[:, 0], strict=True)
            if hours
        )
        hardest = max(loads_on, key=lambda check: check.actual / check.limit)
        mean, permitted, unit = hardest.actual, hardest.limit, hardest.kind.unit
        source = _("{check}: the most utilised of tilting torque, radial and axial force").format(
            check=hardest.kind.title
        )
        reserve = step(
            Term("r", permitted / mean if mean else np.inf),
            "{} / {}",
            Term(hardest.working.limit[-1].result.symbol, permitted, unit, source),
            Term(hardest.working.actual[-1].result.symbol, mean, unit, source),
        )
        duty = explain_cycle.duty_step(self.duty, rules)
        at_low_duty = formulas.bearing_life_h(
            permitted, mean, loads.life_ratios, loads.life_hours, 0
        )
        table = _("{family} life steps by r: {steps}").format(family=rules.code, steps=steps)
        promised = step(
            Term("L_10h", life, "h"),
            "{} · 40 / max(40; {})",
            Term("L_40", at_low_duty.item(), "h", table),
            duty.result,
        )
        return Working(
            asked,
            (reserve, duty, promised),
            remark=_("The life is a lower bound, so requiring more asks for a review."),
        )

    @property
    def _loads(self) -> ShaftLoads:
        return self.variant.shaft_loads

    @property
    def _reference(self) -> str:
        """The catalog names a shaft load after the speed that it is rated up to."""
        return f"{self.factors.shaft_reference_rpm:.0f}"

    @property
    def _radial_rating(self) -> Term:
        return self._rating(f"F_2rad{self._reference}", self._loads.f2rad100_n, "N")

    @property
    def _axial_rating(self) -> Term:
        return self._rating(f"F_2ax{self._reference}", self._loads.f2ax100_n, "N")

    @property
    def _tilting_rating(self) -> Term:
        return self._rating(f"M_2k{self._reference}", self._loads.m2k100_nm, "Nm")

    @property
    def _axial_peak(self) -> Step:
        forces = self.duty.cycle.axial_force_n
        source = _("Cycle: largest axial force, segment {number}")
        return Step(explain_cycle.peak_term("F_2ax*", forces, "N", source))

    def _rating(self, symbol: str, column: Floats, unit: str) -> Term:
        return Term(symbol, column.item(), unit, self.source)

    @cached_property
    def _divisor(self) -> Step:
        n2m, reference = self.factors.n2m_rpm, self.factors.shaft_reference_rpm
        return step(
            Term("d", float(formulas.speed_divisor(n2m, reference))),
            "∛(max({0}; {1}) / {1})",
            Term("n_2m", n2m, "rpm", _("Mean input speed check")),
            Term("n_ref", reference, "rpm", self.source),
        )

    def _at_speed(self, result: Term, rating: Term) -> tuple[Step, Step]:
        return self._divisor, step(result, "{} / {}", rating, self._divisor.result)

    @cached_property
    def _x2(self) -> Term:
        given, default = self.duty.conditions.x2_mm, self._loads.default_x2_mm.item()
        if given is not None:
            return Term("x_2", given, "mm", _("Given: how far from the shoulder the force acts"))
        if default:
            return Term("x_2", default, "mm", _("Not given: the middle of the shaft is assumed"))
        return Term("x_2", default, "mm", _("Not given: the face of the shaft is assumed"))

    @cached_property
    def _tilting_nm(self) -> Floats:
        cycle, y2 = self.duty.cycle, self.duty.conditions.y2_mm
        return formulas.tilting_torque(
            cycle.axial_force_n, cycle.radial_force_n, y2, self._x2.value, self._loads.z2_mm
        )

    @cached_property
    def _hardest_tilting(self) -> Step:
        cycle, at = self.duty.cycle, int(self._tilting_nm.argmax())
        source = _("Cycle: segment {number}, the hardest for the bearing").format(number=at + 1)
        return self._tilting_step(
            self._tilting_nm[at], cycle.axial_force_n[at], cycle.radial_force_n[at], source
        )

    def _tilting_step(self, torque_nm: float, axial_n: float, radial_n: float, source: str) -> Step:
        return step(
            Term("M_2k", torque_nm, "Nm"),
            "(2 · {} · {} + {} · ({} + {})) / 1000",
            Term("F_a", abs(axial_n), "N", source),
            Term(
                "y_2",
                self.duty.conditions.y2_mm,
                "mm",
                _("Given: how far off the axis the axial force acts"),
            ),
            Term("F_r", abs(radial_n), "N", source),
            self._x2,
            self._rating("z_2", self._loads.z2_mm, "mm"),
        )


def _emergency(actual: Step, result: Term, rating: Term) -> Working:
    permitted = step(result, f"{figure(formulas.EMERGENCY_LOAD_FACTOR)} · {{}}", rating)
    return Working(
        (actual,), (permitted,), remark=_("This holds for at most 1000 emergency stops.")
    )
