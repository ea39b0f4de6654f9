import io
import shutil

import pytest
from django.core.management import CommandError, call_command

from catalog import shipping
from catalog.models import Drive, Feature
from catalog.revision import current_revision

pytestmark = pytest.mark.django_db

ROW = "PE,PE412_0200 EZ401U,3000,150,53,57,4.9,1.2,120,190,20.00,,3400,,6000,1.2,10,14,8.3,,no\n"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Edits the files of a later release."""
    folder = shutil.copytree(shipping.SHIPPED_FOLDER, tmp_path / "data")
    monkeypatch.setattr(shipping, "SHIPPED_FOLDER", folder)

    def correct(old, new, table="drives"):
        text = (folder / f"{table}.csv").read_text(encoding="utf-8")
        assert old in text
        (folder / f"{table}.csv").write_text(text.replace(old, new), encoding="utf-8")

    return correct


def upgrade(*flags):
    output = io.StringIO()
    call_command("upgrade_catalog", *flags, stdout=output)
    return output.getvalue()


def drive():
    return Drive.objects.filter(type="PE412_0200 EZ401U", n1n_rpm=3000)


def test_local_edits_alone_are_no_upgrade():
    drive().update(mass_kg=8.5)
    assert "up to date" in upgrade("--apply")
    assert drive().get().mass_kg == 8.5


def test_a_correction_is_shown_then_applied_beside_a_local_edit(release, editor):
    drive().update(mass_kg=8.5)
    release(ROW, ROW.replace(",120,", ",115,"))
    before = current_revision()
    assert "PE412_0200 EZ401U · 3000 (M2acc [Nm] 120 -> 115)" in upgrade()
    assert current_revision() == before
    assert "ships corrections" in editor.get("/admin/").text
    upgrade("--apply")
    assert drive().values_list("m2acc_nm", "mass_kg").get() == (115, 8.5)
    assert "up to date" in upgrade()
    assert "ships corrections" not in editor.get("/admin/").text


@pytest.mark.parametrize(("flags", "expected"), [((), 118), (("--prefer-shipped",), 115)])
def test_a_conflict_is_reported(release, flags, expected):
    drive().update(m2acc_nm=118)
    release(ROW, ROW.replace(",120,", ",115,").replace(",8.3,", ",8.4,"))
    assert "M2acc [Nm] is 118 here and 115 in the shipped files" in upgrade("--apply", *flags)
    assert drive().values_list("m2acc_nm", "mass_kg").get() == (expected, 8.4)


def test_a_drive_that_is_no_longer_shipped_is_withdrawn(release):
    release(ROW, "")
    upgrade("--apply")
    assert drive().get().withdrawn


def test_rows_are_added_and_a_local_removal_stays(release):
    Feature.objects.filter(family="PE", name="Paint").delete()
    release(
        "PE,Paint,Lackierung,Black RAL 9005,Schwarz RAL 9005,16\n",
        "PE,Paint,Lackierung,Grey,Schwarz RAL 9005,16\nPE,Oil,,Synthetic,,18\n",
        "features",
    )
    assert "the row is removed here and changed in the shipped files" in upgrade("--apply")
    names = set(Feature.objects.filter(family="PE").values_list("name", flat=True))
    assert names & {"Paint", "Oil"} == {"Oil"}


def test_a_merge_that_is_impossible_applies_nothing(release):
    drive().update(m2not_nm=125)
    release(ROW, ROW.replace(",120,", ",130,"))
    with pytest.raises(CommandError, match="there are errors"):
        upgrade("--apply", "--accept")
    assert drive().get().m2acc_nm == 120


@pytest.mark.parametrize(("flag", "expected"), [("--prefer-local", 118), ("--prefer-shipped", 115)])
def test_a_conflict_is_reported_until_it_is_settled(release, editor, flag, expected):
    conflict = "M2acc [Nm] is 118 here and 115 in the shipped files"
    drive().update(m2acc_nm=118, m2not_nm=188)
    release(ROW, ROW.replace(",120,190,", ",115,185,").replace(",8.3,", ",8.4,"))
    upgrade("--apply")
    drive().update(mass_kg=8.5)
    for report in (upgrade("--apply"), editor.get("/admin/").text):
        assert conflict in report
        assert "M2NOT [Nm] is 188 here and 185" in report
        assert "8.5 here" not in report
    upgrade("--apply", flag)
    assert "up to date" in upgrade()
    assert conflict not in editor.get("/admin/").text
    assert drive().values_list("m2acc_nm", "mass_kg").get() == (expected, 8.5)


def test_a_correction_arrives_once_the_conflicting_edit_is_undone(release):
    drive().update(m2acc_nm=118)
    release(ROW, ROW.replace(",120,", ",115,"))
    upgrade("--apply")
    drive().update(m2acc_nm=120)
    upgrade("--apply")
    assert drive().get().m2acc_nm == 115


def test_conflicts_over_whole_rows_stay_open_too(release):
    Feature.objects.filter(family="PE", name="Paint").update(value="Red")
    Feature.objects.create(family_id="PE", name="Oil", value="Mineral", rank=18)
    release(
        "PE,Paint,Lackierung,Black RAL 9005,Schwarz RAL 9005,16\n",
        "PE,Oil,,Synthetic,,18\n",
        "features",
    )
    upgrade("--apply")
    assert "changed here and removed in the shipped files" in upgrade()
    assert "Mineral here and Synthetic in the shipped files" in upgrade()
