"""What differs between two results, and between two sets of inputs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from configurator.drives.display import STATUS_WORDS
from configurator.inputs.fields import SEGMENT_FIELDS
from configurator.inputs.table import SEGMENT
from configurator.inputs.words import ABSENT, INPUT_DIGITS, Stated
from configurator.projects.inputs import segments_of, stated_inputs
from configurator.projects.outcomes import CheckOutcome, Outcome
from configurator.sizing.formatting import quantity, used_text
from configurator.sizing.working import check_quantities
from configurator.sizing.zero_limits import against_limit

_COMPARED_DIGITS = 10
_MOST_CELLS = 40


class Difference(NamedTuple):
    name: str
    before: str
    after: str


def outcome_differences(before: Outcome | None, after: Outcome | None) -> list[Difference]:
    if before is None or after is None:
        return _unequal({_("Verdict"): _verdict(before)}, {_("Verdict"): _verdict(after)})
    return [
        *_unequal(_headline(before), _headline(after)),
        *_governing_difference(before, after),
        *_unequal(_counts(before), _counts(after)),
        *_check_differences(before, after),
        *_note_differences(before, after),
    ]


def input_differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Difference]:
    old, new = ({(it.group, it.field.name): it for it in stated_inputs(x)} for x in (before, after))
    found = []
    for key, it in (old | new).items():
        absent = it._replace(value=None)
        found += _changed(old.get(key, absent), new.get(key, absent))
    return found + _segment_differences(segments_of(before), segments_of(after))


def _changed(was: Stated, now: Stated) -> list[Difference]:
    """Return the difference, if there is one, with as many digits as it takes to show."""
    for digits in (INPUT_DIGITS, _COMPARED_DIGITS):
        if was.value != now.value and was.text(digits) != now.text(digits):
            return [Difference(now.name, was.text(digits), now.text(digits))]
    return []


def check_figures(check: CheckOutcome) -> tuple[str, str]:
    """The actual value and the limit, each with its unit."""
    return check_quantities(check.id, check.actual, check.limit, check.unit)


def _unequal(before: Mapping[str, str], after: Mapping[str, str]) -> list[Difference]:
    return [
        Difference(name, before.get(name, ABSENT), after.get(name, ABSENT))
        for name in {**before, **after}
        if before.get(name) != after.get(name)
    ]


def _verdict(outcome: Outcome | None) -> str:
    if outcome is None:
        return _("No result")
    return _(STATUS_WORDS[outcome.status]) if outcome.status else _("No drive chosen")


def _headline(outcome: Outcome) -> dict[str, str]:
    return {_("Verdict"): _verdict(outcome), _("Order code"): outcome.designation or ABSENT}


def _counts(outcome: Outcome) -> dict[str, str]:
    name = _("Variants marked “{verdict}”")
    return {
        name.format(verdict=_(STATUS_WORDS[status])): str(count)
        for status, count in outcome.counts.items()
    }


def _governing_difference(before: Outcome, after: Outcome) -> Iterator[Difference]:
    """By id: a file and a result of format 1 hold English titles, whoever reads them."""
    if before.governing != after.governing:
        titles = {check.id: check.title for check in (*before.checks, *after.checks)}
        was, now = (titles.get(outcome.governing, ABSENT) for outcome in (before, after))
        yield Difference(_("Governing check"), was, now)


def _check_differences(before: Outcome, after: Outcome) -> Iterator[Difference]:
    old, new = ({check.id: check for check in outcome.checks} for outcome in (before, after))
    for check_id, check in {**old, **new}.items():
        was, now = old.get(check_id), new.get(check_id)
        if was and now and _same_check(was, now):
            continue
        texts = _check_text(was), _check_text(now)
        if was and now and texts[0] == texts[1]:
            texts = _precise_text(was), _precise_text(now)
        yield Difference(check.title, *texts)


def _same_check(was: CheckOutcome, now: CheckOutcome) -> bool:
    """Another processor or NumPy version may move a figure's last bits."""
    figures = ((was.actual, now.actual), (was.limit, now.limit))
    return (was.status, was.estimated) == (now.status, now.estimated) and all(
        math.isclose(*pair, rel_tol=1e-9, abs_tol=1e-9) for pair in figures
    )


def _check_text(check: CheckOutcome | None) -> str:
    if check is None:
        return _(STATUS_WORDS["skipped"])
    actual, limit = check_figures(check)
    figures = against_limit(check.id, actual, limit, check.utilization)
    if check.estimated and check.utilization is not None:
        phrase = _("{actual} against {limit} ({used}, estimated)")
        figures = phrase.format(actual=actual, limit=limit, used=used_text(check.utilization))
    return f"{_(STATUS_WORDS[check.status])}: {figures}"


def _precise_text(check: CheckOutcome) -> str:
    actual, limit = quantity(check.actual, check.unit, 10), quantity(check.limit, check.unit, 10)
    if check.utilization is None:
        return against_limit(check.id, actual, "", None)
    return _("{actual} against {limit}").format(actual=actual, limit=limit)


def _note_differences(before: Outcome, after: Outcome) -> Iterator[Difference]:
    """By id: a note's wording may change from one version to the next."""
    old, new = ({note.id: note.text for note in outcome.notes} for outcome in (before, after))
    for note_id in {**old, **new}:
        if (note_id in old) != (note_id in new):
            yield Difference(_("Note"), old.get(note_id, ABSENT), new.get(note_id, ABSENT))


def _segment_differences(
    before: Sequence[Mapping[str, float]], after: Sequence[Mapping[str, float]]
) -> list[Difference]:
    """Lines the cycles up from both ends, so that one inserted segment is one difference."""
    start = _common_length(before, after)
    end = _common_length(before[start:][::-1], after[start:][::-1])
    old, new = before[start : len(before) - end], after[start : len(after) - end]
    found = []
    for index in range(max(len(old), len(new))):
        name = _("Segment {number}").format(number=start + index + 1)
        if index >= min(len(old), len(new)):
            found.append(Difference(name, _segment_text(old, index), _segment_text(new, index)))
            continue
        for key, field in SEGMENT.items():
            # Only a braked segment stores that key.
            was, now = (Stated(field, it[index].get(key, False), name) for it in (old, new))
            found += _changed(was, now)
    if len(found) > _MOST_CELLS:
        count = len(found) - _MOST_CELLS
        more = ngettext(
            "{count} more difference in the segments",
            "{count} more differences in the segments",
            count,
        ).format(count=count)
        found[_MOST_CELLS:] = [Difference(more, "…", "…")]
    return found


def _common_length(first: Sequence[object], second: Sequence[object]) -> int:
    unequal = (index for index, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(unequal, min(len(first), len(second)))


def _segment_text(segments: Sequence[Mapping[str, float]], index: int) -> str:
    if index >= len(segments):
        return ABSENT
    return ", ".join(Stated(it, segments[index][it.name]).text() for it in SEGMENT_FIELDS)
