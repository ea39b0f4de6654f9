"""Catalog files as spreadsheets save them."""

import pytest

from catalog.exchange.importing import Upload, preview_import
from tabular.errors import AmbiguityError
from tabular.reading import TableOptions
from tests.support.workbooks import ERROR, KINDS, SAVED, UNCALCULATED, Shown, workbook

pytestmark = pytest.mark.django_db

CURVE = ["motor", "n1N", "speed", "torque"]


def parsed(content, data, **options):
    data = data.encode() if isinstance(data, str) else data
    return preview_import(content, [Upload("file", data)], TableOptions(**options)).files[0].parsed


def curve(content, data):
    return [
        (row.values["speed_rpm"], row.values["torque_nm"]) for row in parsed(content, data).rows
    ]


def test_a_file_in_gbk_keeps_its_chinese_name(content):
    data = (SAVED / "families_gbk.csv").read_bytes()
    assert parsed(content, data).rows[0].values["name"] == "直角伺服减速电机"


def test_a_name_that_two_code_pages_fit_is_asked_about(content):
    data = "code,name\nKS,감속기\n".encode("cp949")
    with pytest.raises(AmbiguityError, match="Which encoding"):
        parsed(content, data)
    assert parsed(content, data, encoding="cp949").rows[0].values["name"] == "감속기"


@pytest.mark.parametrize("units", [",rpm,rpm,Nm", "-,1/min,min⁻¹,N·m", ",[rpm],(rpm),[Nm]"])
def test_a_row_of_units_joins_the_header(content, units):
    text = f"{','.join(CURVE)}\n{units}\nEZ401U,3000,0,3\nEZ401U,3000,3000 rpm,2800 N·mm\n"
    assert curve(content, text) == [(0, 3), (3000, 2.8)]


@pytest.mark.parametrize("kind", KINDS)
def test_merged_cells_and_units_in_formats_are_read(content, kind):
    rows = [
        CURVE,
        [None, "rpm", "rpm", "Nm"],
        ["EZ401U", 3000, 0, Shown(300, '0 "Ncm"')],
        [None, None, 3000, 2.8],
    ]
    data = workbook(kind, rows, [(0, 1, 0, 0), (2, 3, 0, 0), (2, 3, 1, 1)])
    assert curve(content, data) == [(0, 3), (3000, 2.8)]
    assert parsed(content, data).rows[1].values["motor"] == "EZ401U"


@pytest.mark.parametrize("kind", KINDS)
def test_a_percentage_is_read_in_its_columns_terms(content, kind):
    rows = [["code", "fkm_above_duty_percent", "thermal_k0"], ["KS", *[Shown(0.6, "0%")] * 2]]
    values = parsed(content, workbook(kind, rows)).rows[0].values
    assert (values["fkm_above_duty_percent"], values["thermal_k0"]) == (60, 0.6)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("cell", [ERROR, UNCALCULATED])
def test_a_formula_without_a_result_is_neither_a_name_nor_a_figure(content, kind, cell):
    rows = [["code", "name", "thermal_k0"], ["KS", cell, cell]]
    errors = parsed(content, workbook(kind, rows)).rows[0].errors
    assert ["formula" in error for error in errors] == [True, True]
