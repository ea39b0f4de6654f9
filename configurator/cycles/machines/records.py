"""What describes a machine, and what makes a description impossible."""

from collections.abc import Iterator
from itertools import chain, islice, pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from configurator.cycles.machines import mechanics
from configurator.cycles.machines.cutting import TooManyPiecesError
from configurator.cycles.machines.kinds import KINDS, mechanism_of
from configurator.cycles.machines.kinds.base import Problem
from configurator.cycles.machines.motion import SHORTEST_PHASE_S, ramp_times_s
from configurator.cycles.machines.stretches import placed_moves
from configurator.cycles.segment import MAX_SEGMENTS, Load, Record
from configurator.sizing.formatting import figure, quantity, quantity_at_least
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

MAX_MOVES = 200
MAX_CAM_POINTS = 4000
RAMP_TOO_SHORT = gettext_noop("A ramp takes at least 0.001 s: no torque changes speed in no time.")

Kind = Literal["rotary", "rack_pinion", "belt", "screw", "hoist", "slider_crank"]
Profile = Literal[
    "trapezoid",
    "triangle",
    "jerk_limited",
    "harmonic",
    "cycloidal",
    "modified_sine",
    "modified_trapezoid",
    "poly345",
    "poly4567",
    "constant",
    "cam",
]
Wheel = Literal["chain", "toothed_belt", "gear", "v_belt", "flat_belt"]
_Amount = Annotated[float, Field(ge=0, le=1e9)]
_Length = Annotated[float, Field(ge=0, le=1e5)]
_Time = Annotated[float, Field(ge=0, le=1e6)]
_Cam = Annotated[
    list[Annotated[list[Load], Field(min_length=2, max_length=2)]],
    Field(
        min_length=2,
        max_length=MAX_CAM_POINTS,
        description="Pairs of a time or master angle, and a position in mm or degrees. The "
        "table is stretched to last move_time_s.",
    ),
]

_CLOSEST_CAM_POINTS = 1e-9
_SHORTEST_RAMP_S = 0.001
_LEAST_TRAVEL = 1e-6


class Move(Record):
    """From rest to rest, then a dwell. A negative distance or angle moves back, or down.

    Without either, or a cam table, the move is a pause. A ramp of 0 s is a step in speed.
    The profile `constant` runs without a stop.
    """

    distance_mm: Load = 0
    angle_deg: Load = 0
    move_time_s: _Time = 0
    profile: Profile = "trapezoid"
    accel_time_s: _Time = 0
    decel_time_s: _Time = 0
    jerk_time_s: Annotated[float, Field(ge=1e-4, le=1e6)] | None = None
    dwell_s: _Time = 0
    payload_kg: _Amount = 0
    process_force_n: Load = 0
    process_torque_nm: Load = 0
    cam: _Cam | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        _refuse(self, chain(_ramp_problems(self), _cam_problems(self)))
        return self


class Machine(Record):
    kind: Kind
    moves: Annotated[list[Move], Field(min_length=1, max_length=MAX_MOVES)]
    inertia_kgm2: _Amount = 0
    efficiency: Annotated[float, Field(ge=0.01, le=1)] = 1
    ratio: Annotated[float, Field(ge=0.001, le=10_000)] = 1
    shaft_load_share: Annotated[float, Field(ge=0, le=1)] | None = None
    stop_time_s: Annotated[float, Field(ge=_SHORTEST_RAMP_S, le=1e6)] | None = None

    mass_kg: _Amount = 0
    incline_deg: Annotated[float, Field(ge=-90, le=90)] = 0
    friction: Annotated[float, Field(ge=0, le=10)] = 0
    lead_mm: _Length = 0
    diameter_mm: _Length = 0
    helix_deg: Annotated[float, Field(ge=-60, le=60)] = 0
    pressure_deg: Annotated[float, Field(ge=0, le=45)] = 20
    pretension_n: _Amount = 0

    friction_torque_nm: _Amount = 0
    gravity_torque_nm: Load = 0
    payload_radius_mm: _Length = 0
    radial_force_n: Load = 0
    axial_force_n: Load = 0
    y2_mm: Annotated[float, Field(ge=0, le=1e4)] = 0
    axis: Literal["vertical", "horizontal"] | None = None
    table_mass_kg: _Amount = 0
    balanced: bool = False
    start_angle_deg: Annotated[float, Field(ge=-360, le=360)] = 0

    wheel: Wheel | None = None
    wheel_diameter_mm: _Length = 0

    counterweight_kg: _Amount = 0
    brake_in_dwell: bool = False
    crank_mm: _Length = 0
    rod_mm: _Length = 0
    offset_mm: Annotated[float, Field(ge=-1e5, le=1e5)] = 0

    @model_validator(mode="after")
    def _check(self) -> Self:
        own = mechanism_of(self).problems()
        _refuse(self, chain(own, _travel_problems(self), _wheel_problems(self)))
        _refuse(self, _range_problems(self))
        return self


def _refuse(record: Record, problems: Iterator[Problem]) -> None:
    """A plain ValueError would point at the record; this points at its fields."""
    errors = [
        InitErrorDetails(type=PydanticCustomError("impossible", message), loc=field, input=None)
        for field, message in problems
    ]
    if errors:
        raise ValidationError.from_exception_data(type(record).__name__, errors)


def _ramp_problems(move: Move) -> Iterator[Problem]:
    accel_s, decel_s = ramp_times_s(move)
    for field, ramp_s in (("accel_time_s", accel_s), ("decel_time_s", decel_s)):
        if 0 < ramp_s < _SHORTEST_RAMP_S:
            yield (field,), _(RAMP_TOO_SHORT)
    spare_s = move.move_time_s - accel_s - decel_s
    if spare_s < -SHORTEST_PHASE_S:
        yield (
            ("accel_time_s",),
            _(
                "The ramps take {up} + {down}, longer than the whole move of {time}. Shorten the "
                "ramps or lengthen the move."
            ).format(
                up=quantity(accel_s, "s", 6),
                down=quantity(decel_s, "s", 6),
                time=quantity(move.move_time_s, "s", 6),
            ),
        )
    elif move.profile == "triangle" and spare_s > SHORTEST_PHASE_S:
        yield (
            ("accel_time_s",),
            _(
                "A triangle's ramps fill the whole move of {time}. Leave both out to give each "
                "half of it."
            ).format(time=quantity(move.move_time_s, "s", 6)),
        )
    if move.jerk_time_s is None:
        return
    if move.profile != "jerk_limited":
        yield ("jerk_time_s",), _("Only the profile jerk_limited has a jerk time.")
    elif move.jerk_time_s > (longest_s := min(accel_s, decel_s) / 2):
        yield (
            ("jerk_time_s",),
            _("The jerk time is at most half of a ramp, here {time}.").format(
                time=quantity(longest_s, "s", 6)
            ),
        )


def _cam_problems(move: Move) -> Iterator[Problem]:
    if move.cam is None:
        if move.profile == "cam":
            yield ("cam",), _("Give the cam table: two columns, with at least two rows.")
        return
    if move.profile != "cam":
        yield ("cam",), _("Only the profile cam has a cam table.")
    for key in ("distance_mm", "angle_deg"):
        if getattr(move, key):
            yield (key,), _("The cam table gives the travel. Leave this out.")
    masters, positions = zip(*move.cam, strict=True)
    closest = max(_CLOSEST_CAM_POINTS * (max(masters) - min(masters)), _CLOSEST_CAM_POINTS)
    for number, (earlier, later) in enumerate(pairwise(masters), 2):
        if later - earlier < closest:
            message = _(
                "The time or master angle must rise from point to point, but point {number} has "
                "{later} after {earlier}."
            )
            words = {"later": figure(later, 6), "earlier": figure(earlier, 6)}
            yield ("cam",), message.format(number=number, **words)
            return
    if max(positions) - min(positions) < _LEAST_TRAVEL:
        yield ("cam",), _("The cam table never moves: all its positions are the same.")


def _travel_problems(machine: Machine) -> Iterator[Problem]:
    """A move without travel is a pause, unless its travel stands under the other kind's key."""
    kind = KINDS[machine.kind]
    field, (other, _process) = kind.travel_key, kind.other_move_keys
    moves_at_all = any(it.cam or abs(getattr(it, field)) >= _LEAST_TRAVEL for it in machine.moves)
    for index, move in enumerate(machine.moves):
        travel = 1 if move.cam else abs(getattr(move, field))
        if travel < _LEAST_TRAVEL and (travel or getattr(move, other) or not moves_at_all):
            yield ("moves", index, field), _(kind.no_travel_message)
        elif travel and move.move_time_s < 2 * _SHORTEST_RAMP_S:
            yield ("moves", index, "move_time_s"), _("A move takes at least 0.002 s.")


def _wheel_problems(machine: Machine) -> Iterator[Problem]:
    if machine.wheel and machine.wheel_diameter_mm < 1:
        message = _("Enter the wheel's pitch diameter, at least {least}.")
        yield ("wheel_diameter_mm",), message.format(least=quantity_at_least(1, "mm", 2))
    elif machine.wheel_diameter_mm and not machine.wheel:
        yield ("wheel",), _("Say which kind of wheel has this diameter.")


def _range_problems(machine: Machine) -> Iterator[Problem]:
    """Deriving here is what guarantees that a valid machine always has a cycle."""
    mechanism, room = mechanism_of(machine), MAX_SEGMENTS
    if mechanics.load_inertia_kgm2(mechanism) > 1e9:
        yield ("inertia_kgm2",), _("The load's inertia is far beyond any drive. Check the units.")
        return
    for index, (move, start) in enumerate(placed_moves(mechanism)):
        try:
            room -= len(list(islice(mechanics.move_segments(mechanism, move, start), room + 1)))
        except TooManyPiecesError:
            room = -1
        except ValidationError:
            yield (
                ("moves", index, "move_time_s"),
                _(
                    "This move gives speeds or loads far beyond any drive. Check the figures and "
                    "their units."
                ),
            )
            return
        if room < 0:
            too_many = _(
                "Following the changing load this far takes more than {most} segments. "
                "Describe fewer turns, moves or cam points: the cycle repeats anyway."
            )
            key = "cam" if move.cam else mechanism.travel_key
            yield ("moves", index, key), too_many.format(most=MAX_SEGMENTS)
            return
    try:
        mechanics.emergency_stop(mechanism)
    except ValidationError:
        yield (
            ("stop_time_s",),
            _(
                "This stop gives speeds or loads far beyond any drive. Check the figures and "
                "their units."
            ),
        )
