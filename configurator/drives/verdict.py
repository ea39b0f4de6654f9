"""The sentences of a drive's verdict."""

from collections.abc import Iterable

from configurator.sizing.notes import Note
from configurator.sizing.open_points import OpenPoint
from configurator.sizing.working import Check
from configurator.sizing.zero_limits import check_against_limit
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_SUSPECT_RATINGS = ("ratio_mismatch", "implausible_ratings")
_VERDICTS = {
    "pass": gettext_noop("Every check that was made passes. The closest is {check}: {figures}."),
    "review": gettext_noop("Nothing fails, but the data cannot decide {check}: {figures}."),
    "fail": gettext_noop("It fails on {check}: {figures}."),
}
_CHECKS_IN_A_SENTENCE = {
    "mean_speed": gettext_noop("mean input speed"),
    "peak_speed": gettext_noop("peak input speed"),
    "acceleration_torque": gettext_noop("acceleration torque"),
    "equivalent_torque": gettext_noop("equivalent torque"),
    "thermal_torque": gettext_noop("thermal torque"),
    "emergency_torque": gettext_noop("emergency-stop torque"),
    "motor_rms": gettext_noop("motor RMS torque"),
    "motor_peak": gettext_noop("motor peak torque"),
    "motor_speed": gettext_noop("motor speed"),
    "sustained_speed": gettext_noop("sustained input speed"),
    "sustained_thermal_torque": gettext_noop("sustained thermal torque"),
    "sustained_motor_torque": gettext_noop("sustained motor torque"),
    "motor_overload": gettext_noop("short-time motor overload"),
    "motor_limit_curve": gettext_noop("motor torque at speed"),
    "brake_torque": gettext_noop("brake holding torque"),
    "radial_peak": gettext_noop("peak radial force"),
    "radial_equivalent": gettext_noop("equivalent radial force"),
    "tilting_peak": gettext_noop("peak tilting torque"),
    "tilting_equivalent": gettext_noop("equivalent tilting torque"),
    "axial": gettext_noop("axial force"),
    "axial_peak": gettext_noop("peak axial force"),
    "emergency_radial": gettext_noop("emergency-stop radial force"),
    "emergency_axial": gettext_noop("emergency-stop axial force"),
    "emergency_tilting": gettext_noop("emergency-stop tilting torque"),
    "bearing_life": gettext_noop("bearing life"),
    "keyed_shaft_torque": gettext_noop("torque on the keyed shaft"),
}
"""A check that is not listed goes by its title."""


def governing_sentence(check: Check) -> str:
    """Return the verdict of a drive whose status is that of its governing check."""
    return _about(check, _(_VERDICTS[check.status]))


def open_point_sentences(points: Iterable[OpenPoint], closest: Check) -> str:
    """Return the verdict of a drive that needs a review for its open points alone."""
    reasons = dict.fromkeys(_open_point_sentence(point.id) for point in points)
    sentence = _("No check is exceeded. The closest is {check}: {figures}.")
    return " ".join([*reasons, _about(closest, sentence)])


def data_sheet_sentence(notes: Iterable[Note]) -> str:
    if any(note.id in _SUSPECT_RATINGS for note in notes):
        return _(
            "This rests on ratings entered from a data sheet, some of which look wrong: "
            "see the notes."
        )
    return _("This rests on ratings entered from a data sheet.")


def _about(check: Check, sentence: str) -> str:
    name = _(_CHECKS_IN_A_SENTENCE.get(check.kind.id, check.kind.title))
    return sentence.format(check=name, figures=check_against_limit(check))


def _open_point_sentence(point_id: str) -> str:
    if point_id == "swivel_on_request":
        return _("The catalog offers this drive for so small a swivel only on request.")
    if point_id == "brake_left_off":
        return _("The checks count on a brake that is not ordered.")
    return _("A load of the machine is left out, so the checks are incomplete.")
