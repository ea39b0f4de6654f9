"""Mends a posted form whose inline rows somebody has deleted since it was opened.

Django would refuse such a row by its hidden id, and so mark nothing that the editor can correct.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.http import QueryDict

from catalog.merging import logged_change
from catalog.models import ChangedRow
from catalog.tables import table_of

# Far more than a family has of any kind, and what Django accepts in one formset.
_MOST_ROWS = 1000


@dataclass
class DeletedRows:
    dropped: list[ChangedRow] = field(default_factory=list)
    """The deletions of rows that the editor had not touched. The form does without those."""
    edited: list[str] = field(default_factory=list)
    """The form prefixes of rows that the editor had changed. They are new rows now."""


def mend(data: QueryDict, formset: Any, parent: Any, opened: int, found: DeletedRows) -> None:
    """Rewrite one inline's part of `data`, so that no row names an id that is gone."""
    prefix = formset.get_default_prefix()
    counts = [data.get(f"{prefix}-{name}_FORMS", "") for name in ("INITIAL", "TOTAL")]
    if not all(isinstance(count, str) and count.isdecimal() and len(count) < 5 for count in counts):
        return
    initial, total = (min(int(str(count)), _MOST_ROWS) for count in counts)
    stored = formset.model.objects.filter(**{formset.fk.name: parent})
    ids = {str(pk) for pk in stored.values_list("pk", flat=True)}
    gone = [index for index in range(initial) if data.get(f"{prefix}-{index}-id") not in ids]
    if not gone:
        return
    edited = []
    for index in gone:
        deletion = next(_deletions_of(data, formset, f"{prefix}-{index}", parent, opened), None)
        if deletion:
            found.dropped.append(deletion)
        elif f"{prefix}-{index}-DELETE" not in data:
            data[f"{prefix}-{index}-id"] = ""
            edited.append(index)
    # Django takes the first rows for the stored ones.
    order = [index for index in range(total) if index not in gone] + edited
    _renumber(data, prefix, order)
    data[f"{prefix}-INITIAL_FORMS"] = str(initial - len(gone))
    data[f"{prefix}-TOTAL_FORMS"] = str(len(order))
    found.edited += [f"{prefix}-{order.index(index)}" for index in edited]


def _deletions_of(
    data: QueryDict, formset: Any, prefix: str, parent: Any, opened: int
) -> Iterator[ChangedRow]:
    """Yield the logged deletions of a row with just the values that were posted."""
    parent_table = table_of(type(parent))
    owner = parent_table.logged_label(parent_table.key_of(vars(parent)))
    log = ChangedRow.objects.filter(
        change_id__gt=opened, table=table_of(formset.model).name, label__startswith=f"{owner} · "
    )
    for logged in log.select_related("change"):
        change = logged_change(logged)
        form = formset.form(data, prefix=prefix, initial=change.before)
        if change.after is None and not set(form.changed_data) - {formset.fk.name}:
            yield logged


def _renumber(data: QueryDict, prefix: str, order: list[int]) -> None:
    places = {str(old): new for new, old in enumerate(order)}
    moved = {}
    for name in [name for name in data if name.startswith(f"{prefix}-")]:
        index, _, column = name.removeprefix(f"{prefix}-").partition("-")
        if index.isdecimal():
            values = data.getlist(name)
            del data[name]
            if index in places:
                moved[f"{prefix}-{places[index]}-{column}"] = values
    for name, values in moved.items():
        data.setlist(name, values)
