"""The one validation that forms, imports, reverts and upgrades all pass through."""

from collections.abc import Iterator, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.content import Content, RowChange, digest_of, with_changes
from catalog.reading import catalog_data, family_records, missing_rules
from catalog.tables import CURVES, MOTORS, Key, Row, Table
from catalog.validation.drives import check_drives
from catalog.validation.families import check_families
from catalog.validation.findings import About, Finding, figure
from catalog.validation.mechanics import check_dimensions, check_shaft_loads
from catalog.validation.motors import check_motors, shifted_estimates

_LEAP_FACTOR = 2
# Their last step has no upper end, so removing it leaves no gap that could be refused.
_OPEN_ENDED = ("mode_factors", "load_change_factors")
_MOST_REVISIONS_KEPT = 16
_known_by_revision: dict[tuple[str, str | None], frozenset[object]] = {}
"""By revision and language, as an error is known by its message."""


def findings_of_change(before: Content, changes: Sequence[RowChange]) -> list[Finding]:
    """What is wrong with the changed rows, and what they make wrong elsewhere.

    An oddity that was accepted earlier is not raised again until its row changes.
    """
    findings, sound = [], []
    for change in changes:
        errors = list(field_errors(change.table, change.after)) if change.after else []
        findings += errors
        if not errors:
            sound.append(change)
    after = with_changes(before, sound)
    if orphans := list(_orphans(after)):
        return findings + orphans
    touched = {_owner(change) for change in sound}
    known = _known_findings(before)
    findings += [
        finding
        for finding in findings_of(after)
        if (finding.table, finding.key) in touched or _identity(finding) not in known
    ]
    findings += _incomplete_families(before, after, sound)
    findings += _removed_margins(after, sound)
    findings += _translations_left_behind(sound)
    if not any(finding.refused for finding in findings):
        findings += shifted_estimates(catalog_data(before, ""), catalog_data(after, ""))
    reported = {(finding.table, finding.key, finding.column) for finding in findings}
    leaps = (leap for change in sound for leap in _leaps(change))
    return findings + [
        leap for leap in leaps if (leap.table, leap.key, leap.column) not in reported
    ]


def findings_of(content: Content) -> Iterator[Finding]:
    families = family_records(content)
    for check in (check_families, check_shaft_loads, check_drives, check_dimensions):
        yield from check(content, families)
    yield from check_motors(catalog_data(content, "", with_drafts=True))


def _known_findings(content: Content) -> frozenset[object]:
    """Return the identities of a catalog's findings, which are kept for the last few revisions."""
    revision = digest_of(content), get_language()
    if (known := _known_by_revision.get(revision)) is None:
        known = frozenset(map(_identity, findings_of(content)))
        if len(_known_by_revision) >= _MOST_REVISIONS_KEPT:
            _known_by_revision.clear()
        _known_by_revision[revision] = known
    return known


def _identity(finding: Finding) -> tuple[object, ...]:
    # A warning's figures move with the rows it compares with; it is still the same warning.
    return finding.table, finding.key, finding.column, finding.refused and finding.message


def _owner(change: RowChange) -> tuple[str, Key]:
    """The row that findings about this change are filed under."""
    if change.table is CURVES:
        return MOTORS.name, change.key[:-1]
    return change.table.name, change.key


def field_errors(table: Table, row: Row) -> Iterator[Finding]:
    for column, field in table.fields.items():
        try:
            field.clean(row[column], None)
        except ValidationError as error:
            message = " ".join(error.messages)
            if row[column] in (None, ""):
                message = _("A value is needed.")
            elif field.choices:
                message = _("Must be one of {codes}.").format(
                    codes=", ".join(dict(field.flatchoices))
                )
            yield About(table.name, row).error(column, f"{table.heading(column)}: {message}")


def _orphans(content: Content) -> Iterator[Finding]:
    for name, rows in content.items():
        for row in rows.values():
            if "family" in row and (row["family"],) not in content["families"]:
                yield About(name, row).error(
                    "family", _("There is no family {family}.").format(family=row["family"])
                )
    for row in content[CURVES.name].values():
        if MOTORS.key_of(row) not in content[MOTORS.name]:
            yield About(CURVES.name, row).error("motor", _("There is no such motor."))


def _incomplete_families(
    before: Content, after: Content, changes: Sequence[RowChange]
) -> Iterator[Finding]:
    """A new family may be entered piece by piece, but one that is in use must stay whole."""
    published = {code for code, old in family_records(before).items() if not missing_rules(old)}
    touched = {change.key[0] for change in changes}
    for code, family in family_records(after).items():
        if code in touched and (missing := ", ".join(missing_rules(family))):
            about = About("families", {"code": code})
            if code in published:
                yield about.error("", _("The family needs {missing}.").format(missing=missing))
            elif not family.draft:
                yield about.warning(
                    "", _("The family stays hidden until it has {missing}.").format(missing=missing)
                )


def _removed_margins(after: Content, changes: Sequence[RowChange]) -> Iterator[Finding]:
    for change in changes:
        table, row = change.table, change.before
        if table.name not in _OPEN_ENDED or row is None or change.after is not None:
            continue
        left = [
            it["factor"] for key, it in after[table.name].items() if key[:-1] == change.key[:-1]
        ]
        if (row["family"],) in after["families"] and row["factor"] > max(left, default=1):
            yield About(table.name, row).warning(
                "",
                _(
                    "Without this step, {column} no longer reaches {factor}, so drives pass "
                    "more easily."
                ).format(column=table.heading("factor"), factor=figure(row["factor"])),
            )


def _translations_left_behind(changes: Sequence[RowChange]) -> Iterator[Finding]:
    """Yield what would let German readers see something else than English ones."""
    for change in changes:
        table, row = change.table, change.after
        for german, english in table.german.items():
            if not (row and row[german]):
                continue
            about, heading = About(table.name, row), table.heading(english)
            if not row[english]:
                yield about.error(
                    german,
                    _("{column}: enter the English too, or empty the German.").format(
                        column=heading
                    ),
                )
            elif change.before and english in change.columns and german not in change.columns:
                yield about.warning(
                    german,
                    _(
                        "{column}: the English changes, but the German stays. Does it still hold?"
                    ).format(column=heading),
                )


def _leaps(change: RowChange) -> Iterator[Finding]:
    if change.before is None or change.after is None:
        return
    for column in change.columns:
        old, new = change.before[column], change.after[column]
        if not (old and new and isinstance(new, float)):
            continue
        if max(old / new, new / old) >= _LEAP_FACTOR:
            yield About(change.table.name, change.after).warning(
                column,
                _("{column} leaps from {old} to {new}. Is the decimal point right?").format(
                    column=change.table.heading(column), old=figure(old), new=figure(new)
                ),
            )
