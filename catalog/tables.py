"""The catalog's tables as files, checks and the change log see them: flat rows with keys."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import Any

from django.db.models import Field, FloatField, IntegerField
from django.utils.text import capfirst

from catalog import models
from catalog.models.base import CatalogModel
from catalog.wording import in_english, worded
from catalog.wording import shown as shown

Row = dict[str, Any]
Key = tuple[Any, ...]
LOADS_AT_SPEED = ("f2ax100_n", "f2rad100_n", "m2k100_nm")
"""The shaft loads that hold up to their family's reference speed."""


@dataclass(frozen=True)
class Table:
    name: str
    model: type[CatalogModel]
    key: tuple[str, ...]

    @cached_property
    def fields(self) -> dict[str, Field[Any, Any]]:
        """By column. A link to another table appears as that table's key."""
        return {column: field for column, _, field in self._columns}

    @cached_property
    def numeric(self) -> list[str]:
        """The columns that hold numbers."""
        fields = self.fields.items()
        return [column for column, it in fields if isinstance(it, FloatField | IntegerField)]

    @cached_property
    def german(self) -> dict[str, str]:
        """For each column of German text, the column that holds its English."""
        return {it: it.removesuffix("_de") for it in self.fields if it.endswith("_de")}

    @cached_property
    def defaults(self) -> Row:
        return {column: field.get_default() for column, field in self.fields.items()}

    @cached_property
    def lookups(self) -> dict[str, str]:
        return {column: lookup for column, lookup, _ in self._columns}

    @cached_property
    def _columns(self) -> list[tuple[str, str, Field[Any, Any]]]:
        columns: list[tuple[str, str, Field[Any, Any]]] = []
        for field in self.model._meta.fields:
            if field.related_model is models.Family:
                columns.append((field.name, field.attname, FAMILIES.fields["code"]))
            elif field.related_model is models.Motor:
                columns += [(n, f"{field.name}__{n}", MOTORS.fields[n]) for n in MOTORS.key]
            elif not field.auto_created:
                columns.append((field.name, field.name, field))
        return columns

    @property
    def title(self) -> str:
        return str(capfirst(self.model._meta.verbose_name_plural))

    def key_of(self, row: Row) -> Key:
        return self._key_cells(row) if len(self.key) > 1 else (row[self.key[0]],)

    @cached_property
    def _key_cells(self) -> Callable[[Row], Key]:
        return itemgetter(*self.key)

    def typed(self, values: Row) -> Row:
        """A row from JSON, which may reorder keys, make 3.0 a 3, or predate a column."""
        return {
            column: field.to_python(values.get(column, field.get_default()))
            for column, field in self.fields.items()
        }

    def label(self, key: Key) -> str:
        """A row's name for people: "PE412_0200 EZ401U · 3000"."""
        return " · ".join(worded(part) for part in key if part != "")

    def logged_label(self, key: Key) -> str:
        """Return the name that the change log finds a row by. It is the same for every reader."""
        return " · ".join(shown(part) for part in key if part != "")

    @cached_property
    def file_headings(self) -> dict[str, str]:
        """By column, the heading that files have in every language."""
        with in_english():
            return {column: self.heading(column) for column in self.fields}

    def heading(self, column: str, reference_rpm: float | None = None) -> str:
        """Return a column's heading, for a shaft load with its speed if given: "F2ax20 [N]"."""
        heading = str(self.fields[column].verbose_name)
        if reference_rpm and column in LOADS_AT_SPEED:
            return heading.replace(" [", f"{worded(reference_rpm)} [")
        return heading


FAMILIES = Table("families", models.Family, ("code",))
MOTORS = Table("motors", models.Motor, ("motor", "n1n_rpm", "cooling"))
CURVES = Table("motor_curves", models.CurvePoint, (*MOTORS.key, "speed_rpm"))
DRIVES = Table("drives", models.Drive, ("type", "n1n_rpm"))

# A table comes after those that it links to.
TABLES = {
    table.name: table
    for table in (
        FAMILIES,
        Table("shafts", models.Shaft, ("family", "code")),
        Table("bearings", models.Bearing, ("family", "code")),
        Table("housings", models.Housing, ("family", "code")),
        Table("positions", models.Position, ("family", "position")),
        Table("mode_factors", models.ModeFactor, ("family", "mode", "load_changes_per_hour")),
        Table("run_time_factors", models.RunTimeFactor, ("family", "up_to_hours")),
        Table("temperature_factors", models.TemperatureFactor, ("family", "cooling", "up_to_c")),
        Table("load_change_factors", models.LoadChangeFactor, ("family", "above_per_hour")),
        Table("life_steps", models.LifeStep, ("family", "ratio_above")),
        Table("efficiencies", models.Efficiency, ("family", "pattern")),
        Table("features", models.Feature, ("family", "name")),
        Table("water_cooling", models.WaterCooling, ("family", "gear_unit", "motor_frame")),
        Table("shaft_loads", models.ShaftLoad, ("family", "size", "shaft", "bearing")),
        DRIVES,
        MOTORS,
        CURVES,
        Table(
            "dimensions", models.Dimension, ("family", "table", "shaft", "unit", "motor", "symbol")
        ),
    )
}


def table_of(model: type[Any]) -> Table:
    return next(table for table in TABLES.values() if table.model is model)
