"""What a search found, as the ordinary check confirms it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pydantic import ValidationError

from configurator.cycles.machines import Machine
from configurator.cycles.machines.kinds import mechanism_of
from configurator.drives.assessment import Assessment, assess
from configurator.drives.optimiser.entered import Entered
from configurator.drives.optimiser.timings import has_ramps, is_left_alone
from configurator.drives.optimiser.trials import Trials
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.formatting import quantity
from tabular.translation import gettext as _

_NOTABLE_RELIEF = 0.5


class Answer(NamedTuple):
    application: Application
    """It has a machine, and no segments."""
    assessment: Assessment | None
    """It passes with nothing unmet. None if no such drive and motion were found."""
    improved: bool = False
    """If not, the motion is the one that was given."""
    remarks: tuple[str, ...] = ()
    limits: tuple[str, ...] = ()
    """The ids of the checks and the keys of the requirements that bar a shorter cycle."""


def entered_in(application: Application) -> Entered:
    """Return the application with its machine. Raises ValueError if it has none."""
    if application.machine is None:
        raise ValueError(_("The optimiser varies a machine's moves, so it needs a machine."))
    return Entered(application, application.machine)


def first_confirmed(
    snapshot: Snapshot,
    entered: Entered,
    proposals: Iterable[tuple[Application, DriveChoice]],
    order: OrderOptions | None,
) -> Answer:
    """Return the first proposal that is valid input, passes and meets every requirement."""
    for application, drive in proposals:
        try:
            Application.model_validate(application.model_dump())
        except ValidationError:
            continue
        assessment = assess(snapshot, application, drive, order)
        if assessment.status == "pass" and not assessment.unmet:
            improved = application.machine != entered.machine
            remarks = [*entered.remarks(application), *_nearly_slack(application.machine)]
            return Answer(application, assessment, improved, tuple(remarks))
    return Answer(entered.application, None)


def with_search_remarks(
    answer: Answer, trials: Trials, *, laws_too: bool, paced: bool = False
) -> Answer:
    """Return the answer with a remark on each thing that its search left untried."""
    moves, remarks = trials.entered.machine.moves, list(answer.remarks)
    if trials.cut_short:
        remarks.append(_("The cycle is too long for a full search, so a better motion may exist."))
    if paced and any(move.cam for move in moves):
        remarks.append(_("A cam table keeps its shape, so the rests within it change in step."))
    if not paced and any(map(is_left_alone, moves)):
        remarks.append(_("Cam tables and moves at constant speed stay as they are."))
    if laws_too and not all(has_ramps(move) or is_left_alone(move) for move in moves):
        remarks.append(_("A move that follows a motion law has no ramps to vary."))
    return answer._replace(remarks=tuple(remarks))


def _nearly_slack(machine: Machine | None) -> Iterator[str]:
    if machine and (relief := mechanism_of(machine).rope_relief) > _NOTABLE_RELIEF:
        yield _(
            "A ramp takes {share} of the pull off a rope. Make sure that it stays taut."
        ).format(share=quantity(100 * relief, "%", 2))
