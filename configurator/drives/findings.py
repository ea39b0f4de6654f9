"""Each requirement against one drive, in words that pages, the report and the terminal share."""

import math
from typing import Literal, NamedTuple, TypeAlias

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from configurator.drives.fit import FIGURE_OF, Fit, layout_of
from configurator.inputs.requirements import limits_in_force
from configurator.sizing.formatting import figure, figure_pair
from configurator.sizing.rules import Duty

State: TypeAlias = Literal["met", "missed", "not_judged"]
STATE_WORDS = {
    "met": gettext_noop("Met"),
    "missed": gettext_noop("Missed"),
    "not_judged": gettext_noop("Not judged"),
}
STATE_TONES = {"met": "pass", "missed": "review", "not_judged": "skipped"}
"""The status whose colour and icon each state is drawn with."""
LAYOUT_WORDS = {"inline": gettext_noop("inline"), "right_angle": gettext_noop("right-angle")}


class _Quantity(NamedTuple):
    title: str
    unit: str


_QUANTITIES = {
    "reserve_percent": _Quantity(gettext_noop("Load reserve"), "%"),
    "inertia_ratio": _Quantity(gettext_noop("Inertia ratio"), ""),
    "lost_motion_arcmin": _Quantity(gettext_noop("Lost motion"), "arcmin"),
    "lost_motion_mm": _Quantity(gettext_noop("Lost motion at the load"), "mm"),
    "frequency_hz": _Quantity(gettext_noop("Natural frequency of the gear unit alone"), "Hz"),
    "right_angle": _Quantity(gettext_noop("Layout"), ""),
    "length_mm": _Quantity(gettext_noop("Overall length"), "mm"),
    "mass_kg": _Quantity(gettext_noop("Mass"), "kg"),
}


class Finding(NamedTuple):
    key: str
    title: str
    wanted: str
    """For example "at least 20 %"."""
    actual: str
    """The drive's figure, or why there is none."""
    state: State

    @property
    def state_word(self) -> str:
        return _(STATE_WORDS[self.state])

    @property
    def tone(self) -> str:
        return STATE_TONES[self.state]

    @property
    def text(self) -> str:
        """The finding on one line."""
        return _("{title}: {actual} (required: {wanted}).").format(**self._asdict())


def findings(fit: Fit, index: int = 0) -> list[Finding]:
    """Return a finding for each requirement that is turned on."""
    unmet = fit.unmet(index)
    return [_finding(fit, key, index, missed=key in unmet) for key in fit.limits]


def miss_texts(fit: Fit, index: int = 0) -> list[str]:
    """Return a line for each requirement that a variant misses, or has no figure for."""
    return [_finding(fit, key, index, missed=True).text for key in fit.unmet(index)]


def required_texts(duty: Duty) -> list[str]:
    """Return each requirement that is turned on, as in "Load reserve: at least 20 %"."""
    return [
        f"{_(_QUANTITIES[FIGURE_OF[key]].title)}: {_wanted(key, limit)}"
        for key, limit in limits_in_force(duty).items()
    ]


def figure_text(fit: Fit, name: str, index: int = 0) -> str:
    """Return a variant's figure with its unit, or the reason why there is none."""
    value = float(fit.figure(name)[index])
    if math.isnan(value):
        return _missing_input(fit, name) or _("not in the catalog data")
    if name == "right_angle":
        return _(LAYOUT_WORDS[layout_of(value)])
    if name == "reserve_percent":
        # Rounded down, so that 19.6 % never reads as the 20 % that was asked for.
        return _with_unit(figure(math.floor(value + 1e-6)), name) if value >= 0 else _("none")
    return _with_unit(figure(value, 3), name)


def _finding(fit: Fit, key: str, index: int, *, missed: bool) -> Finding:
    name, limit = FIGURE_OF[key], fit.limits[key]
    title = _(_QUANTITIES[name].title)
    if name == "length_mm" and fit.with_brake:
        title = _("Overall length with the brake")
    state: State = "missed" if missed else "met"
    actual = figure_text(fit, name, index)
    value = float(fit.figure(name)[index])
    if _missing_input(fit, name):
        state = "not_judged"
    elif not isinstance(limit, str) and _rounding_misleads(value, limit, name):
        exact = figure_pair(value, limit)[0] if value > limit else figure_pair(limit, value)[1]
        actual = _with_unit(exact, name)
    return Finding(key, title, _wanted(key, limit), actual, state)


def _wanted(key: str, limit: float | str) -> str:
    if isinstance(limit, str):
        return _(LAYOUT_WORDS[limit])
    wanted = _("at most {limit}") if key.startswith("max_") else _("at least {limit}")
    return wanted.format(limit=_with_unit(figure(limit, 6), FIGURE_OF[key]))


def _rounding_misleads(value: float, limit: float, name: str) -> bool:
    """Tell whether a figure is so near its limit that rounding could put it on the other side."""
    return abs(value - limit) < (1 if name == "reserve_percent" else 0.01 * limit)


def _missing_input(fit: Fit, name: str) -> str:
    """Return what the application lacks for this figure, or nothing."""
    conditions = fit.duty.conditions
    if name in ("inertia_ratio", "frequency_hz") and not conditions.load_inertia_kgm2:
        return _("not known without the load's inertia")
    if name == "lost_motion_mm" and not conditions.travel_mm_per_rad:
        return _("not known without a linear machine")
    return ""


def _with_unit(number: str, name: str) -> str:
    return f"{number} {_QUANTITIES[name].unit}".strip()
