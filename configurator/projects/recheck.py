"""How a stored result stands against today's method and catalog. Looking changes nothing."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from configurator.drives.brake import brake_warning
from configurator.drives.display import STATUS_WORDS
from configurator.drives.snapshot import Snapshot
from configurator.projects.causes import Causes, causes_since
from configurator.projects.differences import Difference, outcome_differences
from configurator.projects.storing import Calculation, StoredSizing


@dataclass(frozen=True)
class Recheck:
    stored_sizing: StoredSizing
    snapshot: Snapshot

    @cached_property
    def today(self) -> Calculation:
        return self.stored_sizing.today(self.snapshot)

    @cached_property
    def differences(self) -> list[Difference]:
        return outcome_differences(self.stored_sizing.outcome, self.today.outcome)

    @cached_property
    def causes(self) -> Causes:
        return causes_since(self.stored_sizing.row, self.snapshot)

    @property
    def outdated(self) -> bool:
        """Whether today's calculation gives another verdict, or none."""
        return (
            self.today.outcome is None
            or self.today.outcome.status != self.stored_sizing.row.verdict
        )

    @property
    def warning(self) -> str:
        """For whoever is about to rely on the stored result; empty if it still holds."""
        return f"{self._changes()} {self._missing_brake()}".strip()

    @property
    def tone(self) -> str:
        """The warning's class in the style sheet."""
        return "error" if self.today.outcome and self.today.outcome.status == "fail" else "warning"

    def _missing_brake(self) -> str:
        """Return the warning of a missing brake, unless the stored specification has it."""
        sizing = self.stored_sizing.sizing
        if sizing is None or sizing.order.brake is not False:
            return ""
        warning = brake_warning(sizing.application.duty(), sizing.order)
        stored = self.stored_sizing.report.drive if warning else None
        return "" if stored and stored.order.brake_warning else warning

    def _changes(self) -> str:
        outcome = self.today.outcome
        if outcome is None:
            return f"{self._no_result()} {self.today.problem}"
        if not outcome.status and any(self.causes):
            # Equal counts do not show that the same drives pass.
            return " ".join([self._cause(), _("The drives listed may no longer suit.")])
        sentences = []
        if self.today.withdrawn:
            sentences.append(_("This drive has been withdrawn from the catalog."))
        if self.outdated:
            sentences.append(_("This result is out of date."))
            if self.causes.method:
                sentences.append(self._cause())
            sentences.append(self._new_verdict().format(verdict=_(STATUS_WORDS[outcome.status])))
        elif self.differences and not sentences:
            sentences.append(self._same_verdict())
        if sentences and self.stored_sizing.derived_again:
            sentences.append(_("Unedited loads were derived again from the machine."))
        if self.stored_sizing.sizing and self.stored_sizing.sizing.outdated_loads:
            sentences.append(
                _(
                    "Its segments came from machine formulas that have since been corrected. "
                    "They were edited, so they could not be derived again."
                )
            )
        return " ".join(sentences)

    def _cause(self) -> str:
        if not self.causes.method:
            return _("The catalog has changed since.")
        if self.causes.catalog:
            return _("The sizing method has been corrected since, and the catalog has changed too.")
        return _("The sizing method has been corrected since.")

    def _new_verdict(self) -> str:
        if not self.causes.method:
            return _("With today's catalog the verdict is: {verdict}.")
        if self.causes.catalog:
            return _("With the corrected method and today's catalog the verdict is: {verdict}.")
        return _("With the corrected method the verdict is: {verdict}.")

    def _same_verdict(self) -> str:
        if not self.causes.method:
            return _("With today's catalog some figures differ.")
        return " ".join([self._cause(), _("The verdict is the same, but some details differ.")])

    def _no_result(self) -> str:
        if self.causes.method and not self.causes.catalog:
            return _("This sizing cannot be checked with the corrected method.")
        return _("This sizing cannot be checked against today's catalog.")
