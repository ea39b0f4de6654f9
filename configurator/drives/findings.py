"""Each requirement against one drive, in words that pages, the report and the terminal share."""

import math
from typing import Literal, NamedTuple, TypeAlias

from configurator.drives.fit import FIGURE_OF, Fit, layout_of
from configurator.drives.publishing import finite
from configurator.inputs.requirements import LAYOUT_WORDS, limits_in_force
from configurator.sizing.formatting import digits_to_tell_apart, quantity
from configurator.sizing.rules import Duty
from tabular.translation import gettext as _
from tabular.translation import gettext_noop, pgettext

State: TypeAlias = Literal["met", "missed", "not_judged"]
STATE_WORDS = {
    "met": gettext_noop("Met"),
    "missed": gettext_noop("Missed"),
    "not_judged": gettext_noop("Not judged"),
}
STATE_TONES = {"met": "pass", "missed": "review", "not_judged": "skipped"}
"""The status whose colour and icon each state is drawn with."""


class _Quantity(NamedTuple):
    title: str
    unit: str


_QUANTITIES = {
    "reserve_percent": _Quantity(gettext_noop("Load reserve"), "%"),
    "inertia_ratio": _Quantity(gettext_noop("Inertia ratio"), ""),
    "lost_motion_arcmin": _Quantity(gettext_noop("Lost motion"), "arcmin"),
    "lost_motion_mm": _Quantity(gettext_noop("Lost motion at the load"), "mm"),
    "frequency_hz": _Quantity(gettext_noop("Natural frequency of the gear unit alone"), "Hz"),
    "layout": _Quantity(gettext_noop("Layout"), ""),
    "length_mm": _Quantity(gettext_noop("Overall length"), "mm"),
    "mass_kg": _Quantity(gettext_noop("Mass"), "kg"),
}
_NO_INERTIA = gettext_noop("not known without the load's inertia")
_MISSING_INPUTS = {
    "inertia_ratio": _NO_INERTIA,
    "frequency_hz": _NO_INERTIA,
    "lost_motion_mm": gettext_noop("not known without a linear machine"),
}


class Finding(NamedTuple):
    """One requirement against one drive. It holds figures, and is worded when it is shown."""

    key: str
    limit: float | str
    actual: float | str | None
    """The drive's figure or layout; None where it is not known."""
    state: State
    with_brake: bool
    """Whether a length includes the motor's brake."""

    @property
    def title(self) -> str:
        if self.key == "max_length_mm" and self.with_brake:
            return _("Overall length with the brake")
        return _(_QUANTITIES[FIGURE_OF[self.key]].title)

    @property
    def wanted(self) -> str:
        """The requirement in words, as in "at least 20 %"."""
        return _wanted(self.key, self.limit)

    @property
    def actual_text(self) -> str:
        """The drive's figure with its unit, or the reason why there is none."""
        name, actual, limit = FIGURE_OF[self.key], self.actual, self.limit
        if self.state == "not_judged":
            return _(_MISSING_INPUTS[name])
        if actual is None or isinstance(actual, str) or isinstance(limit, str):
            return _worded(name, actual)
        # So near its limit, rounding could put a figure on the other side.
        if abs(actual - limit) < (1 if name == "reserve_percent" else 0.01 * limit):
            unit = _QUANTITIES[name].unit
            digits = digits_to_tell_apart(max(actual, limit), min(actual, limit), unit)
            return quantity(actual, unit, digits)
        return _worded(name, actual)

    @property
    def state_word(self) -> str:
        return _(STATE_WORDS[self.state])

    @property
    def tone(self) -> str:
        return STATE_TONES[self.state]

    @property
    def text(self) -> str:
        """The finding on one line."""
        text = _("{title}: {actual} (required: {wanted}).")
        return text.format(title=self.title, actual=self.actual_text, wanted=self.wanted)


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
    if _lacks_input(fit, name):
        return _(_MISSING_INPUTS[name])
    return _worded(name, _actual(fit, name, index))


def _finding(fit: Fit, key: str, index: int, *, missed: bool) -> Finding:
    name = FIGURE_OF[key]
    state: State = "missed" if missed else "met"
    if _lacks_input(fit, name):
        state = "not_judged"
    return Finding(key, fit.limits[key], _actual(fit, name, index), state, fit.with_brake)


def _actual(fit: Fit, name: str, index: int) -> float | str | None:
    value = finite(fit.figure(name)[index])
    return layout_of(value) if name == "layout" and value is not None else value


def _worded(name: str, actual: float | str | None) -> str:
    if isinstance(actual, str):
        return _(LAYOUT_WORDS[actual])
    if name != "reserve_percent":
        return quantity(actual, _QUANTITIES[name].unit, 3)
    if actual is None or actual < 0:
        return pgettext("reserve", "none")
    # Rounded down, so that 19.6 % never reads as the 20 % that was asked for.
    return quantity(math.floor(actual + 1e-6), "%")


def _wanted(key: str, limit: float | str) -> str:
    if isinstance(limit, str):
        return _(LAYOUT_WORDS[limit])
    wanted = _("at most {limit}") if key.startswith("max_") else _("at least {limit}")
    return wanted.format(limit=quantity(limit, _QUANTITIES[FIGURE_OF[key]].unit, 6))


def _lacks_input(fit: Fit, name: str) -> bool:
    """Tell whether the application lacks what this figure is calculated from."""
    conditions = fit.duty.conditions
    if name == "lost_motion_mm":
        return not conditions.travel_mm_per_rad
    return name in _MISSING_INPUTS and not conditions.load_inertia_kgm2
