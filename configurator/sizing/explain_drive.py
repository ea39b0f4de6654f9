"""The working for the speed and torque checks of one drive."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from configurator.sizing import explain_cycle, formulas
from configurator.sizing.arrays import SLACK, Floats
from configurator.sizing.evaluation import Thermal, single_factors, thermal
from configurator.sizing.formatting import dual_quantity, figure, metric_quantity, quantity
from configurator.sizing.motor_limits import Closest, closest_to_curve, load_on_brake_nm
from configurator.sizing.rules import Duty, Factors, FamilyRules, Table
from configurator.sizing.variants import LimitCurves, Motors, Rows, Variants
from configurator.sizing.working import Basis, Step, Term, Working, step
from tabular.translation import gettext as _
from tabular.translation import gettext_noop, pgettext

COOLING_NAMES = {
    "convection": gettext_noop("convection cooling"),
    "forced": gettext_noop("forced ventilation"),
    "water": gettext_noop("water cooling"),
}
MODE_NAMES = {
    "continuous": gettext_noop("continuous"),
    "cyclic": gettext_noop("cyclic"),
    "reversing": gettext_noop("reversing"),
}


@dataclass(frozen=True)
class DriveExplainer:
    """Each public method is named after a check, and returns the working of its value and limit."""

    variant: Variants
    duty: Duty
    factors: Factors[float]
    ratings_source: str
    ratings_basis: Basis

    def mean_speed(self, actual: float, limit: float) -> Working:
        rows, position = self.variant.rows, self.duty.conditions.position
        column = rows.n1max_db_second_rpm if self.factors.second_speed_column else rows.n1max_db_rpm
        source = _("{table}, for {position}").format(table=self.ratings_source, position=position)
        rating = Term("n_1maxDB", column.item(), "rpm", source)
        permitted = step(Term("n_1m,lim", limit, "rpm"), "{} / {}", rating, self._fb_temperature)
        return Working(self._n1m, (permitted,), self.ratings_basis)

    def peak_speed(self, actual: float, limit: float) -> Working:
        rating = self._rating("n_1maxZB", self.variant.rows.n1max_zb_rpm, "rpm")
        permitted = step(Term("n_1max,lim", limit, "rpm"), "{} / {}", rating, self._fb_temperature)
        return Working((self._n1max(actual),), (permitted,), self.ratings_basis)

    def acceleration_torque(self, actual: float, limit: float) -> Working:
        rating = self._rating("M_2acc", self.variant.rows.m2acc_nm, "Nm")
        if not self._rules.load_change_factors:
            return Working((self._peak_torque,), (Step(rating),), self.ratings_basis)
        source = self._table(_("{family} load-change table"), self._load_changes)
        factor = Term("fB_ZB", self.factors.fb_load_changes, "", source)
        return Working(
            (self._peak_torque,),
            (step(Term("M_2acc,lim", limit, "Nm"), "{} / {}", rating, factor),),
            self.ratings_basis if factor.value == 1 else "ruling",
            _(
                "The catalog gives the load-change factor but not its use; here it divides the "
                "rating."
            ),
        )

    def equivalent_torque(self, actual: float, limit: float) -> Working:
        rows, rules, duty = self.variant.rows, self._rules, self.duty
        mode = self._table(_("{family} operating-mode table"), _(MODE_NAMES[duty.mode]))
        if len(rules.mode_factors[duty.mode]) > 1:
            mode = _("{row}, interpolated at {rate}").format(row=mode, rate=self._load_changes)
        hours = _band(rules.run_time_factors, duty.conditions.hours_per_day, "h")
        run_time = self._table(_("{family} run-time table"), hours)
        permitted = step(
            Term("M_2eq,lim", limit, "Nm"),
            "{} · {} / ({} · {})",
            self._rating("M_2N", rows.m2n_nm, "Nm"),
            self._rating("S", rows.s),
            Term("fB_op", self.factors.fb_operation, "", mode),
            Term("fB_t", self.factors.fb_run_time, "", run_time),
        )
        mean = explain_cycle.cubic_mean_step(
            Term("M_2eq", actual, "Nm"), "M", duty.cycle.torque_nm, duty
        )
        return Working((mean,), (permitted,), self.ratings_basis)

    def thermal_torque(self, actual: float, limit: float) -> Working:
        duty = self.duty
        effective = explain_cycle.rms_step(
            Term("M_2eff", actual, "Nm"),
            "M",
            duty.cycle.driven_torque_nm,
            duty,
            explain_cycle.total_time(duty),
        )
        return Working(
            (explain_cycle.duty_step(duty, self._rules), effective),
            (self._n1m[-1], *self._thermal_limit(self._n1m[-1].result, limit)),
            self._curve_basis,
            _("This check applies because the duty is above 50 %."),
        )

    def emergency_torque(self, actual: float, limit: float) -> Working:
        return Working(
            (Step(Term("M_2NOT*", actual, "Nm", _("Emergency stop"))),),
            (Step(self._rating("M_2NOT", self.variant.rows.m2not_nm, "Nm")),),
            self.ratings_basis,
            _("The rating holds for at most 1000 emergency stops."),
        )

    def motor_rms(self, actual: float, limit: float) -> Working:
        time = explain_cycle.total_time(self.duty)
        rms = explain_cycle.rms_step(Term("M_1rms", actual, "Nm"), "M_1", self._m1, self.duty, time)
        return Working(
            (self._m1_step, rms),
            (self._n1m[-1], self._motor_torque(self._n1m[-1].result)),
            self._curve_basis,
            _(
                "The motor torque is worked out in every segment as shown for the hardest. Making "
                "this check at any duty is Gearwise's own rule: the catalog's conditions alone can "
                "pass a motor that overheats."
            ),
        )

    def motor_peak(self, actual: float, limit: float) -> Working:
        estimated = self._motors.peak_estimated.item()
        source = (
            _("Estimate: 95 % of the largest M2acc / (i · η) among the rows with this motor")
            if estimated
            else _("Entered motor data")
        )
        return Working(
            (self._m1_step,),
            (Step(Term("M_max", limit, "Nm", source)),),
            "estimated" if estimated else "entered",
            _("The estimate is a lower bound, so exceeding it asks for a review.")
            if estimated
            else "",
        )

    def motor_speed(self, actual: float, limit: float) -> Working:
        if self._motors.curve_estimated.item():
            permitted = Term("n_1N", limit, "rpm", self.ratings_source)
        else:
            permitted = Term(
                pgettext("symbol", "n_end"),
                limit,
                "rpm",
                _("Last point of the entered motor curve"),
            )
        return Working(
            (self._n1max(actual),),
            (Step(permitted),),
            "ruling" if self._motors.curve_estimated.item() else "entered",
            _("Nothing is known of the motor above this speed, so exceeding it asks for a review."),
        )

    def motor_limit_curve(self, actual: float, limit: float) -> Working:
        curves = self._motors.limit_curves
        assert curves is not None
        closest = closest_point(self.variant.rows, self.duty, curves)
        at, speeds = int(closest.segment.item()), curves.speed_rpm[:, 0]
        segment = _("Cycle: segment {number}, the most utilised at its speed").format(number=at + 1)
        n1 = Term("n_1", closest.speed_rpm.item(), "rpm")
        output = Term("n_2", n1.value / self._ratio.value, "rpm", segment)
        result = Term("M_lim", limit, "Nm")
        if n1.value > speeds[-1] * SLACK:
            ends = _("The entered limit curve ends at {speed}")
            read = Step(result._replace(source=ends.format(speed=quantity(speeds[-1], "rpm"))))
        else:
            read = _on_curve(result, speeds, curves.torque_nm[:, 0], n1, _("Entered limit curve"))
        return Working(
            (self._m1_in(at, segment),),
            (step(n1, "{} · {}", output, self._ratio), read),
            "entered",
            _(
                "Every segment is checked at all of its speeds, driving or braking. The curve "
                "holds only at the supply voltage that its data sheet names."
            ),
        )

    def brake_torque(self, actual: float, limit: float) -> Working:
        load_nm, source = load_on_brake_nm(self.duty), _("Cycle: largest torque at standstill")
        remark = _(
            "The gear unit's friction is not counted on to hold the load, and no safety factor "
            "is added."
        )
        if load_nm == self.duty.conditions.hanging_torque_nm > self.duty.holding_torque_nm:
            source = _("Machine: largest torque of the weight on its way")
            remark += " " + _(
                "The load can fall during a move too, so a brake that holds every standstill "
                "but not this torque needs a review."
            )
        elif load_nm > self.duty.holding_torque_nm:
            source = _("Cycle: largest torque at a steady speed")
            remark += " " + _(
                "The load can fall during a move too. A move's torque includes friction, so a "
                "brake that holds every standstill but not this torque needs a review."
            )
        load = Term(pgettext("symbol", "M_2hold"), load_nm, "Nm", source)
        return Working(
            (
                step(
                    Term(pgettext("symbol", "M_1hold"), actual, "Nm"), "{} / {}", load, self._ratio
                ),
            ),
            (Step(Term("M_Br", limit, "Nm", _("Entered motor data"))),),
            "entered",
            remark,
        )

    def keyed_shaft_torque(self, actual: float, limit: float) -> Working:
        rows = self.variant.rows
        ratings = self._rating("M_2N", rows.m2n_nm, "Nm"), self._rating("S", rows.s)
        remark = _(
            "The catalog rates the acceleration torque only for the shaft without a feather key. "
            "Above this torque, take that shaft or have the manufacturer confirm the key."
        )
        permitted = step(Term(pgettext("symbol", "M_2key"), limit, "Nm"), "{} · {}", *ratings)
        return Working((self._peak_torque,), (permitted,), "ruling", remark)

    @property
    def _rules(self) -> FamilyRules:
        return self.variant.families[0]

    @property
    def _motors(self) -> Motors:
        return self.variant.rows.motors[self.duty.conditions.cooling]

    @property
    def _curve_basis(self) -> Basis:
        return "estimated" if self._motors.curve_estimated.item() else "entered"

    @property
    def _ratio(self) -> Term:
        return self._rating("i", self.variant.rows.ratio)

    @property
    def _peak_torque(self) -> Step:
        torques, source = self.duty.cycle.torque_nm, _("Cycle: largest torque, segment {number}")
        return Step(explain_cycle.peak_term("M_2acc*", torques, "Nm", source))

    @property
    def _load_changes(self) -> str:
        return _("{rate} load changes an hour").format(rate=figure(self.duty.load_changes_per_hour))

    def _table(self, title: str, row: str) -> str:
        """Return the source of a factor: one of the family's tables, and the row in it."""
        return f"{title.format(family=self._rules.code)}: {row}"

    def _rating(self, symbol: str, column: Floats, unit: str = "") -> Term:
        return Term(symbol, column.item(), unit, self.ratings_source)

    @cached_property
    def _fb_temperature(self) -> Term:
        conditions = self.duty.conditions
        bands = self._rules.temperature_factors[conditions.cooling]
        row = f"{_(COOLING_NAMES[conditions.cooling])}, {_band(bands, conditions.ambient_c, '°C')}"
        source = self._table(_("{family} temperature table"), row)
        return Term("fB_T", self.factors.fb_temperature, "", source)

    @cached_property
    def _n1m(self) -> tuple[Step, Step]:
        output = explain_cycle.mean_speed_step(self.duty, self._rules)
        n1m = Term("n_1m", output.result.value * self._ratio.value, "rpm")
        return output, step(n1m, "{} · {}", output.result, self._ratio)

    def _n1max(self, value: float) -> Step:
        peak = Term("n_2max", self.duty.summary.n2max_rpm, "rpm", _("Cycle: highest speed"))
        return step(Term("n_1max", value, "rpm"), "{} · {}", peak, self._ratio)

    def _thermal_limit(self, n1m: Term, limit: float) -> tuple[Step, ...]:
        factors, formula = (
            self.factors,
            _("{family} thermal formula").format(family=self._rules.code),
        )
        position = self._table(_("{family} positions"), self.duty.conditions.position)
        motor_torque = self._motor_torque(n1m)
        factor = step(
            Term("K", self._thermal(n1m).factor.item()),
            "{} − {} / 1000 · {} · {} · ({} / 1000)^{}",
            Term("K_0", factors.thermal_k0, "", formula),
            self._rating("a_th", self.variant.rows.a_th),
            Term("a_thEL", factors.a_th_el, "", position),
            self._fb_temperature,
            n1m,
            Term("p", factors.thermal_exponent, "", formula),
        )
        permitted = step(
            Term("M_2th", limit, "Nm"),
            "max(0; {} · {} · {})",
            motor_torque.result,
            self._ratio,
            factor.result,
        )
        return motor_torque, factor, permitted

    def _thermal(self, n1m: Term) -> Thermal:
        factors, cooling = single_factors(self.variant, self.duty), self.duty.conditions.cooling
        return thermal(self.variant.rows, cooling, factors, np.array([n1m.value]))

    def _motor_torque(self, n1m: Term) -> Step:
        speeds, torques = self._motors.curve_rpm[:, 0], self._motors.curve_nm[:, 0]
        result = Term("M_op", float(formulas.curve_torque(speeds, torques, n1m.value)), "Nm")
        if n1m.value > speeds[-1] * SLACK:
            beyond = _("No continuous torque is known above {speed}")
            return Step(result._replace(source=beyond.format(speed=quantity(speeds[-1], "rpm"))))
        if self._motors.curve_estimated.item():
            return step(
                result,
                "{0} + ({1} − {0}) · {2} / {3}",
                Term("M_0", torques[0], "Nm", _("Estimate: the row's M2,0 / (i · η)")),
                Term("M_N", torques[-1], "Nm", _("Estimate: the row's M2N / (i · η)")),
                n1m,
                Term("n_1N", speeds[-1], "rpm", self.ratings_source),
            )
        return _on_curve(result, speeds, torques, n1m, _("Entered motor curve"))

    @cached_property
    def _m1(self) -> Floats:
        return segment_torques_nm(self.variant.rows, self.duty)

    @cached_property
    def _m1_step(self) -> Step:
        at = int(np.abs(self._m1).argmax())
        segment = _("Cycle: segment {number}, the hardest for the motor").format(number=at + 1)
        return self._m1_in(at, segment)

    @property
    def _inertia(self) -> Term:
        rows = self.variant.rows
        own, counted = rows.j1_kgcm2.item(), rows.inertia_kgcm2(self.duty).item()
        if counted == own:
            return Term("J_1", own, "kg·cm²", self.ratings_source)
        source = _("{table}, plus {brake} entered for the brake").format(
            table=self.ratings_source, brake=metric_quantity(counted - own, "kg·cm²")
        )
        return Term("J_1", counted, "kg·cm²", source)

    def _m1_in(self, at: int, segment: str) -> Step:
        rows, cycle = self.variant.rows, self.duty.cycle
        return step(
            Term("M_1", abs(self._m1[at]), "Nm"),
            "|{0} / ({1} · {2}) + {3} / 10000 · {1} · {4} · (π / 30) / {5}|",
            Term("M", cycle.driven_torque_nm[at], "Nm", segment),
            self._ratio,
            Term("η", rows.efficiency.item(), "", _("Chosen within the catalog's range")),
            self._inertia,
            Term("Δn", cycle.speed_end_rpm[at] - cycle.speed_start_rpm[at], "rpm", segment),
            Term("t", cycle.duration_s[at], "s", segment),
        )


def segment_torques_nm(row: Rows, duty: Duty) -> Floats:
    """Return a single row's motor torque M1 in each segment."""
    cycle, inertia = duty.cycle, row.inertia_kgcm2(duty)
    load = formulas.torque_at_motor(cycle.driven_torque_nm, row.ratio, row.efficiency)
    return load + formulas.inertia_torque(cycle.acceleration_rad_s2, row.ratio, inertia)


def closest_point(row: Rows, duty: Duty, curves: LimitCurves) -> Closest:
    """Return the point that a single row's limit-curve check was made at."""
    per_torque = formulas.torque_at_motor(1.0, row.ratio, row.efficiency)
    per_acceleration = formulas.inertia_torque(1.0, row.ratio, row.inertia_kgcm2(duty))
    return closest_to_curve(duty.cycle, curves, row.ratio, per_torque, per_acceleration)


def _on_curve(result: Term, speeds: Floats, torques: Floats, speed: Term, source: str) -> Step:
    """Return the step that reads a torque between two points of an entered curve."""
    right = min(max(int(np.searchsorted(speeds, speed.value)), 1), len(speeds) - 1)
    return step(
        result,
        "{0} + ({1} − {0}) · ({2} − {3}) / ({4} − {3})",
        Term("M_a", torques[right - 1], "Nm", source),
        Term("M_b", torques[right], "Nm", source),
        speed,
        Term("n_a", speeds[right - 1], "rpm", source),
        Term("n_b", speeds[right], "rpm", source),
    )


def _band(bands: Table, value: float, unit: str) -> str:
    """Return the words for the row of a factor table in which `value` falls."""
    up_to = next(up_to for up_to, _factor in bands if value <= up_to * SLACK)
    if math.isfinite(up_to):
        return _("up to {limit}").format(limit=dual_quantity(up_to, unit))
    return _("at {value}").format(value=dual_quantity(value, unit))
