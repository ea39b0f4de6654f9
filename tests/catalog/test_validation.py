import pytest

from catalog.content import RowChange, with_changes
from catalog.tables import TABLES
from catalog.validation.rules import findings_of_change

pytestmark = pytest.mark.slow

PE412 = ("PE412_0200 EZ401U", 3000)
P922 = ("P922_0350 KX801VF0010 MF EZ805U", 2000)
PE4_LOAD = ("PE", 4, "G", "R")
EZ401 = {"motor": "EZ401U", "n1n_rpm": 3000, "cooling": "convection"}


def edited(content, table, key, /, **values):
    return RowChange(TABLES[table], content[table][key], content[table][key] | values)


def removed(content, table, key):
    return RowChange(TABLES[table], content[table][key], None)


def messages(content, *changes, refused):
    findings = findings_of_change(content, changes)
    assert refused or not any(finding.refused for finding in findings), findings
    return " ".join(finding.message for finding in findings if finding.refused == refused)


def motor(peak=None, curve=()):
    points = (EZ401 | {"speed_rpm": speed, "torque_nm": torque} for speed, torque in curve)
    return [
        RowChange(TABLES["motors"], None, EZ401 | {"peak_torque_nm": peak}),
        *(RowChange(TABLES["motor_curves"], None, point) for point in points),
    ]


@pytest.mark.parametrize(
    ("table", "key", "values", "message"),
    [
        ("drives", PE412, {"m2n_nm": 0.0}, "M2N [Nm]: Must be above 0"),
        ("drives", PE412, {"mass_kg": -1.0}, "Must be above 0"),
        ("drives", PE412, {"s": float("nan")}, "Must be above 0"),
        ("drives", PE412, {"j1_kgcm2": 1e300}, "Must be at most"),
        ("drives", PE412, {"a_th": None}, "A value is needed"),
        ("drives", PE412, {"m2acc_nm": 190.1}, "M2acc cannot be above M2NOT"),
        ("drives", PE412, {"ratio": 21.0}, "i is 21, but the type says 20"),
        ("drives", PE412, {"exact_ratio": "41/2"}, "i_exakt is 20.5"),
        ("drives", PE412, {"exact_ratio": "20/0"}, "a fraction"),
        ("drives", PE412, {"family": "KS"}, "of family PE"),
        ("drives", PE412, {"type": "PE712_0200 EZ401U"}, "no shaft-load table for size 7"),
        ("drives", P922, {"n1max_db_second_rpm": None}, "second n1maxDB for EL3, EL4"),
        ("shaft_loads", PE4_LOAD, {"shaft": "X"}, "no shaft design X"),
        ("shaft_loads", PE4_LOAD, {"bearing": ""}, "PE has bearing R"),
        ("shaft_loads", PE4_LOAD, {"shaft_length_mm": None}, "needs its length"),
        ("shaft_loads", PE4_LOAD, {"family": "ZZ"}, "no family ZZ"),
        ("families", ("PE",), {"type_prefix": "KS"}, "cannot be told from"),
        ("families", ("PE",), {"option_pattern": "S{shaft}"}, "need {bearing}"),
        ("families", ("PE",), {"option_pattern": "{shaft.x}"}, "capital letters"),
        ("families", ("KS",), {"oil_tank_sides": ""}, "oil tank needs"),
        ("positions", ("PE", "EL5"), {"second_speed_column": True}, "needs a second n1maxDB"),
        ("dimensions", ("PE", "motor", "", "", "EZ401U", "g"), {"text": "M8"}, "either a value"),
    ],
)
def test_an_impossible_value_is_refused(content, table, key, values, message):
    assert message in messages(content, edited(content, table, key, **values), refused=True)


@pytest.mark.parametrize(
    ("table", "key", "message"),
    [
        ("run_time_factors", ("PE", 24), "gap from 16 to 24 h"),
        ("temperature_factors", ("PHKX", "forced", 40), "gap from 30 to 40 °C"),
        ("load_change_factors", ("PHKX", 0), "gap from 0 to 1000"),
        ("mode_factors", ("PHKX", "cyclic", 0), "needs fB_op for cyclic"),
        ("shaft_loads", ("PHQK", 12, "F", ""), "no shaft-load table for size 12"),
        ("efficiencies", ("PE", "PE*2"), "no efficiency for PE412"),
        ("shafts", ("KS", "S"), "no shaft design S"),
    ],
)
def test_a_removal_that_leaves_a_gap_is_refused(content, table, key, message):
    assert message in messages(content, removed(content, table, key), refused=True)


@pytest.mark.parametrize(
    ("column", "factor"),
    [
        (column, factor)
        for column in (
            *("n2n_rpm", "m2n_nm", "m20_nm", "a_th", "s", "m2acc_nm", "m2not_nm", "ratio"),
            *("n1max_db_rpm", "n1max_zb_rpm", "backlash_arcmin", "c2_nm_arcmin", "mass_kg"),
            "j1_kgcm2",
        )
        for factor in (10, 0.1)
    ],
)
def test_a_slipped_decimal_point_in_a_new_row_is_noticed(content, column, factor):
    without = with_changes(content, [removed(content, "drives", PE412)])
    row = content["drives"][PE412]
    typo = RowChange(TABLES["drives"], None, row | {column: row[column] * factor})
    assert any(finding.key == PE412 for finding in findings_of_change(without, [typo]))


def test_the_implied_motor_torque_is_named(content):
    # 530 / (20 × 0.95) = 27.9 Nm, from a motor that gives 2.8 Nm.
    warning = messages(content, edited(content, "drives", PE412, m2n_nm=530.0), refused=False)
    assert "motor torque of 27.9 Nm, but the other rows with EZ401U imply 2.8" in warning


def test_a_row_that_moves_the_peak_estimate_is_reported(content):
    # 0.95 × 190 / (20 × 0.95) = 9.5 Nm
    warning = messages(content, edited(content, "drives", PE412, m2acc_nm=190.0), refused=False)
    assert "estimated peak torque of EZ401U" in warning
    assert "to 9.5 Nm" in warning


def test_a_plausible_correction_passes_silently(content):
    assert findings_of_change(content, [edited(content, "drives", PE412, m2acc_nm=118.0)]) == []


def test_an_accepted_oddity_returns_only_with_its_row(content):
    odd = with_changes(content, [edited(content, "drives", PE412, m2n_nm=70.0)])
    assert findings_of_change(odd, [edited(odd, "drives", P922, mass_kg=129.0)]) == []
    assert "M2N implies" in messages(odd, edited(odd, "drives", PE412, mass_kg=8.4), refused=False)


@pytest.mark.parametrize(
    ("table", "key", "values", "message"),
    [
        ("shaft_loads", PE4_LOAD, {"m2k100_nm": 90.0}, "lever of 31 mm gives 74.4 Nm"),
        ("run_time_factors", ("PE", 16), {"factor": 0.115}, "usual values"),
        ("temperature_factors", ("PE", "convection", 40), {"factor": 1.05}, "falls from 1.1"),
        ("dimensions", ("PE", "motor", "", "", "EZ401U", "g"), {"value_mm": 980.0}, "leaps"),
        ("dimensions", ("PE", "gear_unit", "G", "PE411", "", "l"), {"value_mm": 38.0}, "36 mm"),
    ],
)
def test_an_implausible_value_needs_confirmation(content, table, key, values, message):
    assert message in messages(content, edited(content, table, key, **values), refused=False)


@pytest.mark.parametrize(
    ("changes", "refused", "message"),
    [
        (motor(curve=[(0, 3.0)]), True, "at least two points"),
        (motor(curve=[(100, 3.0), (3000, 2.8)]), True, "starts at 0 rpm"),
        (motor(2.0, [(0, 3.0), (3000, 2.8)]), True, "below the continuous torque"),
        (motor(85.0), False, "decimal point"),
        (motor(4.0), False, "at least"),
        (motor(curve=[(0, 30.0), (3000, 2.8)]), False, "30 Nm at 0 rpm"),
        (motor(curve=[(0, 3.0), (1500, 29.0), (3000, 2.8)]), False, "rises to 29"),
    ],
)
def test_motor_data(content, changes, refused, message):
    assert message in messages(content, *changes, refused=refused)


def test_motor_data_that_agrees_with_the_rows_passes(content):
    assert findings_of_change(content, motor(8.5, [(0, 3.0), (3000, 2.8), (4000, 2.5)])) == []


def test_removing_the_highest_step_of_a_factor_needs_confirmation(content):
    change = removed(content, "load_change_factors", ("PHKX", 1000))
    assert "no longer reaches 1.15" in messages(content, change, refused=False)
