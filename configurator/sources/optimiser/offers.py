"""An answer of the optimiser as its page shows it: before and after, in words and figures."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from configurator.charts.before_after import before_after_chart
from configurator.charts.chart import Chart
from configurator.cycles.machines import Machine, Move
from configurator.cycles.machines.motion import ramp_times_s
from configurator.drives.assessment import Assessment
from configurator.drives.findings import figure_text
from configurator.drives.keys import key_of
from configurator.drives.optimiser.answer import Answer, entered_in
from configurator.drives.optimiser.timings import has_ramps
from configurator.inputs.application import Application
from configurator.inputs.table import MOVE
from configurator.inputs.words import cell_words
from configurator.sizing.formatting import figure, quantity, with_units_attached
from configurator.sizing.rules import Duty
from configurator.sizing.windows import HOUR_S


class Row(NamedTuple):
    name: str
    before: str
    after: str


class Offer(NamedTuple):
    id: str
    title: str
    summary: str
    figures: list[Row]
    moves: list[Row]
    remarks: list[str]
    chart: Chart
    drive_key: str
    machine_json: str


class Findings(NamedTuple):
    """All that an optimiser's page says."""

    offers: Sequence[Offer] = ()
    sentences: Sequence[str] = ()
    """Stand where there is no offer."""
    remarks: Sequence[str] = ()


class Present(NamedTuple):
    """What an offer is compared with. It has no assessment if no drive suits."""

    application: Application
    assessment: Assessment | None


def offer_of(
    offer_id: str, title: str, summary: str, present: Present, answer: Answer, *remarks: str
) -> Offer:
    """Return the offer for an answer that has a drive."""
    after = answer.assessment
    assert after is not None
    duty, machine = present.application.duty(), entered_in(answer.application).machine
    earlier = {key: text for key, _name, text in _figures(duty, present.assessment)}
    later = _figures(after.duty, after)
    no_stop = [_("The emergency stop was not checked.")] if after.skipped else []
    return Offer(
        id=offer_id,
        title=title,
        summary=summary,
        figures=[Row(name, earlier.get(key, "–"), text) for key, name, text in later],
        moves=list(_changed_moves(entered_in(present.application).machine, machine)),
        remarks=[*remarks, *answer.remarks, *no_stop],
        chart=before_after_chart(duty.cycle, after.duty.cycle),
        drive_key=key_of(after.choice),
        machine_json=machine.model_dump_json(exclude_defaults=True),
    )


def cycles_an_hour(duty: Duty) -> str:
    return figure(HOUR_S / duty.summary.total_s, 3)


def _figures(duty: Duty, assessment: Assessment | None) -> Iterator[tuple[str, str, str]]:
    """Yield each figure's key, name and text."""
    if assessment:
        reserve = figure_text(assessment.fit, "reserve_percent")
        yield "drive", _("Drive"), assessment.designation
        yield "price", _("Price category"), "€" * (assessment.family.price_category or 0) or "–"
        yield "mass", _("Mass"), quantity(assessment.drive.mass_kg, "kg")
        yield "reserve", _("Load reserve"), "–" if assessment.status == "fail" else reserve
    yield "time", _("Cycle time"), quantity(duty.summary.total_s, "s")
    yield "rate", _("Cycles an hour"), cycles_an_hour(duty)
    yield "speed", _("Top speed at the output"), quantity(duty.summary.n2max_rpm, "rpm")
    yield "torque", _("Peak torque"), quantity(duty.summary.m2acc_nm, "Nm")
    if stop := duty.conditions.emergency_stop:
        yield "stop", _("Emergency-stop torque"), quantity(abs(stop.torque_nm), "Nm")


def _changed_moves(before: Machine, after: Machine) -> Iterator[Row]:
    for number, (old, new) in enumerate(zip(before.moves, after.moves, strict=True), start=1):
        if old != new:
            yield Row(_("Move {number}").format(number=number), _timing(old), _timing(new))


def _timing(move: Move) -> str:
    time = quantity(move.move_time_s, "s")
    if not has_ramps(move):
        return f"{time}, {cell_words(MOVE['profile'], move.profile)}"
    up, down = (quantity(ramp_s, "s") for ramp_s in ramp_times_s(move))
    text = _("{time}, ramps {up} and {down}").format(time=time, up=up, down=down)
    return with_units_attached(text)
