"""What an editor sees before a change is made, and the step that then makes it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.conf import settings
from django.db import IntegrityError
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from catalog.changes import changing
from catalog.content import Content, RowChange, digest_of, with_changes, write_changes
from catalog.effects import Effects, effects_of
from catalog.reading import catalog_data
from catalog.records import VerdictChange
from catalog.validation.findings import Finding
from catalog.validation.rules import findings_of_change


class NotAppliedError(Exception):
    """Its message is meant for the editor."""


@dataclass(frozen=True)
class Review:
    revision: str
    """Of the catalog that the changes were judged against."""
    changes: Sequence[RowChange]
    errors: Sequence[Finding]
    warnings: Sequence[Finding]
    impact: Sequence[VerdictChange]
    """Empty while there are errors: a catalog with errors cannot be calculated with."""
    before: Content | None = field(default=None, compare=False, repr=False)

    @cached_property
    def effects(self) -> Effects | None:
        """What the admin shows of limits and variants. Ask only if no row has an error."""
        if self.before is None or self.errors:
            return None
        return effects_of(self.before, self.changes)

    @property
    def needs_confirmation(self) -> bool:
        return bool(self.warnings or self.impact)


def review_changes(
    before: Content, changes: Sequence[RowChange], *, with_impact: bool = True
) -> Review:
    """It writes nothing. Call it outside a change, so that the impact keeps no writer waiting."""
    revision = digest_of(before)
    after = with_changes(before, changes)
    changes = [change.headed_by(after if change.after else before) for change in changes]
    findings = findings_of_change(before, changes) if changes else []
    errors = [finding for finding in findings if finding.refused]
    warnings = [finding for finding in findings if not finding.refused]
    impact = []
    if changes and with_impact and not errors:
        impact = import_string(settings.CATALOG_IMPACT)(
            catalog_data(before, revision), catalog_data(after, digest_of(after))
        )
    return Review(revision, changes, errors, warnings, impact, before)


def apply_reviewed(revision: str, changes: Sequence[RowChange], author: str, summary: str) -> None:
    with changing(author, summary) as change:
        if digest_of(change.before) != revision:
            raise NotAppliedError(
                _(
                    "Nothing was applied: the catalog has changed since the preview. "
                    "Preview it again."
                )
            )
        try:
            write_changes(changes)
        except IntegrityError as error:
            raise NotAppliedError(
                _(
                    "Nothing was applied: two rows would have had the same key on the way. "
                    "Change one row at a time."
                )
            ) from error
