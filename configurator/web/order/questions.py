"""What the order page asks, which answers are impossible, and how it reads the replies."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from catalog.designations import DesignationError, housing_of
from configurator.drives.assessment import Assessment, assess_duty
from configurator.drives.brake import brake_warning, with_brake
from configurator.drives.ordering import rules
from configurator.drives.ordering.specification import UNDECIDED
from configurator.drives.resolution import DriveError
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.table import DRIVE, ORDER
from configurator.sizing.formatting import quantity
from configurator.sizing.notes import assumes_x2
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_SHARED = gettext_noop("The oil expansion tank and the plug connectors cannot share a side.")


class ImpossibleOrderError(ValueError):
    """A choice that this drive does not allow. The message is shown to the user."""


class Answer(NamedTuple):
    value: Any
    label: str
    hint: str = ""
    refusal: str = ""
    """Why it cannot be chosen; empty where it can."""
    status: str = ""
    """The verdict with this answer, where it changes the checks."""

    @property
    def key(self) -> str:
        """Return the value as a form sends it."""
        if isinstance(self.value, bool):
            return "yes" if self.value else "no"
        return "" if self.value is None else str(self.value)


class Question(NamedTuple):
    name: str
    """A field of DriveChoice or of OrderOptions."""
    chosen: Any
    answers: list[Answer]
    hint: str = ""
    warning: str = ""
    """What is unsafe about the chosen answer."""

    @property
    def title(self) -> str:
        return str((DRIVE | ORDER)[self.name].label)

    @property
    def chosen_key(self) -> str:
        """Return the chosen answer as a form sends it."""
        return Answer(self.chosen, "").key


def questions(assessment: Assessment, options: OrderOptions) -> list[Question]:
    options = rules.effective_options(assessment, options)
    return [
        *_design_questions(assessment),
        *_gear_unit_questions(assessment, options),
        *_motor_questions(assessment, options),
    ]


def read_replies(
    assessment: Assessment, options: OrderOptions, replies: Mapping[str, Any]
) -> tuple[DriveChoice, OrderOptions]:
    """Return the drive and options that the replies choose, or raise ImpossibleOrderError."""
    values = {}
    for question in questions(assessment, options):
        answers = {answer.key: answer.value for answer in question.answers}
        if question.name not in replies:
            values[question.name] = question.chosen
        elif replies[question.name] in answers:
            values[question.name] = answers[replies[question.name]]
        else:
            refusal = _("{question}: this drive has no such option.")
            raise ImpossibleOrderError(refusal.format(question=question.title))
    design = {name: values.pop(name) for name in DriveChoice.model_fields if name in values}
    design = _with_possible_housing(assessment, design)
    if refusal := _with_design(assessment, "", **design).refusal:
        raise ImpossibleOrderError(refusal)
    if values.get("oil_tank_side") and values["oil_tank_side"] == values.get("plug_side"):
        raise ImpossibleOrderError(_(_SHARED))
    # A standard seal that was only preselected must give way to FKM when the duty rises.
    if values.get("seal") == "NBR" == rules.recommended_seal(assessment):
        values["seal"] = None
    # Likewise, a brake that was left as preselected must follow the load when that changes.
    if options.brake is None and values["brake"] == with_brake(assessment.duty, options):
        values["brake"] = None
    return assessment.choice.model_copy(update=design), OrderOptions(**values)


def _design_questions(assessment: Assessment) -> Iterator[Question]:
    family, choice = assessment.family, assessment.choice
    for name, designs in (("shaft", family.shafts), ("bearing", family.bearings)):
        if len(designs) > 1:
            answers = [
                _with_design(assessment, f"{it.name} ({it.code})", **{name: it.code})._replace(
                    value=it.code
                )
                for it in designs
            ]
            yield Question(name, getattr(choice, name), answers)
    if housing := housing_of(family, choice.shaft, choice.housing):
        built = family.housings_with(choice.shaft)
        yield Question(
            "housing", housing.code, [Answer(it.code, f"{it.name} ({it.code})") for it in built]
        )
    if family.reduced_backlash_sizes:
        answers = [
            _with_design(assessment, label, reduced_backlash=reduced)._replace(value=reduced)
            for reduced, label in ((False, _("Standard")), (True, _("Reduced")))
        ]
        hint = _("Reduced backlash has an acceleration torque of its own, so the checks change.")
        yield Question("reduced_backlash", choice.reduced_backlash, answers, hint)


def _with_possible_housing(assessment: Assessment, design: dict[str, Any]) -> dict[str, Any]:
    """Return the design with the standard housing where its shaft lacks the chosen one."""
    choice = assessment.choice.model_copy(update=design)
    others = [it.code for it in assessment.family.housings_with(choice.shaft)[1:]]
    return design | {"housing": choice.housing if choice.housing in others else None}


def _with_design(assessment: Assessment, label: str, **design: Any) -> Answer:
    choice = assessment.choice.model_copy(update=_with_possible_housing(assessment, design))
    try:
        other = assess_duty(assessment.snapshot, assessment.duty, choice)
        return Answer(None, label, hint=_force_hint(other, design), status=other.status)
    except (DriveError, DesignationError) as error:
        return Answer(None, label, refusal=str(error))


def _force_hint(other: Assessment, design: Mapping[str, Any]) -> str:
    """Return where a shaft takes the radial force, as each assumes a point of its own."""
    if "shaft" not in design or not assumes_x2(other.duty):
        return ""
    hint = _("With the radial force {distance} from the shoulder")
    return hint.format(distance=quantity(other.x2_mm, "mm"))


def _gear_unit_questions(assessment: Assessment, options: OrderOptions) -> Iterator[Question]:
    family, position = assessment.family, assessment.duty.conditions.position
    if family.output_sides:
        answers = _sides(_(UNDECIDED), family.output_sides, position, {})
        yield Question("output_side", options.output_side, answers)
    if family.fkm_above_duty_percent is not None:
        above = _("Recommended above {duty} duty").format(
            duty=quantity(family.fkm_above_duty_percent, "%")
        )
        answers = [Answer("NBR", "NBR", _("The usual seal")), Answer("FKM", "FKM", above)]
        hint = _("This cycle's duty is {duty}.").format(
            duty=quantity(assessment.cycle.duty_percent, "%", 3)
        )
        yield Question("seal", options.seal, answers, hint)
    if sides := rules.oil_tank_sides(assessment):
        taken = {options.plug_side: _("Taken by the plug connectors")}
        answers = _sides(_(UNDECIDED), sides, position, taken)
        hint = _("In {position} this gear unit is supplied only with a tank.")
        hint = f"{hint.format(position=position)} {_(_SHARED)}"
        yield Question("oil_tank_side", options.oil_tank_side, answers, hint)
    if sides := rules.plug_sides(assessment):
        taken = {options.oil_tank_side: _("Taken by the tank")}
        answers = _sides(_("Standard"), sides, position, taken)
        hint = _(
            "The gear unit side that the motor's connectors face. Sides 5 and 6 lie along the "
            "motor's axis. Which side is standard is not in the catalog data."
        )
        yield Question("plug_side", options.plug_side, answers, hint)


def _sides(
    unset: str, sides: tuple[int, ...], position: str, refusals: Mapping[int | None, str]
) -> list[Answer]:
    down = _("Faces down in {position}").format(position=position)
    return [Answer(None, unset)] + [
        Answer(
            side,
            _("Side {number}").format(number=side),
            hint=down if position == f"EL{side}" else "",
            refusal=refusals.get(side, ""),
        )
        for side in sides
    ]


def _motor_questions(assessment: Assessment, options: OrderOptions) -> Iterator[Question]:
    longer = _("Makes the motor longer")
    brakes = [Answer(False, _("Without brake")), Answer(True, _("With brake"), longer)]
    hint = ""
    if assessment.duty.needs_brake:
        hint = _("This load needs a brake to hold it when the power is off.")
    warning = brake_warning(assessment.duty, options)
    yield Question("brake", options.brake, brakes, hint, warning)
    encoders = [Answer(False, _("Any type except optical")), Answer(True, _("Optical"), longer)]
    yield Question("optical_encoder", options.optical_encoder, encoders)
