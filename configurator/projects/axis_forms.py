"""The forms for a machine's axes, and for a drive that is asked for without a cycle."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.designations import DesignationError
from configurator.drives.ordering.rules import PLUG_SIDES
from configurator.drives.resolution import DriveError, resolve
from configurator.drives.snapshot import Snapshot
from configurator.inputs.choice import DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.table import APPLICATION, DRIVE, ORDER
from configurator.projects.forms import EditForm, LineField, quantity_field
from configurator.projects.models import Axis
from configurator.projects.unsized import axis_without_cycle


class MachineNameForm(EditForm):
    name = LineField(gettext_lazy("Name of the machine"), required=False)


class AxisForm(forms.Form):
    name = LineField(
        gettext_lazy("Name of the axis"),
        required=False,
        help_text=gettext_lazy("Optional. For example: X axis."),
    )
    quantity = quantity_field()


class UncheckedDriveForm(forms.Form):
    """The order options of a drive that has no application. Those left empty are undecided."""

    def __init__(self, data: Any, snapshot: Snapshot, choice: DriveChoice) -> None:
        """Raises DriveError if the catalog does not have the drive."""
        super().__init__(data, initial=choice.model_dump())
        self.snapshot, self.choice = snapshot, choice
        drive, _load = resolve(snapshot, choice)
        family = snapshot.data.families[drive.family]
        undecided = ("", _("Not decided yet"))
        if len(housings := family.housings_with(choice.shaft)) > 1:
            others = [(it.code, f"{it.name} ({it.code})") for it in housings[1:]]
            self._ask("housing", [("", f"{housings[0].name} ({housings[0].code})"), *others])
        if drive.size in family.reduced_backlash_sizes and drive.m2acc_reduced_backlash_nm:
            self._ask("reduced_backlash", [("False", _("Standard")), ("True", _("Reduced"))])
        if family.order_states_position:
            positions = APPLICATION["position"].choices
            self._ask("position", [undecided, *((it.value, it.value) for it in positions)])
        if family.output_sides:
            self._ask("output_side", [undecided, *_sides(family.output_sides)])
        if family.fkm_above_duty_percent is not None:
            self._ask("seal", [undecided, ("NBR", "NBR"), ("FKM", "FKM")])
        if family.order_states_plug_position:
            self._ask("plug_side", [undecided, *_sides(PLUG_SIDES)])
        self._ask("brake", [undecided, ("False", _("Without brake")), ("True", _("With brake"))])
        encoders = [("False", _("Any type except optical")), ("True", _("Optical"))]
        self._ask("optical_encoder", encoders)

    def clean(self) -> None:
        try:
            self.axis()
        except (DriveError, DesignationError) as error:
            raise forms.ValidationError(str(error)) from error

    def axis(self) -> Axis:
        """Return the drive with the options that were chosen, or before that with none."""
        entries = getattr(self, "cleaned_data", {})
        values = {name: _value(text) for name, text in entries.items()}
        design = {name: values[name] for name in DRIVE if name in values}
        choice = self.choice.model_copy(update=design)
        variant = resolve(self.snapshot, choice)
        designation = self.snapshot.designation(variant, "convection", choice)
        order = OrderOptions(**{key: values[key] for key in ORDER if values.get(key) is not None})
        return axis_without_cycle(self.snapshot, designation, choice, order, values.get("position"))

    def _ask(self, name: str, choices: list[tuple[str, str]]) -> None:
        label = (APPLICATION | DRIVE | ORDER)[name].label
        required = name == "reduced_backlash"
        self.fields[name] = forms.ChoiceField(label=label, choices=choices, required=required)


def _sides(sides: Iterable[int]) -> list[tuple[str, str]]:
    return [(str(side), _("Side {number}").format(number=side)) for side in sides]


def _value(text: str) -> Any:
    return int(text) if text.isdigit() else {"": None, "True": True, "False": False}.get(text, text)
