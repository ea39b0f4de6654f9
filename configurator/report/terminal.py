"""The result list for a terminal."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from configurator.drives import advice
from configurator.drives.alternatives import alternatives, why
from configurator.drives.assessment import cycle_figures
from configurator.drives.display import condition_words, cycle_facts, shown_notes
from configurator.drives.findings import findings, required_texts
from configurator.drives.listing import Entry, Group, Listing
from configurator.drives.ordering.brake import brake_warning
from configurator.drives.oversizing import oversizing_remarks
from configurator.sizing.formatting import figure, used_text
from configurator.sizing.not_checked import not_checked
from configurator.sizing.notes import cycle_notes
from configurator.sizing.open_points import duty_open_points

_SHOWN = 20
_HEADER = ("Designation", "n1N", "Status", "Governing check", "Used", "Also with")


def result_text(listing: Listing) -> str:
    duty, counts = listing.selection.duty, listing.selection.counts
    facts = (f"{fact.name.lower()} {fact.text}" for fact in cycle_facts(cycle_figures(duty)))
    points = duty_open_points(duty, listing.snapshot.variants.families)
    lines = [
        f"Conditions: {', '.join(condition_words(duty.conditions))}",
        f"Cycle: {', '.join(facts)}",
        *(f"Note: {note.text}" for note in shown_notes(cycle_notes(duty))),
        *filter(None, [brake_warning(duty, listing.query.order)]),
        *(_("Open point: {text}").format(text=point.text) for point in points),
        f"Drives: {counts['pass']} pass, {counts['review']} need a review, {counts['fail']} fail",
        "",
        *_recommendation(listing),
    ]
    groups, motors = listing.groups(listing.ordered, slice(_SHOWN))
    if groups:
        lines += ["", *_table(groups)]
    if motors > _SHOWN:
        lines.append(f"The first {_SHOWN} of {motors} geared motors.")
    if causes := advice.why_nothing_passes(listing.selection):
        heading = _("No drive passes in the layout that you require.")
        lines += ["", heading if counts["pass"] else _("No drive passes."), *causes]
        if nearest := advice.nearest_misses(listing):
            lines += ["", _("Nearest misses:"), *_table(nearest)]
    if unrated := [size.name for _, sizes in advice.unrated_sizes(listing) for size in sizes]:
        lines += ["", f"May be large enough, torque ratings needed: {', '.join(unrated)}"]
    lines += ["", _("Not checked:"), *(f"- {gap.text}" for gap in not_checked(duty))]
    return "\n".join(lines)


def _recommendation(listing: Listing) -> Iterator[str]:
    """Yield the recommended drive against each requirement, or the requirements alone."""
    selection = listing.selection
    fit, recommended = listing.fit, listing.recommended
    if recommended is None:
        yield _("Requirements:")
        yield from (f"- {text}" for text in required_texts(selection.duty) or [_("none")])
        return
    yield _("Recommended: {drive}").format(drive=_name(listing, recommended.index))
    yield why(selection, fit, recommended)
    yield from oversizing_remarks(listing)
    for finding in findings(fit, recommended.index):
        yield f"- {finding.text} {finding.state_word}."
    for other in alternatives(selection, fit, recommended):
        yield f"{other.label}: {_name(listing, other.index)}. {other.reason}"


def _name(listing: Listing, index: int) -> str:
    entry = Entry(listing, index)
    return f"{entry.designation}, {figure(entry.variant.drive.n1n_rpm)} rpm"


def _table(groups: Sequence[Group]) -> list[str]:
    rows = [_HEADER, *map(_row, groups)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _row(group: Group) -> tuple[str, ...]:
    first = group.first
    others = (it for it in group.entries if it is not first and it.status == first.status)
    return (
        first.designation,
        f"{figure(first.variant.drive.n1n_rpm)} rpm",
        first.status,
        first.governing.title,
        used_text(first.utilization),
        " ".join(it.variant.load.shaft + (it.variant.load.bearing or "") for it in others),
    )
