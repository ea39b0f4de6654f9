from xml.etree import ElementTree

import pytest

from configurator.charts.schematic import schematic
from configurator.drives.dimensions.sheet import Dimension, DimensionTable, dimension_sheet
from configurator.drives.dimensions.suspect_values import doubt_about
from configurator.inputs.order_options import OrderOptions
from tests.support.applications import KS, PE, PHQK, assessed, shipped
from tests.support.orders import (
    ADDED,
    KS_THREE_STAGE,
    LIGHT,
    PE_ONE_STAGE,
    sizing,
    url_of,
    with_added_family,
)

MISSING = "not in the catalog data"


def sheet_of(drive, options=None, **conditions):
    return dimension_sheet(assessed(drive, *LIGHT, **conditions), OrderOptions(**options or {}))


def texts(sheet, table_id):
    return {row.symbol: row.text for it in sheet.tables if it.id == table_id for row in it.rows}


def labels(sheet):
    return list(ElementTree.fromstring(schematic(sheet)).itertext())


def test_the_table_is_that_of_the_chosen_shaft_with_its_fits():
    keyed, hollow = (texts(sheet_of(KS | {"shaft": it}), "gear_unit") for it in "PS")
    assert (keyed["d"], keyed["u"], keyed["i2"]) == ("Ø32 k6 mm", "A10x8x50", "75.5 mm")
    assert (hollow["ds1"], hollow["i2"]) == ("Ø35 H7/h6 mm", "19.5 mm")
    assert "d" not in hollow


def test_the_motor_is_shown_as_ordered():
    assert set(texts(sheet_of(KS), "motor")) == {"g", "qp0", "w1", "zp0"}
    ordered = texts(sheet_of(KS, {"brake": True, "optical_encoder": True}), "motor")
    assert (ordered["qp1"], ordered["x"]) == ("146.5 mm", "22 mm")
    assert "qp0" not in ordered


def test_the_tank_is_shown_only_where_it_is_needed():
    tank = texts(sheet_of(KS_THREE_STAGE, position="EL5"), "oil_tank")
    assert tank == {"dab": "49 mm", "hab": "109.5 mm", "hab1": "132 mm", "lab": "134 mm"}
    assert not texts(sheet_of(KS_THREE_STAGE), "oil_tank")


def test_a_two_stage_pe_has_only_its_shaft_length():
    sheet = sheet_of(PE)
    gear_unit = texts(sheet, "gear_unit")
    assert gear_unit.pop("l") == "36 mm"
    assert set(gear_unit.values()) == {MISSING}
    assert f"Overall length: {MISSING}" in labels(sheet)


def test_a_fan_takes_the_motor_away_and_leaves_the_gear_unit():
    sheet = sheet_of(KS, cooling="forced")
    assert set((texts(sheet, "motor") | texts(sheet, "geared_motor")).values()) == {MISSING}
    assert (sheet.size("length").text, sheet.size("depth").text) == (MISSING, "198.5 mm")


def test_no_depth_is_given_with_a_shrink_disk():
    assert sheet_of(KS | {"shaft": "S"}).size("depth") is None


def test_an_added_family_has_a_sheet_of_gaps():
    sheet = sheet_of(ADDED, snapshot=with_added_family())
    assert {size.text for size in sheet.sizes} == {MISSING}
    assert all(MISSING in table.remark for table in sheet.tables)
    assert labels(sheet) == ["Motor", f"Overall length: {MISSING}"]


def test_exactly_the_printed_oddities_are_doubted():
    doubted = {
        (cell.unit, cell.symbol, cell.shaft or cell.motor)
        for cell in shipped().data.dimensions
        if doubt_about(shipped(), cell)
    }
    assert doubted == {
        *((f"PE{size}11", "d", "G") for size in "2345"),
        *((unit, "d", it) for unit in ("P821_KX801", "P822_KX701", "P922_KX801") for it in "GP"),
        *(
            (unit, "a6", it)
            for unit in ("P521_KX501", "P722_KX501")
            for it in ("EZ4", "EZ5", "EZ7")
        ),
        *(
            (unit, "a6", it)
            for unit in ("P721_KX701", "P822_KX701")
            for it in ("EZ5", "EZ7", "EZ8")
        ),
        *(("PHQ12_K9", "m", it) for it in ("EZ7", "EZ8")),
    }


def test_a_size_passes_on_the_doubt_about_its_part():
    assert "rests on m" in sheet_of(PHQK).size("length").remark
    assert not sheet_of(KS).size("length").remark


def test_the_schematic_carries_the_figures_as_text():
    sheet = sheet_of(PE_ONE_STAGE)
    assert {"i2 = 46", "mp = 90.5", "Overall length: 229.5 mm"} <= set(labels(sheet))
    assert "d = Ø22 k6, l = 36" in labels(sheet)
    row = Dimension(symbol="d", value="<script>&")
    typed = DimensionTable(id="gear_unit", title="", rows=(row,))
    assert "d = <script>&" in labels(sheet.model_copy(update={"tables": (typed,)}))


@pytest.mark.django_db
def test_the_page_flags_a_value_beside_it(client):
    page = client.get(url_of("dimensions:sheet", sizing(PE_ONE_STAGE | {"shaft": "G"}))).text
    assert "Ø22 h6 mm" in page
    assert "gives the fit k6" in page
    assert "i2 + mp + qp0 = 46 + 90.5 + 93" in page


def test_a_size_without_a_value_rests_on_nothing():
    size = sheet_of(PHQK | {"type": "PHQ1231F0060 K914VF0940 EZ702U"}).size("length")
    assert (size.value_mm, size.remark) == (None, "")
