"""Reviews reuse records from one reading to the next, but never after their data has changed."""

from catalog.content import RowChange, with_changes
from catalog.reading import catalog_data, drive_reader
from catalog.tables import DRIVES, TABLES

KEY = "PE412_0200 EZ401U", 3000


def read_drive(content):
    return drive_reader(catalog_data(content, "").families)(**content[DRIVES.name][KEY])


def test_only_a_changed_row_gets_a_new_record(content):
    row = content[DRIVES.name][KEY]
    before = read_drive(content)
    changed = with_changes(content, [RowChange(DRIVES, row, row | {"m2acc_nm": 119.0})])
    assert read_drive(changed).m2acc_nm == 119
    assert read_drive(content) is before


def test_an_unchanged_row_follows_a_change_of_its_family(content):
    assert read_drive(content).efficiency != 0.5
    table = TABLES["efficiencies"]
    halved = [
        RowChange(table, row, row | {"efficiency": 0.5}) for row in content[table.name].values()
    ]
    assert read_drive(with_changes(content, halved)).efficiency == 0.5
