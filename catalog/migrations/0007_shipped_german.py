"""Gives an existing catalog the shipped German, wherever its English is still the shipped one."""

import csv
from pathlib import Path

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps

SHIPPED = Path(__file__).parent.parent / "data"
TEXTS = {
    ("families", "Family"): (
        *("name", "installation_conditions"),
        *("gear_protection_class", "motor_protection_class"),
    ),
    ("shafts", "Shaft"): ("name", "installation_conditions"),
    ("bearings", "Bearing"): ("name",),
    ("features", "Feature"): ("name", "value"),
}


def add_german(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    database = schema_editor.connection.alias
    remembered = apps.get_model("catalog", "ShippedCatalog").objects.using(database).first()
    for (table, model), columns in TEXTS.items():
        with (SHIPPED / f"{table}.csv").open(encoding="utf-8", newline="") as file:
            shipped = list(csv.DictReader(file))
        rows = apps.get_model("catalog", model).objects.using(database)
        for column in columns:
            twin = f"{column}_de"
            german = {row[column]: row[twin] for row in shipped if row[twin]}
            for english, text in german.items():
                rows.filter(**{column: english, twin: ""}).update(**{twin: text})
            # Otherwise an upgrade would put the shipped German beside a locally changed English.
            for row in remembered.tables.get(table, ()) if remembered else ():
                row[twin] = german.get(row[column], "")
    if remembered:
        remembered.save(using=database)


class Migration(migrations.Migration):
    dependencies = [("catalog", "0006_german_texts")]
    operations = [migrations.RunPython(add_german, migrations.RunPython.noop)]
