"""The needs of the rest of an axis in words, and their sum over a project."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from configurator.drives.display import Fact
from configurator.sizing.axis_needs import AxisNeeds
from configurator.sizing.formatting import quantity
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

_SUMMED = {
    "peak_power_w": (gettext_noop("Controller: peak power"), "W"),
    "peak_braking_power_w": (gettext_noop("Braking resistor: peak power"), "W"),
    "mean_braking_power_w": (gettext_noop("Braking resistor: mean power"), "W"),
    "braking_energy_j": (gettext_noop("Braking energy in one cycle"), "J"),
}


class ShownNeeds(NamedTuple):
    title: str
    facts: list[Fact]
    remarks: list[str]
    gap: str = ""
    """Names the axes that a sum leaves out."""


class HasNeeds(Protocol):
    axis_needs: AxisNeeds | None


class CountedAxis(NamedTuple):
    name: str
    quantity: int
    needs: AxisNeeds | None

    @classmethod
    def of(cls, name: str, quantity: int, drive: HasNeeds | None) -> "CountedAxis":
        """Return the axis for a stored result's drive, if one was chosen."""
        return cls(name, quantity, drive.axis_needs if drive else None)


def needs_of_axis(needs: AxisNeeds) -> ShownNeeds:
    """Return one axis's figures, with what a reader must know to use them."""
    if needs.hanging_torque_nm:
        holding = _("{torque}, if stopped during a move").format(
            torque=quantity(needs.hanging_torque_nm, "Nm")
        )
    elif needs.holding_torque_nm is None:
        holding = _("not known: add a dwell under load")
    elif needs.holding_torque_nm:
        holding = quantity(needs.holding_torque_nm, "Nm")
    else:
        holding = _("none in this cycle")
    stop = _("not known without the load inertia")
    if needs.stop_energy_j is not None:
        stop = quantity(needs.stop_energy_j, "J")
    facts = [
        Fact(_("Brake: holding torque"), "", holding),
        Fact(_("Brake: energy of one stop"), "", stop),
        *_summed_facts([CountedAxis("", 1, needs)]),
    ]
    brake = _(
        "The holding torque covers every standstill, and a machine's weight anywhere on its way. "
        "Segments do not show a load that hangs only during a move. The stop is from top speed, "
        "and a sinking load adds to it."
    )
    return ShownNeeds(_("What the rest of the axis must provide"), facts, [_basis(), brake])


def needs_of_project(axes: Sequence[CountedAxis]) -> ShownNeeds:
    """Return the sums over the axes that have figures, and name those that have none."""
    lacking = [axis.name for axis in axes if axis.needs is None]
    gap = _(
        "Not included: {axes}. An axis has these figures once it has a drive. One that was saved "
        "by an earlier version gets them when you save it again."
    ).format(axes=", ".join(lacking))
    title = _("What the axes need together")
    if len(lacking) == len(axes):
        return ShownNeeds(title, [], [], gap)
    facts = _summed_facts(axes)
    if lacking:
        at_least = _("{figure} + the axes not included")
        facts = [fact._replace(text=at_least.format(figure=fact.text)) for fact in facts]
    summed = _(
        "Each axis counts with its quantity, as if all peaks came at once and no axis used "
        "another's braking energy. Brakes are not added up, as each axis has its own."
    )
    return ShownNeeds(title, facts, [_basis(), summed], gap if lacking else "")


def _summed_facts(axes: Sequence[CountedAxis]) -> list[Fact]:
    facts = []
    for key, (name, unit) in _SUMMED.items():
        total = sum(axis.quantity * getattr(axis.needs, key) for axis in axes if axis.needs)
        facts.append(Fact(_(name), "", quantity(total, unit)))
    return facts


def _basis() -> str:
    return _(
        "These are needs to pass on to whoever chooses the brake, controller and resistor. They "
        "are not checks. They hold at the motor's shaft, with no safety factor. The motor's losses "
        "are left out, so the controller must supply more, and the resistor takes less."
    )
