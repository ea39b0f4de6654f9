"""The result list for a terminal, which is always English and SI."""

from collections.abc import Iterator, Sequence

from configurator.drives import advice
from configurator.drives.alternatives import alternatives, headline, why
from configurator.drives.assessment import DutyAssessment
from configurator.drives.brake import brake_warning
from configurator.drives.display import cycle_facts
from configurator.drives.findings import findings, required_texts
from configurator.drives.listing import Entry, Group, Listing
from configurator.drives.oversizing import oversizing_remarks
from configurator.inputs.words import condition_words
from configurator.sizing.formatting import quantity, used_text

_SHOWN = 20


def result_text(listing: Listing) -> str:
    duty, counts = listing.selection.duty, listing.selection.counts
    found = DutyAssessment(listing.snapshot, duty)
    facts = (f"{fact.name} {fact.text}" for fact in cycle_facts(found.cycle))
    lines = [
        "Conditions: {conditions}".format(conditions=", ".join(condition_words(duty.conditions))),
        "Cycle: {figures}".format(figures=", ".join(facts)),
        *(f"Note: {note.text}" for note in found.shown_notes),
        *filter(None, [brake_warning(duty, listing.query.order)]),
        *(f"Open point: {point.text}" for point in found.open_points),
        "Drives: {pass} pass, {review} need a review, {fail} fail".format(**counts),
        "",
        *_recommendation(listing),
    ]
    groups, motors = listing.groups(listing.ordered, slice(_SHOWN))
    if groups:
        lines += ["", *_table(groups)]
    if motors > _SHOWN:
        lines.append(f"The first {_SHOWN} of {motors} geared motors.")
    if causes := advice.why_nothing_passes(listing.selection):
        heading = "No drive passes in the layout that you require."
        lines += ["", heading if counts["pass"] else "No drive passes.", *causes]
        if nearest := advice.nearest_misses(listing):
            lines += ["", "Nearest misses:", *_table(nearest)]
    if unrated := [size.name for _family, sizes in advice.unrated_sizes(listing) for size in sizes]:
        lines += ["", f"May be large enough, torque ratings needed: {', '.join(unrated)}"]
    lines += ["", "Not checked:", *(f"- {gap.text}" for gap in found.not_checked)]
    return "\n".join(lines)


def _recommendation(listing: Listing) -> Iterator[str]:
    """Yield the recommended drive against each requirement, or the requirements alone."""
    selection = listing.selection
    fit, recommended = listing.fit, listing.recommended
    if recommended is None:
        yield "Requirements:"
        yield from (f"- {text}" for text in required_texts(selection.duty) or ["none"])
        return
    heading = headline(needs_review=recommended.needs_review, misses=bool(recommended.unmet))
    yield f"{heading}: {_name(listing, recommended.index)}"
    yield why(selection, fit, recommended)
    yield from oversizing_remarks(listing)
    for finding in findings(fit, recommended.index):
        yield f"- {finding.text} {finding.state_word}."
    for other in alternatives(selection, fit, recommended):
        yield f"{other.label}: {_name(listing, other.index)}. {other.reason}"


def _name(listing: Listing, index: int) -> str:
    entry = Entry(listing, index)
    return f"{entry.designation}, {quantity(entry.variant.drive.n1n_rpm, 'rpm')}"


def _table(groups: Sequence[Group]) -> list[str]:
    header = "Designation", "n1N", "Status", "Governing check", "Used", "Also with"
    rows = [header, *map(_row, groups)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _row(group: Group) -> tuple[str, ...]:
    first = group.first
    others = (it for it in group.entries if it is not first and it.status == first.status)
    return (
        first.designation,
        quantity(first.variant.drive.n1n_rpm, "rpm"),
        first.status,
        first.governing.title,
        used_text(first.utilization),
        " ".join(it.variant.load.shaft + (it.variant.load.bearing or "") for it in others),
    )
