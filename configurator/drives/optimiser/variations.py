"""Changes other than the ramps that would let a smaller drive do: a motion law, or a usual size."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from pydantic import ValidationError

from configurator.cycles.machines import Machine
from configurator.cycles.machines.laws import LAWS
from configurator.cycles.machines.motion import is_pause
from configurator.drives.fit import fit_of
from configurator.drives.optimiser.answer import Answer, entered_in, first_confirmed
from configurator.drives.optimiser.entered import Entered
from configurator.drives.optimiser.smallest import expense, smallest_drive
from configurator.drives.optimiser.timings import is_left_alone
from configurator.drives.recommendation import recommend
from configurator.drives.selection import Options, select
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.inputs.order_options import OrderOptions

USUAL_SIZES_MM = {
    "rack_pinion": ("diameter_mm", (32, 40, 48, 60, 72, 80, 96, 120, 150, 200, 240)),
    "belt": ("diameter_mm", (32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400)),
    "screw": ("lead_mm", (4, 5, 10, 16, 20, 25, 32, 40, 50)),
}
MOST_VARIED_MOVES = 20
_MOST_VARIED_SEGMENTS = 2000
_MOST_SIZE_FACTOR = 2


def can_be_varied(entered: Entered) -> bool:
    """Tell whether the cycle is short enough to try every law and size on it."""
    few_moves = len(entered.machine.moves) <= MOST_VARIED_MOVES
    return few_moves and len(entered.derived.segments) <= _MOST_VARIED_SEGMENTS


def with_another_law(
    snapshot: Snapshot,
    application: Application,
    options: Options | None = None,
    order: OrderOptions | None = None,
) -> Answer:
    """Return the most economical drive if all moves follow one law, or ramps in place of laws."""
    entered = entered_in(application)
    machines = [_with_profile(entered.machine, law) for law in LAWS]
    if any(move.profile in LAWS for move in entered.machine.moves):
        for ramped in _valid([_with_profile(entered.machine, "trapezoid", ramp_share=1 / 3)]):
            found = smallest_drive(snapshot, entered.with_machine(ramped), options, order)
            machines.append(entered_in(found.application).machine.model_dump())
    return _most_economical(snapshot, entered, machines, options, order)


def with_another_size(
    snapshot: Snapshot,
    application: Application,
    options: Options | None = None,
    order: OrderOptions | None = None,
) -> Answer:
    """Return the most economical drive with a usual pinion, pulley or lead near the present one.

    There is none beside an entered stop, inertia or y2, which hold for the present size only.
    """
    entered = entered_in(application)
    machine = entered.machine
    if machine.kind not in USUAL_SIZES_MM or entered.own_keys:
        return Answer(application, None)
    key, sizes_mm = USUAL_SIZES_MM[machine.kind]
    steps = {size: abs(math.log(size / getattr(machine, key))) for size in sizes_mm}
    near = [size for size in steps if 0 < steps[size] <= math.log(_MOST_SIZE_FACTOR) + 1e-9]
    machines = [machine.model_dump() | {key: size} for size in sorted(near, key=steps.__getitem__)]
    return _most_economical(snapshot, entered, machines, options, order)


def _with_profile(machine: Machine, profile: str, ramp_share: float = 0) -> dict[str, Any]:
    moves = []
    for move in machine.moves:
        ramp_s = round(move.move_time_s * ramp_share, 4)
        changes = {"accel_time_s": ramp_s, "decel_time_s": ramp_s, "jerk_time_s": None}
        kept = is_pause(move) or is_left_alone(move)
        moves.append(move.model_dump() | ({} if kept else changes | {"profile": profile}))
    return machine.model_dump() | {"moves": moves}


def _valid(machines: Iterable[dict[str, Any]]) -> Iterator[Machine]:
    for described in machines:
        try:
            yield Machine.model_validate(described)
        except ValidationError:
            continue


def _most_economical(
    snapshot: Snapshot,
    entered: Entered,
    machines: Iterable[dict[str, Any]],
    options: Options | None,
    order: OrderOptions | None,
) -> Answer:
    """Return the answer for the machine with the most economical drive; of equals, the first."""
    ranked = []
    for machine in _valid(machines):
        application = entered.with_machine(machine)
        selection = select(snapshot, application.duty(), options)
        fit = fit_of(selection, order)
        best = recommend(selection, fit)
        if best and not best.unmet and not best.needs_review:
            proposal = application, snapshot.listed[best.index].choice
            ranked.append((expense(fit, best.index), proposal))
    ranked.sort(key=lambda entry: entry[0])
    return first_confirmed(snapshot, entered, (proposal for _rank, proposal in ranked), order)
