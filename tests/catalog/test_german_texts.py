"""The catalog's texts in two languages: a translation reaches readers, and changes no result."""

from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from catalog.models import Family, Feature, Shaft, ShippedCatalog
from catalog.revision import current_revision
from catalog.tables import TABLES
from catalog.upgrading import outstanding
from configurator.drives.snapshot import current_snapshot
from configurator.readers import writing_for
from tabular.phrases import recorded, spoken
from tabular.reader import STORAGE, Reader

GERMAN = Reader("de")


def test_records_hand_out_the_readers_version(shipped):
    family = shipped.families["PE"]
    assert family.name == "Planetary geared motors"
    with writing_for(STORAGE):
        stored = recorded([family.name, family.shafts[0].installation_conditions])
    with writing_for(GERMAN):
        assert spoken(stored) == ["Planetengetriebemotoren", ""]
        assert family.shafts[1].name == "Vollwelle mit Passfeder"
        assert family.bearings[0].name == "Standardlagerung"
        assert ("Übersetzung i", "3 – 28") in family.features
        assert family.gear_protection_class == "IP64"


@pytest.mark.django_db
def test_a_translation_reaches_the_workers_and_keeps_the_revision():
    revision = current_snapshot().revision
    with writing_for(GERMAN):
        for entered, shown in (("Planeten", "Planeten"), ("", "Planetary geared motors")):
            Family.objects.filter(code="PE").update(name_de=entered)
            assert current_snapshot().data.families["PE"].name == shown
    assert current_revision() == current_snapshot().revision == revision


@pytest.mark.django_db
def test_an_existing_catalog_gets_german_where_its_english_is_the_shipped_one():
    remembered = ShippedCatalog.objects.get()
    for name, table in TABLES.items():
        if table.german:
            table.model.objects.update(**dict.fromkeys(table.german, ""))
            rows = remembered.tables[name]
            rows[:] = [{it: row[it] for it in row.keys() - table.german.keys()} for row in rows]
    remembered.save()
    Family.objects.filter(code="KS").update(name="Our own words")

    migration = import_module("catalog.migrations.0007_shipped_german")
    migration.add_german(apps, SimpleNamespace(connection=connection))

    assert Family.objects.get(code="PE").name_de == "Planetengetriebemotoren"
    assert Family.objects.get(code="KS").name_de == ""
    assert Shaft.objects.get(family="KS", code="F").name_de == "Flanschhohlwelle"
    assert Feature.objects.get(family="PE", name="Paint").value_de == "Schwarz RAL 9005"
    assert outstanding() == ([], [])
