"""The smallest single changes that make a drive pass. Each is proved by calculating it."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from configurator.cycles.segment import NUMBER_KEYS, EmergencyStop
from configurator.drives.assessment import Assessment, columns_of
from configurator.drives.resolution import DriveError, resolve
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.sizing import changes
from configurator.sizing.checks import FAIL, PASS, REVIEW, STATUSES, Status
from configurator.sizing.evaluation import evaluate
from configurator.sizing.formatting import quantity, quantity_at_most
from configurator.sizing.headroom import largest_passing_percent
from configurator.sizing.notes import assumes_x2
from configurator.sizing.open_points import has_open_point
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Variants
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

BRAKED_PAUSE = "braked-pause"
# From a hundredth of the cycle to a hundred times it, in steps of about 4 %.
_PAUSE_SHARES = np.geomspace(0.01, 100, 255).tolist()
_LONGEST_PAUSE_S = 1e6
_LOWER_STOP = {
    "torque": gettext_noop("Lower the emergency stop's torque by {cut}"),
    "radial": gettext_noop("Lower the emergency stop's radial force by {cut}"),
}
_LOWER_ALL = {
    "torque": gettext_noop("Lower every torque by {cut}, to a peak of {peak}"),
    "speed": gettext_noop("Lower every speed by {cut}, to a peak of {peak}"),
    "radial": gettext_noop("Lower every radial force by {cut}, to a peak of {peak}"),
}


class Fix(NamedTuple):
    id: str
    text: str
    choice: DriveChoice
    duty: Duty
    status: Status
    utilization: float


def fixes_for(assessment: Assessment, application: Application | None = None) -> list[Fix]:
    """Changes that lead to a pass; where there is none for a failing drive, to a review.

    Where an open point would remain, a change counts if no check is exceeded after it. With the
    `application`, a change that its machine contradicts is marked as leading to a review.
    """
    if assessment.status == "pass" or assessment.open_only:
        return []
    found = _Search(assessment, PASS).run()
    if not found and assessment.status == "fail":
        found = _Search(assessment, REVIEW).run()
    if application is None:
        return found
    return [_beside_machine(fix, assessment.duty, application.resolved()) for fix in found]


def _beside_machine(fix: Fix, before: Duty, application: Application) -> Fix:
    """Return the fix as a review if it leaves less load than the application's machine gives."""
    if fix.id not in ("torque", "speed", "radial"):
        return fix
    columns, stop = vars(fix.duty.cycle), fix.duty.conditions.emergency_stop
    segments = [
        segment.model_copy(update={key: columns[key][row] for key in NUMBER_KEYS})
        for row, segment in enumerate(application.segments or [])
    ]
    lowered = application.model_copy(
        update={"segments": segments, "emergency_stop": stop and EmergencyStop(**stop._asdict())}
    )
    if set(lowered.duty().conditions.left_out) <= set(before.conditions.left_out):
        return fix
    text = _("{change} (a review until the machine's description gives these loads too)")
    return fix._replace(text=text.format(change=fix.text), status="review")


@dataclass(frozen=True)
class _Search:
    assessment: Assessment
    worst: int

    def run(self) -> list[Fix]:
        searches = self._drives, self._positions, self._cooling, self._pause, self._loads
        return [fix for search in searches for fix in search() if fix is not None]

    def _drives(self) -> Iterator[Fix | None]:
        found, family = self.assessment, self.assessment.family
        snapshot, load = found.snapshot, found.load
        shafts = {shaft.code: shaft.name for shaft in family.shafts}
        bearings = {bearing.code: bearing.name for bearing in family.bearings}
        if self._helps(found.evaluation.rows.verdicts.status[0]):
            for other in snapshot.loads_of(family.code, found.drive.size):
                if other.bearing and other.shaft == load.shaft and other.bearing != load.bearing:
                    text = _("Take bearing {code} ({name})")
                    text = text.format(code=other.bearing, name=bearings[other.bearing])
                    yield self._other_drive(f"bearing-{other.bearing}", text, bearing=other.bearing)
                elif other.shaft != load.shaft and other.bearing == load.bearing:
                    text = _("Take shaft {code} ({name})")
                    before = quantity(load.default_x2_mm, "mm")
                    after = quantity_at_most(other.default_x2_mm, "mm")
                    if assumes_x2(found.duty) and other.default_x2_mm != load.default_x2_mm:
                        text = _(
                            "Take shaft {code} ({name}), and move the radial force from "
                            "x2 = {before} to {after}"
                        )
                    name = shafts[other.shaft]
                    text = text.format(code=other.shaft, name=name, before=before, after=after)
                    yield self._other_drive(f"shaft-{other.shaft}", text, shaft=other.shaft)
        elif found.choice.ratings is None:
            for row in snapshot.rows_by_type[found.drive.type]:
                if row.n1n_rpm != found.drive.n1n_rpm and not row.withdrawn:
                    text = _("Take the motor with its {speed} winding").format(
                        speed=quantity(row.n1n_rpm, "rpm")
                    )
                    yield self._other_drive(f"winding-{row.n1n_rpm:g}", text, n1n_rpm=row.n1n_rpm)

    def _positions(self) -> Iterator[Fix | None]:
        positions = self.assessment.family.positions
        now = positions[self._duty.conditions.position]
        for position, rule in positions.items():
            # A data sheet's n1maxDB was entered for one column only.
            unrated = self.assessment.choice.ratings and rule[0] != now[0]
            if rule != now and not unrated:
                duty = changes.under(self._duty, position=position)
                text = _("Install it in {position}").format(position=position)
                yield self._proved(f"position-{position}", text, duty)

    def _cooling(self) -> Iterator[Fix | None]:
        conditions = self._duty.conditions
        bands = self.assessment.family.temperature_factors[conditions.cooling]
        cooler = (
            self._proved(
                "ambient",
                _("Keep the ambient temperature at or below {limit}").format(
                    limit=quantity_at_most(up_to, "°C")
                ),
                changes.under(self._duty, ambient_c=up_to),
            )
            for up_to, _factor in reversed(bands)
            if 0 <= up_to < conditions.ambient_c
        )
        yield next(filter(None, cooler), None)
        if conditions.cooling == "convection":
            duty = changes.under(self._duty, cooling="forced")
            yield self._proved("forced", _("Give the motor forced ventilation"), duty)

    def _pause(self) -> Iterator[Fix | None]:
        duty, still = self._duty, changes.lightest_standstill(self._duty.cycle)
        if still is None and duty.conditions.load_can_fall:
            return  # Such a load does not go away in a pause.
        if still is None:
            text = _("Add a pause of {time} without any load")
            yield self._shortest("pause", text.format, partial(changes.with_pause, duty))
            return
        words = partial(
            _("Lengthen the pause in segment {number} by {time}").format, number=still + 1
        )
        fix = self._shortest("pause", words, partial(changes.lengthened, duty, still))
        if fix is None and duty.cycle.driven_torque_nm[still]:
            sized = self.assessment.columns.rows.motors[duty.conditions.cooling].brakes is not None
            text = _(
                "Order a brake and let it hold the load for another {time} after segment {number}"
            )
            if not sized:
                text = _(
                    "Order a brake, which is not sized here, and let it hold the load for another "
                    "{time} after segment {number}"
                )
            words, ordered = partial(text.format, number=still + 1), changes.under(duty, brake=True)
            fix = self._shortest(BRAKED_PAUSE, words, partial(changes.braked, ordered, still))
        yield fix

    def _shortest(
        self, name: str, words: Callable[..., str], change: Callable[[float], Duty]
    ) -> Fix | None:
        """Return the shortest pause that helps. `words` takes its length as `time`."""

        def attempt(share: float) -> Fix | None:
            extra = min(float(f"{share * self._duty.summary.total_s:.2g}"), _LONGEST_PAUSE_S)
            return self._proved(name, words(time=quantity(extra, "s")), change(extra))

        if attempt(_PAUSE_SHARES[-1]) is None:
            return None
        first = bisect_left(_PAUSE_SHARES, True, key=lambda share: attempt(share) is not None)
        return attempt(_PAUSE_SHARES[first])

    def _loads(self) -> Iterator[Fix | None]:
        found, duty = self.assessment, self._duty
        settled = changes.under(duty, left_out=(), brake_left_off=False)
        kept = largest_passing_percent(found.columns, settled, self.worst)
        if "x2" in kept:
            x2 = math.floor(found.x2_mm * kept["x2"] / 10) / 10
            text = _("Move the radial force closer to the shoulder, to x2 = {x2}")
            yield self._proved(
                "x2", text.format(x2=quantity_at_most(x2, "mm")), changes.under(duty, x2_mm=x2)
            )
        for name, peak, unit in (
            ("torque", duty.summary.m2acc_nm, "Nm"),
            ("speed", duty.summary.n2max_rpm, "rpm"),
            ("radial", duty.summary.radial_peak_n, "N"),
        ):
            if not kept.get(name):
                continue
            share = kept[name] / 100
            lower = changes.scaled(duty, **{name: share})
            cut, fix = quantity(100 - kept[name], "%"), None
            if name in _LOWER_STOP:
                stop_only = replace(duty, conditions=lower.conditions)
                fix = self._proved(name, _(_LOWER_STOP[name]).format(cut=cut), stop_only)
            text = _(_LOWER_ALL[name]).format(cut=cut, peak=quantity_at_most(peak * share, unit))
            yield fix or self._proved(name, text, lower)

    @property
    def _duty(self) -> Duty:
        return self.assessment.duty

    @property
    def _has_open_point(self) -> bool:
        minds_swivel = np.array(self.assessment.family.swivel_note)
        return bool(has_open_point(self._duty, minds_swivel))

    def _helps(self, status: int) -> bool:
        return status <= self.worst

    def _other_drive(self, name: str, text: str, **changed: Any) -> Fix | None:
        snapshot = self.assessment.snapshot
        choice = self.assessment.choice.model_copy(update=changed)
        try:
            drive, load = resolve(snapshot, choice)
        except DriveError:
            return None
        fix = self._proved(name, text, self._duty, columns_of(snapshot, drive, [load], self._duty))
        return fix._replace(choice=choice) if fix else None

    def _proved(
        self, name: str, text: str, duty: Duty, columns: Variants | None = None
    ) -> Fix | None:
        evaluation = evaluate(columns or self.assessment.columns, duty)
        status = int(evaluation.verdicts.status[0]) if evaluation.candidate[0] else FAIL
        # A change that opens a point of its own, as a lower speed can, is no way to a pass.
        stays_open = self._has_open_point and status == REVIEW and evaluation.verdicts.open_only[0]
        if not (self._helps(status) or stays_open):
            return None
        used = float(evaluation.verdicts.utilization[0])
        return Fix(name, text, self.assessment.choice, duty, STATUSES[status], used)
