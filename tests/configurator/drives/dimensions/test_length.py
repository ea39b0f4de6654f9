from collections import defaultdict

import pytest

from configurator.drives.dimension_cells import rows_of
from configurator.drives.length import overall_length_mm
from tests.support.applications import KS, PE, PHQK, PKX, assessed, shipped
from tests.support.orders import LIGHT, PE_ONE_STAGE, PH7

RIGHT_ANGLE_PLANETARY = ("PKX", "PHKX", "PHQK")


def length(drive, **options):
    return overall_length_mm(shipped(), assessed(drive, *LIGHT).drive, drive["shaft"], **options)


def values(family, table):
    for place, row in rows_of(shipped(), family, table).items():
        yield place, {symbol: cell.value_mm for symbol, cell in row.items()}


@pytest.mark.parametrize(
    ("drive", "options", "expected"),
    [
        (PE_ONE_STAGE, {}, 46 + 90.5 + 93),
        (PE_ONE_STAGE, {"brake": True}, 46 + 90.5 + 147.5),
        (PE_ONE_STAGE, {"brake": True, "optical_encoder": True}, 46 + 90.5 + 147.5 + 22),
        (KS, {}, 62.5 + 140 + 98),
        (PKX, {}, 112.5 + 269 + 320),
        (PH7, {"optical_encoder": True}, 89.5 + 217.5 + 152 + 22),
        # The flange of Ø550 reaches further than the housing's 180.
        (PHQK, {"brake": True}, 550 / 2 + 294 + 309.5),
    ],
)
def test_the_length_is_the_sum_of_the_printed_figures(drive, options, expected):
    assert length(drive, **options) == expected


@pytest.mark.parametrize(
    ("drive", "cooling"),
    [
        (PE, "convection"),
        (PHQK | {"type": "PHQ1231F0060 K914VF1240 EZ802U"}, "convection"),
        (KS, "forced"),
        (KS, "water"),
    ],
)
def test_no_length_is_made_up(drive, cooling):
    assert length(drive, cooling=cooling) is None


# What follows is the evidence for the symbols' meanings that docs/ordering.md cites.


@pytest.mark.parametrize("family", ["PE", "KS", "PKX"])
def test_i2_spans_shaft_and_pilot(family):
    gaps = [
        row["i2"] - row["l"] - row["i3"] for _, row in values(family, "gear_unit") if "l" in row
    ]
    assert 2 <= min(gaps) <= max(gaps) <= 6


@pytest.mark.parametrize("family", ["KS", "PHKX"])
def test_m1_is_half_the_flange(family):
    assert {row["m1"] / row["a1"] for _, row in values(family, "gear_unit")} == {0.5}


def test_depth_adds_up_to_the_hollow_shaft():
    rows = [row for _, row in values("KS", "gear_unit") if "lf" in row]
    assert [row["i2"] + row["k1"] + row["f2"] for row in rows] == [127, 127, 145, 145, 178, 178]
    assert [row["lf"] for row in rows] == [127, 127, 145, 145, 178, 178]


def test_k1_less_o_and_mp_belong_to_the_input_gear_unit():
    found = defaultdict(set)
    for family in RIGHT_ANGLE_PLANETARY:
        for place, row in values(family, "gear_unit"):
            found[place.unit.split("_")[1]].add(row["k1"] - row["o"])
        for place, row in values(family, "geared_motor"):
            found[place.unit.split("_")[1], place.motor].add(row.get("mp") or row["m"])
    assert {len(distinct) for distinct in found.values()} == {1}
