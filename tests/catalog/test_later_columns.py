"""Columns that a migration added: a catalog from before them is the same catalog."""

import pytest

from catalog.content import digest_of
from catalog.models import Family, ShippedCatalog
from catalog.reading import read_catalog
from catalog.revision import current_revision
from catalog.shipping import shipped_content
from catalog.upgrading import outstanding

FIRST_RELEASE_REVISION = "fb5e84ac267502fc"
ADDED = ("motor_window_min", "overload_window_s", "overload_factor")


def test_the_first_releases_data_keeps_its_revision():
    assert digest_of(shipped_content()) == FIRST_RELEASE_REVISION


@pytest.mark.django_db
@pytest.mark.parametrize("column", ADDED)
def test_an_edit_is_a_new_revision_and_reaches_the_records(column):
    before = current_revision()
    Family.objects.filter(code="KS").update(**{column: 3})
    assert current_revision() != before
    assert getattr(read_catalog().families["KS"], column) == 3


@pytest.mark.django_db
def test_shipped_files_remembered_without_them_need_no_upgrade():
    remembered = ShippedCatalog.objects.get()
    for family in remembered.tables["families"]:
        for column in ADDED:
            del family[column]
    remembered.save()
    assert outstanding() == ([], [])
