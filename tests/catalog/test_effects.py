"""No edit of a verdict's basis goes live unseen, and the review says what it does."""

import pytest
from django.template.loader import render_to_string

from catalog import effects
from catalog.content import RowChange, with_changes
from catalog.effects import effects_of
from catalog.models import Change, Drive, Feature, ModeFactor, ShaftLoad
from catalog.revision import current_revision
from catalog.tables import TABLES

PE412 = ("PE412_0200 EZ401U", 3000)
PE = "/admin/catalog/family/PE/change/"


def edit(content, table, key, **values):
    row = content[table][key]
    return RowChange(TABLES[table], row, row | values if values else None)


def raised(content, *changes):
    return {shift.limit: shift for shift in effects_of(content, changes).raised}


def variants_of(content, family):
    """Counted from the rows: the size is a type's first digit."""
    loads = [key[1] for key in content["shaft_loads"] if key[0] == family]
    types = [row["type"] for row in content["drives"].values() if row["family"] == family]
    return sum(loads.count(int(next(filter(str.isdigit, type)))) for type in types)


@pytest.mark.parametrize(
    ("values", "limit", "percent"),
    [
        ({"m2acc_nm": 180.0}, "M2acc [Nm]", 50),
        ({"m2not_nm": 199.5}, "M2NOT [Nm]", 5),
        ({"n1max_db_rpm": 4250.0}, "n1maxDB [rpm]", 25),
        ({"a_th": 1.2, "s": 4.9}, "S", 100 * (4.9 / 1.2 - 1)),
        # K = 0.95 − a_th / 1000 · 3³ at 3000 rpm.
        ({"a_th": 1.2, "s": 4.9}, "Thermal torque, by K_mot,th", 100 * (0.9176 / 0.8177 - 1)),
    ],
)
def test_a_typo_in_a_drive_shows_how_much_the_limit_rises(content, values, limit, percent):
    shift = raised(content, edit(content, "drives", PE412, **values))[limit]
    assert shift.percent == pytest.approx(percent)
    assert shift.variants == sum(key[:2] == ("PE", 4) for key in content["shaft_loads"])


def test_a_smaller_factor_raises_the_limit_of_the_whole_family(content):
    key = ("PKX", "reversing", 0.0)
    assert content["mode_factors"][key]["factor"] == 1.4
    found = effects_of(content, [edit(content, "mode_factors", key, factor=1.04)])
    (shift,) = found.raised
    assert shift.percent == pytest.approx(100 * (1.4 / 1.04 - 1))
    assert shift.variants == found.touched == variants_of(content, "PKX")
    assert found.lowered == found.appearing == found.vanishing == []


def test_a_moved_band_edge_raises_the_limit_between_the_edges(content):
    old = edit(content, "run_time_factors", ("PE", 8.0))
    new = RowChange(old.table, None, old.before | {"up_to_hours": 12.0})
    (shift,) = raised(content, old, new).values()
    assert (shift.condition, shift.percent) == ("from 8 to 12 h", pytest.approx(15))


def test_a_wider_range_of_conditions_and_a_dropped_rule_count_as_raised(content):
    old = edit(content, "temperature_factors", ("PE", "convection", 40.0))
    new = RowChange(old.table, None, old.before | {"up_to_c": 50.0})
    (shift,) = raised(content, old, new).values()
    assert (shift.before, shift.after) == (40, 50)
    (shift,) = raised(content, edit(content, "families", ("PKX",), swivel_note=False)).values()
    assert (shift.limit, shift.percent) == ("swivel note", None)


def test_a_higher_reference_speed_raises_the_shaft_loads_by_its_cube_root(content):
    (shift,) = raised(
        content, edit(content, "families", ("PE",), shaft_reference_rpm=800.0)
    ).values()
    assert shift.percent == pytest.approx(100)


def test_entered_motor_data_is_compared_with_the_estimate_it_replaces(content):
    motor = {"motor": "EZ401U", "n1n_rpm": 3000, "cooling": "convection", "peak_torque_nm": 15.8}
    change = RowChange(TABLES["motors"], None, TABLES["motors"].defaults | motor)
    shift = raised(content, change)["Peak torque [Nm]"]
    assert (shift.before, shift.after) == (pytest.approx(8.2, abs=0.1), 15.8)


def test_less_inertia_counts_as_raised_and_less_torque_as_lowered(content):
    found = effects_of(content, [edit(content, "drives", PE412, j1_kgcm2=0.9, m2not_nm=180.0)])
    assert [shift.limit for shift in found.raised] == ["J1 [kg cm²]"]
    assert [shift.limit for shift in found.lowered] == ["M2NOT [Nm]"]


def test_a_shaft_load_row_takes_its_variants_along_and_touches_no_others(content):
    key = next(key for key in content["shaft_loads"] if key[:2] == ("KS", 5))
    rows = sum(type.startswith("KS5") for type, _ in content["drives"])
    removal = edit(content, "shaft_loads", key)
    gone = effects_of(content, [removal])
    assert (gone.vanishing_count, gone.appearing_count, gone.touched) == (rows, 0, 0)
    undoing = RowChange(removal.table, None, removal.before)
    assert effects_of(with_changes(content, [removal]), [undoing]).appearing_count == rows


@pytest.mark.parametrize("name", ["drives", "shaft_loads", "families"])
def test_every_number_that_the_sizing_reads_shows_as_a_shift(content, name):
    key = {"drives": PE412, "families": ("KS",)}.get(name, next(iter(content[name])))
    numbers = [column for column, value in content[name][key].items() if isinstance(value, float)]
    for column in set(numbers) - effects._NO_LIMIT:
        change = edit(content, name, key, **{column: content[name][key][column] * 1.01})
        found = effects_of(content, [change])
        assert found.touched, column
        assert found.raised or found.lowered, column


@pytest.mark.parametrize("path", ["form", "inline", "delete", "action", "import", "revert"])
def test_every_path_shows_its_effects_before_they_go_live(editor, path):
    drive = Drive.objects.get(type=PE412[0], n1n_rpm=3000)
    load = ShaftLoad.objects.filter(family="KS", size=5).first()
    ModeFactor.objects.filter(family="PKX", mode="reversing").update(factor=1.54)
    change, before = Change.objects.first(), current_revision()
    post = editor.client.post
    withdraw = {"action": "withdraw", "index": 0, "_selected_action": drive.pk}
    send, words = {
        "form": (lambda: editor.save(f"/admin/catalog/drive/{drive.pk}/change/", s="1.5"), "+25.0"),
        "inline": (lambda: editor.save(PE, **{"runtimefactor_set-2-factor": "1.15"}), "+4.3"),
        "delete": (
            lambda: post(f"/admin/catalog/shaftload/{load.pk}/delete/", {"post": "yes"}),
            "93 variants vanish",
        ),
        "action": (lambda: post("/admin/catalog/drive/", withdraw), "2 variants vanish"),
        "import": (lambda: editor.paste(f"type;n1N;M2NOT\n{PE412[0]};3000;209"), "+10.0"),
        "revert": (lambda: editor.get(f"/admin/catalog/change/{change.pk}/revert/"), "+10.0"),
    }[path]
    response = send()
    assert words in response.text
    assert ("This raises limits" in response.text) == words.startswith("+")
    assert current_revision() == before
    assert editor.confirm(response).status_code == 302
    assert current_revision() != before


def test_a_description_is_saved_at_once(editor):
    texts = {"name": "Planetary", "name_de": "Planeten", "feature_set-0-value": "★"}
    assert editor.save(PE, **texts).status_code == 302
    assert Feature.objects.filter(family="PE", value="★").exists()


@pytest.mark.parametrize("cooling", ["forced", "water"])
def test_the_review_names_the_variants_that_lose_or_gain_a_cooling(content, cooling):
    if cooling == "water":
        family, unit, frame = key = next(iter(content["water_cooling"]))
        change = edit(content, "water_cooling", key)
        drives = [
            row
            for (type, _), row in content["drives"].items()
            if row["family"] == family and type.startswith(unit) and f" {frame}" in type
        ]
    else:
        motor = {"motor": "EZ401U", "n1n_rpm": 3000, "coolings": "convection water"}
        change = RowChange(TABLES["motors"], None, TABLES["motors"].defaults | motor)
        rows = content["drives"].items()
        drives = [row for (type, rpm), row in rows if type.endswith("EZ401U") and rpm == 3000]
    loads = [key[:2] for key in content["shaft_loads"]]
    count = sum(
        loads.count((row["family"], int(next(filter(str.isdigit, row["type"]))))) for row in drives
    )
    undoing = RowChange(change.table, change.after, change.before)
    for found, verb in (
        (effects_of(content, [change]), "vanish"),
        (effects_of(with_changes(content, [change]), [undoing]), "appear"),
    ):
        page = render_to_string("admin/catalog/effects.html", {"effects": found})
        assert len(found.coolings) == 1
        assert f"{count} variants {verb} with {cooling} cooling" in page
        assert all(row["type"] in page for row in drives)
        assert "None appears or vanishes" not in page
