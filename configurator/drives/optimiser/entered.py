"""Keeps the figures that were entered beside a machine true when its motion changes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from configurator.cycles.machines import Machine, MachineCycle, derive_cycle
from configurator.cycles.segment import EmergencyStop, rounded
from configurator.inputs.application import Application, cycle_of
from configurator.sizing.cycle import MODES, CycleSummary, summarise
from configurator.sizing.formatting import figure, quantity
from tabular.translation import gettext as _

_DERIVED_KEYS = ("emergency_stop", "load_inertia_kgm2", "y2_mm")


@dataclass(frozen=True, eq=False)
class Entered:
    """An application and its machine, from which the application for another motion follows."""

    application: Application
    machine: Machine

    @cached_property
    def derived(self) -> MachineCycle:
        return derive_cycle(self.machine)

    @cached_property
    def own_keys(self) -> list[str]:
        """The figures that a machine supplies, but that were entered with another value."""
        return [
            key
            for key in _DERIVED_KEYS
            if (given := getattr(self.application, key)) and given != getattr(self.derived, key)
        ]

    def with_machine(self, machine: Machine) -> Application:
        """Return the application with another machine. An entered figure may rise, never fall."""
        given = self.application
        changes: dict[str, Any] = {"segments": None, "machine": machine}
        for key in _DERIVED_KEYS:
            if key not in self.own_keys and getattr(given, key):
                changes[key] = Application.model_fields[key].default
        if "emergency_stop" in self.own_keys or given.load_changes_per_hour or given.mode:
            changes |= self._raised(derive_cycle(machine))
        return given.model_copy(update=changes)

    def remarks(self, changed: Application) -> list[str]:
        """Return a sentence for each entered figure that `with_machine` has raised."""
        given, stop, remarks = self.application, changed.emergency_stop, []
        if stop and stop != given.emergency_stop:
            text = _(
                "The emergency stop that you entered has been raised to {torque}, so that it takes "
                "no longer from the new top speed. A stop against a buffer can take more."
            )
            remarks.append(text.format(torque=quantity(abs(stop.torque_nm), "Nm")))
        if changed.load_changes_per_hour != given.load_changes_per_hour:
            text = _("The load changes that you entered have been raised to {count} an hour.")
            remarks.append(text.format(count=figure(changed.load_changes_per_hour or 0)))
        if changed.mode != given.mode:
            remarks.append(_("The new motion is harder than the operating mode that you chose."))
        return remarks

    @cached_property
    def _summary(self) -> CycleSummary:
        return summarise(cycle_of(self.derived.segments))

    def _raised(self, derived: MachineCycle) -> dict[str, Any]:
        given, before = self.application, self._summary
        after = summarise(cycle_of(derived.segments))
        changes: dict[str, Any] = {}
        if given.emergency_stop and "emergency_stop" in self.own_keys:
            factor = max(1, after.n2max_rpm / before.n2max_rpm)
            changes["emergency_stop"] = _harder(given.emergency_stop, factor, derived)
        if given.load_changes_per_hour:
            factor = before.total_s / after.total_s
            if before.load_changes_per_hour:
                factor = after.load_changes_per_hour / before.load_changes_per_hour
            changes["load_changes_per_hour"] = rounded(given.load_changes_per_hour * max(1, factor))
        if given.mode and MODES.index(after.mode) > max(
            map(MODES.index, (given.mode, before.mode))
        ):
            changes["mode"] = None
        return changes


def _harder(stop: EmergencyStop, factor: float, derived: MachineCycle) -> EmergencyStop:
    """Return the stop times a factor, and with no load below that of the machine's own stop."""
    loads = {}
    for name, value in vars(stop).items():
        least = getattr(derived.emergency_stop, name, 0)
        loads[name] = rounded(value * factor) if abs(value * factor) >= least else least
    return stop.model_copy(update=loads)
