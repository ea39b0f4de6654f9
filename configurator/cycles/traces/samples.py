"""A trace's channels, brought onto one time axis."""

from dataclasses import dataclass

import numpy as np

from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import quantity
from tabular.errors import TableError, check_rows
from tabular.translation import gettext as _

_LONGEST_TRACE_S = 1e7


@dataclass(frozen=True)
class Channel:
    time_s: Floats
    values: Floats


@dataclass(frozen=True)
class Samples:
    """Speed runs straight from sample to sample; torque and forces hold until the next one."""

    time_s: Floats
    speed_rpm: Floats
    torque_nm: Floats
    forces_n: dict[str, Floats]


def align(channels: dict[str, Channel]) -> tuple[Samples, list[str]]:
    """Every channel's own moments are kept, so that no peak falls between two samples."""
    clocks = [channel.time_s for channel in channels.values()]
    if max(clock[-1] for clock in clocks) - min(clock[0] for clock in clocks) > _LONGEST_TRACE_S:
        raise TableError(_("The trace lasts for months. Check the unit of its time."))
    first_s = max(clock[0] for clock in clocks)
    values = {role: channel.values for role, channel in channels.items()}
    time_s, remarks = clocks[0] - first_s, []
    if not all(np.array_equal(clocks[0], clock) for clock in clocks):
        own = {role: np.round(channel.time_s - first_s, 6) for role, channel in channels.items()}
        last_s = min(clock[-1] for clock in own.values())
        every = np.unique(np.concatenate(list(own.values())))
        time_s = every[(every >= 0) & (every <= last_s)]
        # Two channels of a million samples may interleave; more would exhaust the memory.
        check_rows(len(time_s) // 2)
        if len(time_s) < 2:
            raise TableError(_("The channels were not recorded at the same time."))
        for role, clock in own.items():
            if role == "speed":
                values[role] = np.interp(time_s, clock, values[role])
            else:
                values[role] = values[role][np.searchsorted(clock, time_s, "right") - 1]
        remarks = [
            _(
                "The channels have their own time axes. Used are the {shared} that all of them "
                "cover, of {whole}."
            ).format(shared=quantity(last_s, "s", 6), whole=quantity(every[-1] - every[0], "s", 6))
        ]
    return Samples(time_s, values.pop("speed"), values.pop("torque"), values), remarks


def means_over(time_s: Floats, values: Floats, start_s: Floats, duration_s: Floats) -> Floats:
    """Return the mean in each stretch of time. Each value holds from one sample to the next."""
    sums = np.append(0, np.cumsum(values * np.diff(time_s)))
    begun, ended = (np.interp(it, time_s, sums) for it in (start_s, start_s + duration_s))
    means: Floats = (ended - begun) / duration_s
    return means


def within(time_s: Floats, start_s: float | None, end_s: float | None) -> slice:
    """Return the samples from `start_s` to `end_s`, both included."""
    first = np.searchsorted(time_s, (start_s or 0) - 1e-9)
    return slice(first, np.searchsorted(time_s, np.inf if end_s is None else end_s + 1e-9))


def window(samples: Samples, start_s: float | None, end_s: float | None) -> Samples:
    time_s = samples.time_s
    part = within(time_s, start_s, end_s)
    if part.stop - part.start < 2:
        raise TableError(
            _("The window holds fewer than two samples. The trace runs from 0 to {end}.").format(
                end=quantity(time_s[-1], "s", 6)
            )
        )
    forces_n = {role: values[part] for role, values in samples.forces_n.items()}
    return Samples(time_s[part], samples.speed_rpm[part], samples.torque_nm[part], forces_n)
