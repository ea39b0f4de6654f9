"""Lone samples far outside their neighbours, which would become the peak."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from configurator.cycles.doubts import Doubt
from configurator.cycles.roles import ROLES
from configurator.cycles.traces.noise import white_spread
from configurator.cycles.traces.samples import Channel
from configurator.sizing.arrays import Floats, Indexes
from configurator.sizing.formatting import quantity
from tabular.counts import counted
from tabular.translation import gettext as _

_LEAST_SAMPLES = 50
_MOST_SHARE = 0.02
# A spike's size, as a multiple of the highest value that lasts.
_NOTABLE = 1.2
_NOTABLE_PAIR = 1.5
_SURE = 10
_BRIEF_S = 0.021
_UNITS = {"speed": "rpm", "torque": "Nm", "radial": "N", "axial": "N"}


class Spikes(NamedTuple):
    """One channel's spikes. `lasting` is its peak without them."""

    role: str
    time_s: Floats
    values: Floats
    lasting: float


def find_spikes(role: str, channel: Channel, part: slice) -> Spikes | None:
    """Return the spikes among this part of the samples."""
    time_s, values = channel.time_s[part], channel.values[part]
    if len(values) < _LEAST_SAMPLES:
        return None
    size = np.abs(values)
    is_brief = (time_s[-1] - time_s[0]) / len(time_s) <= _BRIEF_S
    for_two, for_three, for_four = _lasting_peaks(size)
    # A real peak may have only two samples, but not at ten times all the rest.
    lasting = for_three if for_two > _SURE * for_three > 0 else for_two
    if is_brief and for_three > _SURE * for_four > 0:
        lasting = for_four
    elif is_brief and for_two > _NOTABLE_PAIR * for_three > 0:
        lasting = for_three
    places = np.flatnonzero(size > _NOTABLE * lasting)
    if not lasting or not 0 < len(places) <= max(3, _MOST_SHARE * len(values)):
        return None
    leap = np.abs(values[places] - _mended(time_s, values, places))
    places = places[(leap > lasting / 2) & (size[places] > lasting + white_spread(values))]
    if not places.size:
        return None
    return Spikes(role, time_s[places], values[places], float(np.delete(size, places).max()))


def without_spikes(channel: Channel, spikes: Spikes) -> Channel:
    places = np.searchsorted(channel.time_s, spikes.time_s)
    values = channel.values.copy()
    values[places] = _mended(channel.time_s, values, places)
    return replace(channel, values=values)


def spike_doubt(spikes: Spikes) -> Doubt:
    """Return a mere warning: a spike of any size may be real, and keeping it is safe."""
    text = _(
        "Lone samples of the {channel} lie far outside their neighbours: {count}. The largest is "
        "{peak} at {time}, and the rest stay within {rest}. Are they real, or faults of the sensor?"
    )
    return Doubt(text.format(**_words(spikes)), "spikes")


def spike_remark(spikes: Spikes, removed: bool) -> str:
    if removed:
        text = _("Spikes removed from the {channel}: {count}. The largest was {peak} at {time}.")
    else:
        text = _("Spikes kept in the {channel}: {count}. The largest is {peak} at {time}.")
    return text.format(**_words(spikes))


def _lasting_peaks(size: Floats) -> list[float]:
    """Return the highest values that last for two, three and four samples."""
    peaks = []
    for _width in range(3):
        size = np.minimum(size[1:], size[:-1])
        peaks.append(float(size.max()))
    return peaks


def _words(spikes: Spikes) -> dict[str, str]:
    top, unit = np.argmax(np.abs(spikes.values)), _UNITS[spikes.role]
    words = {
        "channel": _(ROLES[spikes.role].words),
        "count": counted(len(spikes.values)),
        "peak": quantity(float(spikes.values[top]), unit),
        "time": quantity(float(spikes.time_s[top]), "s", 6),
        "rest": quantity(spikes.lasting, unit),
    }
    # An error's message has plain spaces only.
    return {name: " ".join(text.split()) for name, text in words.items()}


def _mended(time_s: Floats, values: Floats, places: Indexes) -> Floats:
    """Return what the neighbours suggest for these samples."""
    return np.interp(time_s[places], np.delete(time_s, places), np.delete(values, places))
