"""What an editor has to look at before a draft family is published."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase

from django.utils.translation import gettext as _

from catalog.content import Content, RowChange, family_of
from catalog.coverage import size_coverage
from catalog.designations import parse_type
from catalog.reading import catalog_data, family_records
from catalog.tables import DRIVES, FAMILIES, TABLES, Row, Table
from catalog.validation.findings import Finding
from catalog.validation.rules import findings_of
from catalog.wording import worded

# The texts that reach a customer's order or report as facts about the product.
_TEXTS = {
    "families": (
        *("name", "installation_conditions"),
        *("gear_protection_class", "motor_protection_class"),
    ),
    "shafts": ("installation_conditions",),
}


@dataclass(frozen=True)
class Unreviewed:
    """A value that may have come from another family, which an editor must vouch for."""

    name: str
    """Its checkbox in the checklist."""
    subject: str
    value: str
    reason: str


def publication(content: Content, code: str) -> RowChange:
    """Return the change that publishes a draft."""
    row = content[FAMILIES.name][code,]
    return RowChange(FAMILIES, row, row | {"draft": False})


def unreviewed(content: Content, code: str) -> list[Unreviewed]:
    """Return a draft's texts and efficiencies that look copied.

    They are found by comparing, so it does not matter whether a form or a file brought them.
    """
    return [*_copied_texts(content, code), *_copied_efficiencies(content, code)]


def open_warnings(content: Content, code: str) -> list[Finding]:
    """Return the warnings about a family's rows, also those that were confirmed earlier."""
    return [
        finding
        for finding in findings_of(content)
        if family_of(TABLES[finding.table], content[finding.table][finding.key]) == code
    ]


def gaps(content: Content, code: str) -> list[str]:
    """Return a sentence for each thing that the family lacks and can be published without."""
    family = family_records(content)[code]
    sizes = size_coverage(catalog_data(content, "", with_drafts=True), family)
    found = []
    if not any(size.drives for size in sizes):
        found.append(_("It has no drives, so nothing of it can be selected."))
    for words, lacking in (
        (_("Sizes without drives: {sizes}."), [s for s in sizes if not s.drives]),
        (
            _("Sizes without some optional figures: {sizes}."),
            [s for s in sizes if s.missing_ratings],
        ),
        (_("Sizes that lack dimensions: {sizes}."), [s for s in sizes if s.missing_dimensions]),
    ):
        if lacking:
            found.append(words.format(sizes=", ".join(str(size.size) for size in lacking)))
    if family.price_category is None:
        found.append(_("It has no price category, so it ranks after the other families."))
    if not family.load_change_factors:
        found.append(_("It has no fB_ZB, so frequent load changes do not lower its M2acc."))
    if not family.life_steps:
        found.append(_("It has no bearing life steps, so a required life always needs review."))
    if not family.installation_conditions:
        found.append(_("It has no installation conditions for its orders."))
    return found


def _copied_texts(content: Content, code: str) -> Iterator[Unreviewed]:
    prefixes = {row["code"]: row["type_prefix"] for row in content[FAMILIES.name].values()}
    foreign = set(prefixes.values()) - {prefixes[code]}
    for name, columns in _TEXTS.items():
        table = TABLES[name]
        for row in _rows_of(content, table, code):
            for english in columns:
                # One tick stands for both languages, unless only the German is still a copy.
                for column in (english, f"{english}_de"):
                    if reason := _looks_copied(content, table, row, column, foreign):
                        yield _flagged(table, row, column, reason)
                        break


def _looks_copied(content: Content, table: Table, row: Row, column: str, foreign: set[str]) -> str:
    """Return why a text looks copied, or nothing. `foreign` holds other families' type letters."""
    units = re.findall(r"\b(([A-Z]+)\d+)", row[column])
    if named := [unit for unit, letters in units if letters in foreign]:
        return _("It names another family's {units}.").format(units=", ".join(named))
    if row[column] and (sharing := _sharing(content, table, row, column)):
        return _("The same text stands in {families}.").format(families=sharing)
    return ""


def _copied_efficiencies(content: Content, code: str) -> Iterator[Unreviewed]:
    table, families = TABLES["efficiencies"], family_records(content)
    types = [parse_type(row["type"], families) for row in _rows_of(content, DRIVES, code)]
    units = {unit for parts in types for unit in (parts.gear_unit, parts.input_unit) if unit}
    for row in _rows_of(content, table, code):
        if units and not any(fnmatchcase(unit, row["pattern"]) for unit in units):
            reason = _("The pattern matches none of this family's gear units.")
        elif sharing := _sharing(content, table, row, "pattern"):
            reason = _("The same pattern stands in {families}.").format(families=sharing)
        elif sharing := _sharing(content, table, row, "efficiency"):
            reason = _("The same figure stands in {families}.").format(families=sharing)
        else:
            continue
        yield _flagged(table, row, "efficiency", reason)


def _rows_of(content: Content, table: Table, code: str) -> list[Row]:
    return [row for row in content[table.name].values() if family_of(table, row) == code]


def _sharing(content: Content, table: Table, row: Row, column: str) -> str:
    """Return the other families that have this row's value, as a list for people."""
    alike = (other for other in content[table.name].values() if other[column] == row[column])
    codes = {family_of(table, other) for other in alike} - {family_of(table, row)}
    return ", ".join(sorted(map(str, codes)))


def _flagged(table: Table, row: Row, column: str, reason: str) -> Unreviewed:
    key = table.key_of(row)
    name = "-".join([table.name, *map(str, key[1:]), column])
    subject = f"{table.label(key)}: {table.heading(column)}"
    return Unreviewed(name, subject, worded(row[column]), reason)
