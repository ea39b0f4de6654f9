"""One function per page, from validated input to all that the page says."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from configurator.drives.assessment import Assessment, assess
from configurator.drives.fit import fit_of
from configurator.drives.optimiser.answer import Answer, entered_in
from configurator.drives.optimiser.shortest import shortest_cycle
from configurator.drives.optimiser.smallest import expense, smallest_drive
from configurator.drives.optimiser.timings import SHORTEST_RAMP_S
from configurator.drives.optimiser.variations import (
    USUAL_SIZES_MM,
    can_be_varied,
    with_another_law,
    with_another_size,
)
from configurator.drives.recommendation import recommend
from configurator.drives.selection import Options, select
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.checks import CHECKS
from configurator.sizing.formatting import quantity
from configurator.sizing.open_points import cycle_open_points
from configurator.sources.optimiser.offers import Findings, Offer, Present, cycles_an_hour, offer_of


def smaller_drives(application: Application, options: Options, order: OrderOptions) -> Findings:
    """Return an offer for each kind of change that gives a more economical drive."""
    snapshot, entered = current_snapshot(), entered_in(application)
    present = Present(application, _recommended(snapshot, application, options, order))
    ramps = smallest_drive(snapshot, application, options, order)
    answers, remarks = {"ramps": ramps}, []
    if can_be_varied(entered):
        answers["law"] = with_another_law(snapshot, application, options, order)
        answers["size"] = with_another_size(snapshot, application, options, order)
    else:
        remarks.append(_("The cycle is too long to try other motion laws and sizes as well."))
    if entered.own_keys and entered.machine.kind in USUAL_SIZES_MM:
        remarks.append(
            _(
                "No other pinion, pulley or lead was tried, because the emergency stop, load "
                "inertia or force distance that you entered holds for the present one."
            )
        )
    if offers := list(_smaller_offers(present, answers)):
        return Findings(offers, remarks=remarks)
    if present.assessment:
        text = _("No smaller drive was found: {drive} remains the most economical one.")
        text = text.format(drive=present.assessment.designation)
    else:
        text = _("No motion was found with which a drive passes and meets your requirements.")
    return Findings(
        sentences=[text, *_open_points(application)], remarks=[*ramps.remarks, *remarks]
    )


def faster_cycle(application: Application, drive: DriveChoice, order: OrderOptions) -> Findings:
    """Return the offer of the drive's shortest cycle, or say why there is none."""
    snapshot = current_snapshot()
    before = assess(snapshot, application, drive, order)
    answer = shortest_cycle(snapshot, application, drive, order)
    after, limits = answer.assessment, _limits_text(answer, before)
    if after is None:
        text = _("No motion was found with which this drive passes and meets your requirements.")
        causes = [_("In the way: {limits}.").format(limits=limits)] if limits else []
        causes += [point.text for point in before.open_points]
        return Findings(sentences=[text, *causes], remarks=answer.remarks)
    limited = _("What limits it: {limits}.").format(limits=limits)
    if not limits:
        limited = _(
            "No check is at its limit. A faster motion would need ramps below {ramp}, or fall "
            "under a stricter rule of the catalog."
        ).format(ramp=quantity(SHORTEST_RAMP_S, "s"))
    figures = {
        "time": quantity(after.duty.summary.total_s, "s"),
        "after": cycles_an_hour(after.duty),
        "before": cycles_an_hour(before.duty),
    }
    if not answer.improved:
        text = _("No shorter cycle was found: {time} remains, or {after} cycles an hour.")
        sentences = [text.format(**figures), *([limited] if limits else [])]
        return Findings(sentences=sentences, remarks=answer.remarks)
    title = _("{after} cycles an hour in place of {before}")
    summary = _("The shortest cycle takes {time}.")
    if after.duty.summary.total_s > before.duty.summary.total_s:
        summary = _("The cycle is too fast for this drive, which needs {time}.")
    summary = f"{summary.format(**figures)} {limited}"
    present = Present(application, before)
    return Findings([offer_of("faster", title.format(**figures), summary, present, answer)])


def _recommended(
    snapshot: Snapshot, application: Application, options: Options, order: OrderOptions
) -> Assessment | None:
    """Return the recommended drive's assessment, if it passes and meets every requirement."""
    selection = select(snapshot, application.duty(), options)
    best = recommend(selection, fit_of(selection, order))
    if best is None or best.unmet or best.needs_review:
        return None
    return assess(snapshot, application, snapshot.listed[best.index].choice, order)


def _smaller_offers(present: Present, answers: dict[str, Answer]) -> Iterator[Offer]:
    """Yield the offers that beat the present drive, the most economical first."""
    found = [(expense(it.assessment.fit), name) for name, it in answers.items() if it.assessment]
    for cost, name in sorted(found, key=lambda entry: entry[0]):
        answer, before = answers[name], present.assessment
        if answer.assessment and answer.improved and not (before and cost >= expense(before.fit)):
            title, *remarks = _change_words(name, answer)
            summary = _("{drive} then passes and meets your requirements, in the same cycle time.")
            summary = summary.format(drive=answer.assessment.designation)
            yield offer_of(name, title, summary, present, answer, *remarks)


def _change_words(name: str, answer: Answer) -> list[str]:
    """Return an offer's title, and what else must be known about its kind of change."""
    if name == "ramps":
        return [_("With other ramps")]
    if name == "law":
        return [_("With another motion law")]
    machine = entered_in(answer.application).machine
    titles = {
        "rack_pinion": _("With a pinion of {size} pitch diameter"),
        "belt": _("With a pulley of {size} pitch diameter"),
        "screw": _("With a screw of {size} lead"),
    }
    key, _sizes = USUAL_SIZES_MM[machine.kind]
    caveat = _(
        "The part's own strength was not checked, and its inertia and efficiency were kept. Enter "
        "those of the part that you choose."
    )
    return [titles[machine.kind].format(size=quantity(getattr(machine, key), "mm")), caveat]


def _limits_text(answer: Answer, assessment: Assessment) -> str:
    titles = {kind.id: _(kind.title) for kind in CHECKS}
    titles |= {finding.key: finding.title for finding in assessment.requirements}
    return "; ".join(titles[key] for key in answer.limits)


def _open_points(application: Application) -> list[str]:
    return [point.text for point in cycle_open_points(application.duty())]
