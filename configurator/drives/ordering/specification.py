"""The order specification: the designation, and all else that an order has to state."""

from collections.abc import Iterator

from catalog.designations import housing_of
from configurator.drives.assessment import Assessment
from configurator.drives.brake import brake_warning
from configurator.drives.ordering import rules
from configurator.drives.stored import Stored
from configurator.inputs.order_options import OrderOptions
from configurator.sizing.checks import Status
from configurator.sizing.explain_drive import COOLING_NAMES
from configurator.sizing.formatting import figure, quantity
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

UNDECIDED = gettext_noop("Not decided yet")
LINE_NAMES = {
    "gear_unit": gettext_noop("Gear unit"),
    "shaft": gettext_noop("Shaft"),
    "housing": gettext_noop("Housing"),
    "bearing": gettext_noop("Bearing"),
    "backlash": gettext_noop("Backlash"),
    "motor": gettext_noop("Motor"),
    "brake": gettext_noop("Motor brake"),
    "encoder": gettext_noop("Encoder"),
    "position": gettext_noop("Installation position"),
    "output_side": gettext_noop("Output"),
    "seal": gettext_noop("Output shaft seal"),
    "plug_side": gettext_noop("Plug connectors"),
    "oil_tank": gettext_noop("Oil expansion tank"),
    "swivel": gettext_noop("Swivel operation"),
}
"""By the id of an `OrderLine`."""


class OrderLine(Stored):
    id: str
    name: str
    text: str


class OrderSpecification(Stored):
    designation: str
    warning: str
    """Why the drive should not be ordered as it stands; empty when nothing speaks against it."""
    lines: tuple[OrderLine, ...]
    open_points: tuple[str, ...]
    """What has to be settled before the order is complete."""
    conditions: tuple[str, ...]
    """What the ratings assume of the installation."""
    not_checked: tuple[str, ...] = ()
    brake_warning: str = ""
    """The part of `warning` which says that the load needs a brake and none is ordered."""

    def line(self, line_id: str) -> str | None:
        return next((line.text for line in self.lines if line.id == line_id), None)

    def as_text(self) -> str:
        """For pasting into a mail or an order form."""
        blocks = [
            [self.warning] if self.warning else [],
            [self.designation, *(f"{line.name}: {line.text}" for line in self.lines)],
            _listed(_("Still open:"), self.open_points),
            _listed(_("Not checked:"), self.not_checked),
            _listed(_("Installation conditions:"), self.conditions),
        ]
        return "\n\n".join("\n".join(block) for block in blocks if block)


def order_specification(assessment: Assessment, options: OrderOptions) -> OrderSpecification:
    options = rules.effective_options(assessment, options)
    lines = (*_drive_lines(assessment, options), *_option_lines(assessment, options))
    return OrderSpecification(
        designation=assessment.designation,
        warning=" ".join(_warnings(assessment, options)),
        lines=tuple(OrderLine(id=key, name=_(LINE_NAMES[key]), text=text) for key, text in lines),
        open_points=tuple(_open_points(assessment, options)),
        conditions=tuple(filter(None, _conditions(assessment))),
        not_checked=tuple(gap.text for gap in assessment.not_checked),
        brake_warning=brake_warning(assessment.duty, options),
    )


def caution(status: Status) -> str:
    """Return what to do about ordering a drive of this status; nothing for one that passes."""
    if status == "fail":
        return _("Do not order this drive for this application.")
    return _("Have the manufacturer review this drive first.") if status == "review" else ""


def _warnings(assessment: Assessment, options: OrderOptions) -> Iterator[str]:
    if assessment.status != "pass":
        yield from (caution(assessment.status), assessment.verdict)
    yield from _notes(assessment, "withdrawn")
    if warning := brake_warning(assessment.duty, options):
        yield warning


def _drive_lines(assessment: Assessment, options: OrderOptions) -> Iterator[tuple[str, str]]:
    family, drive, shaft = assessment.family, assessment.drive, assessment.shaft
    gear_unit = _("{gear_unit}, total ratio {ratio}")
    yield "gear_unit", gear_unit.format(gear_unit=drive.gear_unit, ratio=figure(drive.ratio))
    yield "shaft", f"{shaft.name} ({shaft.code})"
    if housing := housing_of(family, shaft.code, assessment.choice.housing):
        yield "housing", f"{housing.name} ({housing.code})"
    for bearing in family.bearings:
        if bearing.code == assessment.load.bearing:
            yield "bearing", f"{bearing.name} ({bearing.code})"
    if family.reduced_backlash_sizes:
        yield "backlash", _("Reduced") if assessment.choice.reduced_backlash else _("Standard")
    motor = _("{motor}, {speed} winding, {cooling}").format(
        motor=assessment.designation.split()[-1],
        speed=quantity(drive.n1n_rpm, "rpm"),
        cooling=_(COOLING_NAMES[assessment.duty.conditions.cooling]),
    )
    yield "motor", motor
    yield "brake", _("With brake") if options.brake else _("Without brake")
    encoder = _("Optical") if options.optical_encoder else _("Any type except optical")
    yield "encoder", encoder


def _option_lines(assessment: Assessment, options: OrderOptions) -> Iterator[tuple[str, str]]:
    family, position = assessment.family, assessment.duty.conditions.position
    if family.order_states_position:
        text = _("{position} (side {number} faces down)")
        yield "position", text.format(position=position, number=position[-1])
    if family.output_sides:
        yield "output_side", _side(options.output_side, _(UNDECIDED))
    if options.seal:
        yield "seal", options.seal
    if rules.plug_sides(assessment):
        yield "plug_side", _side(options.plug_side, _("Standard position"))
    if assessment.needs_oil_tank:
        yield "oil_tank", _side(options.oil_tank_side, _("Required; its side is not decided yet"))
    for text in _notes(assessment, "small_swivel"):
        yield "swivel", text


def _open_points(assessment: Assessment, options: OrderOptions) -> Iterator[str]:
    family = assessment.family
    yield from (point.text for point in assessment.open_points)
    if assessment.assumed_x2:
        yield _("Confirm where the radial force acts.") + f" {assessment.assumed_x2.text}"
    yield from _notes(assessment, "stop_needs_brake")
    if family.output_sides and options.output_side is None:
        yield _("Choose the output: {sides}.").format(sides=rules.sides_text(family.output_sides))
    if assessment.needs_oil_tank:
        if options.oil_tank_side is None:
            free = tuple(side for side in family.oil_tank_sides if side != options.plug_side)
            text = _("Choose where the oil expansion tank goes.")
            if free:
                text += " " + _("It can go on {sides}.").format(sides=rules.sides_text(free))
            yield text
        if options.plug_side is None:
            yield _(
                "Choose the side of the plug connectors. They cannot share the oil expansion "
                "tank's side, and their standard position is not in the catalog data."
            )
    if options.seal == "NBR" and rules.recommended_seal(assessment) == "FKM":
        duty = quantity(assessment.cycle.duty_percent, "%", 3)
        yield _("NBR is chosen, but at a duty of {duty} the catalog recommends FKM.").format(
            duty=duty
        )
    if assessment.choice.ratings:
        yield _("Have the manufacturer confirm the ratings, which were entered from a data sheet.")
    if options.brake:
        yield _("Have the brake sized: its holding torque, inertia and mass are not in the checks.")
    yield _(
        "Agree the motor's full designation (winding, encoder model, brake) with the "
        "manufacturer. The motor chapter is not in the catalog data."
    )


def _conditions(assessment: Assessment) -> Iterator[str]:
    family = assessment.family
    yield family.installation_conditions
    yield assessment.shaft.installation_conditions
    if family.order_states_position:
        yield _(
            "The oil fill suits the ordered position only: ask the manufacturer before a change."
        )
    if family.swivel_note and not _notes(assessment, "small_swivel"):
        yield _(
            "If a horizontal output is to swivel by ±90° or less, ask the manufacturer how to "
            "orient the shaft."
        )
    if family.max_gear_temperature_c is not None:
        yield _("Keep the gear unit's surface at {limit} or less.").format(
            limit=quantity(family.max_gear_temperature_c, "°C")
        )
    classes = (
        (_("gear unit {code}"), family.gear_protection_class),
        (_("motor {code}"), family.motor_protection_class),
    )
    if protection := "; ".join(part.format(code=code) for part, code in classes if code):
        yield _("Protection class: {classes}.").format(classes=protection)


def _notes(assessment: Assessment, note_id: str) -> list[str]:
    return [note.text for note in assessment.notes if note.id == note_id]


def _side(side: int | None, otherwise: str) -> str:
    return otherwise if side is None else _("On gear unit side {number}").format(number=side)


def _listed(heading: str, items: tuple[str, ...]) -> list[str]:
    return [heading, *(f"- {item}" for item in items)] if items else []
