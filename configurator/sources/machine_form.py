"""A machine as it was typed, valid or not. It is kept in the draft, one for each mechanism."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from pydantic import ValidationError

from configurator.cycles.machines import MAX_MOVES, Machine, inertia
from configurator.cycles.machines.kinds import KINDS
from configurator.inputs.machine_cards import MECHANISMS, card_name
from configurator.inputs.problems import limit_text, problems_in
from configurator.inputs.table import NO_WHEEL, Field
from configurator.sources import move_form
from configurator.sources.mechanisms import (
    PART_DEFAULTS,
    SHAPE_DEFAULTS,
    SHARE_BY_MOUNTING,
    machine_fields,
    part_fields,
)
from configurator.web.drafts import Draft
from configurator.web.editing import retyped, whole_number

MAX_PARTS = 50

_FIRST_KIND = "rotary"
_LARGEST_DIMENSION = 1e6
_MOUNTING, _MATERIAL = (Field(name, "", numeric=False) for name in ("mounting", "material"))


@dataclass(frozen=True)
class MachineForm:
    kind: str
    """The name of its card, which for most is the mechanism's kind."""
    figures: dict[str, str]
    moves: list[dict[str, str]]
    parts: list[dict[str, str]]

    @property
    def mechanism(self) -> str:
        return MECHANISMS[self.kind].kind

    @property
    def mounting(self) -> str:
        """The answer to where the mechanism sits. Until one is given, the share implies it."""
        usual = KINDS[self.mechanism].default_share
        share = self.figures.get("shaft_load_share", "").strip() or usual
        implied = {str(value): name for name, value in SHARE_BY_MOUNTING.items()}
        return self.figures.get("mounting") or implied.get(str(share), "shared")


class MachineReading(NamedTuple):
    """`messages` go by the inputs' names, such as "moves-0-dwell_s"."""

    machine: Machine | None
    messages: dict[str, str]
    part_inertias_kgm2: list[float | None]


def form_of(draft: Draft, kind: str | None = None) -> MachineForm:
    """What was last typed for the mechanism; else the draft's machine; else the defaults."""
    machine = draft.extras.machine or {}
    own = card_name(machine) if machine else None
    kind = kind or draft.extras.machine_kind or own or _FIRST_KIND
    if typed := draft.extras.machine_forms.get(kind):
        return MachineForm(**typed)
    if kind == own:
        moves = [move_form.texts_of(machine["kind"], move) for move in machine["moves"]]
        incline_deg = machine.get("incline_deg") or KINDS[machine["kind"]].default_incline_deg
        figures = move_form.as_texts(machine | {"incline_deg": incline_deg})
        return MachineForm(kind, figures, moves, [])
    return MachineForm(kind, dict(MECHANISMS[kind].figures), MECHANISMS[kind].moves, [])


def with_form(draft: Draft, form: MachineForm) -> Draft:
    forms = draft.extras.machine_forms | {form.kind: asdict(form)}
    return draft.with_extras(machine_forms=forms, machine_kind=form.kind)


def with_typed(form: MachineForm, typed: Mapping[str, object]) -> MachineForm:
    fields = [_MOUNTING, *machine_fields(form.mechanism)]
    return MachineForm(
        form.kind,
        retyped(form.figures, fields, typed),
        [
            move_form.with_typed(form.mechanism, move, typed, f"moves-{at}-")
            for at, move in enumerate(form.moves)
        ],
        [
            retyped(part, [_MATERIAL, *part_fields(part["shape"])], typed, f"parts-{at}-")
            for at, part in enumerate(form.parts)
        ],
    )


def act(form: MachineForm, action: str) -> tuple[MachineForm, str]:
    """Add, return or remove a move or a part. Also gives the id of what should get the focus."""
    verb, _, argument = action.partition(":")
    moves, parts, at = list(form.moves), list(form.parts), whole_number(argument)
    kind, focus = form.mechanism, ""
    if verb in {"copy_move", "return_move"} and at < len(moves) < MAX_MOVES:
        added = moves[at] if verb == "copy_move" else move_form.returning(kind, moves[at])
        moves.insert(at + 1, added)
        focus = f"moves-{at + 1}-{move_form.shown_instead(kind, added, KINDS[kind].travel_key)}"
    elif verb == "remove_move" and at < len(moves) > 1:
        del moves[at]
        focus = "add-move"
    elif verb == "add_part" and argument in SHAPE_DEFAULTS and len(parts) < MAX_PARTS:
        defaults = SHAPE_DEFAULTS[argument]
        parts.append({"shape": argument, **PART_DEFAULTS, **defaults})
        focus = f"parts-{len(parts) - 1}-{next(iter(defaults))}"
    elif verb == "remove_part" and at < len(parts):
        del parts[at]
        focus = "add-disc"
    return replace(form, moves=moves, parts=parts), focus


def read_machine(form: MachineForm) -> MachineReading:
    messages: dict[str, str] = {}
    data = _figures(form, messages)
    inertias = [_part_inertia(part, f"parts-{at}-", messages) for at, part in enumerate(form.parts)]
    if data.get("inertia_kgm2", 0) >= 0:
        data["inertia_kgm2"] = data.get("inertia_kgm2", 0) + sum(filter(None, inertias))
    moves = [
        move_form.read_move(form.mechanism, move, f"moves-{at}-", messages)
        for at, move in enumerate(form.moves)
    ]
    unread = {name.rpartition("-")[0] for name in messages if name.startswith("moves-")}
    messages = _forgotten(form, data, moves) | messages
    try:
        machine = Machine.model_validate(data | {"kind": form.mechanism, "moves": moves})
    except ValidationError as error:
        for path, message in problems_in(error.errors()):
            name = _field_name(form, path)
            # What a move lacks because one of its fields is faulty is no second fault.
            if name.rpartition("-")[0] not in unread:
                messages.setdefault(name, message)
        return MachineReading(None, messages, inertias)
    return MachineReading(None if messages else machine, messages, inertias)


def _field_name(form: MachineForm, path: str) -> str:
    """Return the name of the input at which a fault of the machine shows."""
    match path.split("."):
        case ["moves", at, key, *_within]:
            return f"moves-{at}-{move_form.shown_instead(form.mechanism, form.moves[int(at)], key)}"
        case parts:
            return "-".join(parts)


def _figures(form: MachineForm, messages: dict[str, str]) -> dict[str, Any]:
    """Returns the machine's keys but its moves. A field that the page hides is not read."""
    texts, share = form.figures, SHARE_BY_MOUNTING.get(form.mounting)
    wheel = None if texts.get("wheel") == NO_WHEEL else texts.get("wheel") or None
    hidden = {
        "shaft_load_share": share is not None,
        "wheel_diameter_mm": not wheel,
        "start_angle_deg": form.mechanism == "rotary" and texts.get("axis") != "horizontal",
    }
    fields = [it for it in machine_fields(form.mechanism) if it.numeric and not hidden.get(it.name)]
    chosen = {
        "shaft_load_share": share,
        "wheel": wheel,
        "axis": texts.get("axis") or None,
        "balanced": texts.get("balanced") == "1",
        "brake_in_dwell": texts.get("brake_in_dwell") == "1",
    }
    return chosen | move_form.read_numbers(fields, texts, "", messages)


def _forgotten(
    form: MachineForm, figures: Mapping[str, Any], moves: list[dict[str, Any]]
) -> dict[str, str]:
    """Return messages for empty fields that a machine may leave out, but that hide a load."""
    messages = {}
    loaded = form.mechanism == "rotary" and any(move.get("payload_kg") for move in moves)
    if loaded and not figures.get("payload_radius_mm") and not figures["balanced"]:
        messages["payload_radius_mm"] = _("Say how far from the axis the payload sits.")
    # A mechanism's own bearings close these open points, but take neither of the two loads.
    if figures["shaft_load_share"] == 0:
        if figures.get("ratio", 1) != 1 and not form.figures.get("wheel"):
            messages["wheel"] = _("Say what drives the further stage: a wheel pulls on the shaft.")
        if loaded and not figures["axis"]:
            messages["axis"] = _("Say how the axis lies: gravity may turn the payload.")
    return messages


def _part_inertia(part: Mapping[str, str], prefix: str, messages: dict[str, str]) -> float | None:
    faults: dict[str, str] = {}
    sizes = move_form.read_numbers(part_fields(part["shape"]), part, prefix, faults)
    units = {it.name: it.unit for it in part_fields(part["shape"])}
    for name, value in sizes.items():
        if not 0 <= value <= _LARGEST_DIMENSION:
            faults[prefix + name] = _("Must lie between 0 and {most}.").format(
                most=limit_text(_LARGEST_DIMENSION, units[name], upper=True)
            )
    outer_mm, inner_mm = sizes.get("outer_mm", 0), sizes.get("inner_mm", 0)
    if inner_mm and inner_mm >= outer_mm:
        faults.setdefault(f"{prefix}inner_mm", _("The bore must be smaller than the diameter."))
    if part["material"] not in inertia.DENSITIES_KG_M3:
        faults[f"{prefix}material"] = _("Choose a material.")
    messages.update(faults)
    if faults:
        return None
    density = inertia.DENSITIES_KG_M3[part["material"]]
    solid_kg = inertia.tube_mass_kg(outer_mm, inner_mm, sizes.get("length_mm", 0), density)
    mass_kg = sizes.get("mass_kg", solid_kg) * sizes.get("count", 1)
    own_kgm2 = inertia.tube_inertia_kgm2(mass_kg, outer_mm, inner_mm)
    return own_kgm2 + inertia.point_inertia_kgm2(mass_kg, sizes.get("radius_mm", 0))
