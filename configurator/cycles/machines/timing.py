"""Any two of a move's travel, time and top speed give the third.

With ramps ta and td, s = v·(t − (ta + td) / 2). Lengths are in any one unit.
"""

import math
from typing import NamedTuple

from configurator.cycles.machines.laws import LAWS, peak_speed_factor
from configurator.sizing.formatting import quantity
from tabular.translation import gettext as _

_TOP_OVER_MEAN_SPEED = {"triangle": 2.0} | {name: peak_speed_factor(name) for name in LAWS}
_ROUNDING = 1 + 1e-9


class TimingError(ValueError):
    """The figures fit no move. The message says what would."""


class Ramp(NamedTuple):
    """It takes a fixed time, and a further time for each unit of the top speed."""

    fixed_s: float = 0
    per_speed: float = 0

    @classmethod
    def at_most(cls, acceleration: float, jerk_limited: bool, jerk_time_s: float) -> "Ramp":
        """Returns the ramp with this peak. A jerk time of 0 stands for half the ramp."""
        if jerk_limited and not jerk_time_s:
            return cls(0, 2 / acceleration)
        return cls(jerk_time_s, 1 / acceleration)

    def time_s(self, speed: float) -> float:
        return self.fixed_s + self.per_speed * abs(speed)


class Timing(NamedTuple):
    travel: float
    move_time_s: float
    accel_time_s: float
    decel_time_s: float


def timing(
    profile: str,
    travel: float | None,
    time_s: float | None,
    speed: float | None,
    ramps: tuple[Ramp, Ramp] = (Ramp(), Ramp()),
) -> Timing:
    """Returns the move, of which one figure is None. A travel's sign outweighs the speed's.

    >>> timing("trapezoid", 1500, None, 1000, (Ramp(0.5), Ramp(0, 1 / 2000)))
    Timing(travel=1500, move_time_s=2.0, accel_time_s=0.5, decel_time_s=0.5)
    """
    factor = _TOP_OVER_MEAN_SPEED.get(profile, 1)
    up, down = ramps
    lost = Ramp((up.fixed_s + down.fixed_s) / 2, (up.per_speed + down.per_speed) / 2)
    if speed is None:
        travel, time_s = travel or 0, time_s or 0
        speed = _speed_for(factor * abs(travel), time_s, lost)
    elif not speed:
        raise TimingError(_("The top speed cannot be 0."))
    elif time_s is None:
        travel = travel or 0
        time_s = factor * abs(travel / speed) + lost.time_s(speed)
    else:
        travel = speed * (time_s - lost.time_s(speed)) / factor
    if (ramps_s := 2 * lost.time_s(speed)) > time_s * _ROUNDING:
        message = _(
            "The move is too short to reach this speed: its ramps alone take {time}. Lower the "
            "speed, or make the ramps steeper."
        )
        raise TimingError(message.format(time=quantity(ramps_s, "s")))
    return Timing(travel, time_s, up.time_s(speed), down.time_s(speed))


def _speed_for(way: float, time_s: float, lost: Ramp) -> float:
    """Returns the lower root of s = v·(t − lost time)."""
    free_s = time_s - lost.fixed_s
    # In the quickest move the ramps meet: t = 2·(fixed + per_speed·v), and s = v·t / 2.
    least_s = lost.fixed_s + math.sqrt(lost.fixed_s**2 + 4 * lost.per_speed * way)
    if free_s <= 0 or time_s * _ROUNDING < least_s:
        message = _(
            "With these ramps the move takes at least {time}. Allow that time, or make the ramps "
            "steeper."
        )
        raise TimingError(message.format(time=quantity(least_s, "s")))
    return 2 * way / (free_s + math.sqrt(max(0, free_s**2 - 4 * lost.per_speed * way)))
