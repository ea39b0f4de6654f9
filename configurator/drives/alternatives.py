"""Why a drive is recommended, and which others differ from it in a way worth paying for."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from configurator.drives.findings import figure_text, findings
from configurator.drives.fit import Fit, layout_of
from configurator.drives.recommendation import Recommendation, candidates, most_economical
from configurator.drives.selection import Selection
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.sizing.arrays import SLACK, Flags
from configurator.sizing.checks import PASS, REVIEW
from tabular.translation import gettext as _

MOST_ALTERNATIVES = 3
_MORE_RESERVE_POINTS = 20
_AMPLE_RESERVE_PERCENT = 50
_LOST_MOTION_SHARE = 2 / 3
_INERTIA_SHARE = 0.5
_EASY_INERTIA_RATIO = 5
_LENGTH_SHARE = 0.85
# No gain is worth a drive of another class. The addend lets the smallest drives reach the next
# family, whose lightest member is several times as heavy.
_MASS_FACTOR = 2
_MASS_ADDEND_KG = 6


class Alternative(NamedTuple):
    index: int  # type: ignore[assignment]
    kind: str
    """One of "review", "reserve", "precision", "layout", "inertia" and "length"."""
    label: str
    reason: str


class _Gain(NamedTuple):
    kind: str
    label: str
    figure: str
    given_by: Flags
    reason: str
    """With the placeholders `this` and `recommended`."""


def headline(*, needs_review: bool, misses: bool) -> str:
    """Return the heading of the leading drive, which says "recommended" only if it fully is."""
    if needs_review:
        return _("Best candidate")
    return _("Closest to your requirements") if misses else _("Recommended drive")


def why(selection: Selection, fit: Fit, recommended: Recommendation) -> str:
    """Return the one sentence that says why this drive leads."""
    if recommended.needs_review and recommended.unmet:
        return _(
            "No drive passes outright or meets all your requirements; of those that an engineer "
            "must review, this one comes closest."
        )
    if recommended.needs_review:
        return _(
            "No drive passes outright; of those that an engineer must review, this is the most "
            "economical one that meets your requirements."
        )
    missed = [it for it in findings(fit, recommended.index) if it.state == "missed"]
    if recommended.unmet and not missed:
        return _(
            "A requirement cannot be judged without more input; this is the most economical "
            "drive that passes and meets the others."
        )
    if recommended.unmet and _may_meet_unknown(selection, fit):
        return _(
            "No drive that passes is known to meet all your requirements, as the catalog data "
            "lacks a figure for some drives; of the others, this one comes closest."
        )
    if recommended.unmet:
        return _("No drive that passes meets all your requirements; this one comes closest.")
    figures = {
        "reserve": figure_text(fit, "reserve_percent", recommended.index),
        "inertia": figure_text(fit, "inertia_ratio", recommended.index),
    }
    if "max_inertia_ratio" in fit.factors:
        return _(
            "It is the most economical drive that passes and meets your requirements, with "
            "{reserve} load reserve and an inertia ratio of {inertia}."
        ).format(**figures)
    if any(key not in fit.factors for key in fit.limits):
        return _(
            "It is the most economical drive that passes and meets your requirements, with "
            "{reserve} load reserve; the inertia ratio was not judged, as no load inertia is given."
        ).format(**figures)
    return _(
        "It is the most economical drive that passes and meets your requirements, with {reserve} "
        "load reserve."
    ).format(**figures)


def _may_meet_unknown(selection: Selection, fit: Fit) -> bool:
    """Tell whether only a figure that the catalog lacks keeps a passing drive from meeting all."""
    possible = candidates(selection, fit, PASS) & ~fit.meets
    for factors in fit.factors.values():
        possible &= np.isnan(factors) | (factors <= SLACK)
    return bool(possible.any())


def alternatives(
    selection: Selection, fit: Fit, recommended: Recommendation, among: Flags | None = None
) -> list[Alternative]:
    """Return up to three other geared motors that meet the requirements.

    Each is the most economical that gives its gain. Where one drive is that for two gains, it is
    offered once, with both reasons.
    """
    if recommended.unmet:
        return _after_review(selection, fit, among)
    status = REVIEW if recommended.needs_review else PASS
    rows, masses_kg = fit.variants.row, fit.properties.mass_kg
    offered = candidates(selection, fit, status, among) & fit.meets
    offered &= masses_kg <= _MASS_FACTOR * masses_kg[recommended.index] + _MASS_ADDEND_KG
    offered &= rows != rows[recommended.index]
    found: dict[int, Alternative] = {}
    for gain in _gains(fit, recommended.index):
        givers = np.flatnonzero(offered & gain.given_by)
        if not len(givers):
            continue
        index = most_economical(fit, givers)
        reason = gain.reason.format(
            this=figure_text(fit, gain.figure, index),
            recommended=figure_text(fit, gain.figure, recommended.index),
        )
        earlier = found.get(rows[index])
        if earlier is None:
            found[rows[index]] = Alternative(index, gain.kind, gain.label, reason)
        elif earlier.index == index:
            found[rows[index]] = earlier._replace(reason=f"{earlier.reason} {reason}")
    return list(found.values())[:MOST_ALTERNATIVES]


def _after_review(selection: Selection, fit: Fit, among: Flags | None) -> list[Alternative]:
    """Return the drive, if any, that meets what no passing drive does but needs a review."""
    meeting = np.flatnonzero(candidates(selection, fit, REVIEW, among) & fit.meets)
    if not len(meeting):
        return []
    reason = _("It meets all your requirements, but an engineer must review it.")
    return [Alternative(most_economical(fit, meeting), "review", _("After a review"), reason)]


def _gains(fit: Fit, lead: int) -> Iterator[_Gain]:
    """Yield what could be gained over the variant `lead`, the most useful first."""
    reserve = fit.figure("reserve_percent")
    if reserve[lead] < _AMPLE_RESERVE_PERCENT:
        yield _Gain(
            "reserve",
            _("More reserve"),
            "reserve_percent",
            reserve >= reserve[lead] + _MORE_RESERVE_POINTS,
            _("It has {this} load reserve instead of {recommended}."),
        )
    name = "lost_motion_mm" if fit.duty.conditions.travel_mm_per_rad else "lost_motion_arcmin"
    lost_motion = fit.figure(name)
    yield _Gain(
        "precision",
        _("More precise"),
        name,
        lost_motion <= _LOST_MOTION_SHARE * lost_motion[lead],
        _("It has {this} of lost motion instead of {recommended}."),
    )
    yield from _other_layouts(fit, lead)
    inertia = fit.figure("inertia_ratio")
    if "max_inertia_ratio" in fit.factors and inertia[lead] > _EASY_INERTIA_RATIO:
        yield _Gain(
            "inertia",
            _("Easier to tune"),
            "inertia_ratio",
            inertia <= _INERTIA_SHARE * inertia[lead],
            _("It has an inertia ratio of {this} instead of {recommended}."),
        )
    length = fit.figure("length_mm")
    yield _Gain(
        "length",
        _("Shorter"),
        "length_mm",
        length <= _LENGTH_SHARE * length[lead],
        _("It is {this} long instead of {recommended}."),
    )


def _other_layouts(fit: Fit, lead: int) -> Iterator[_Gain]:
    reasons = {
        "inline": _("Its motor lies in line with the output shaft."),
        "right_angle": _("Its motor lies across the output shaft, which saves space behind it."),
        "offset": _("Its motor lies parallel to the output shaft, and beside it."),
    }
    figures = fit.figure("layout")
    for other in np.unique(figures[figures != figures[lead]]):
        layout = layout_of(other)
        yield _Gain("layout", _(LAYOUT_TITLES[layout]), "layout", figures == other, reasons[layout])
