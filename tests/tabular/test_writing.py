import csv
import io
import zipfile

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from configurator.readers import writing_for
from tabular.reader import Reader
from tabular.reading import read_table
from tabular.writing import write_table

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "a;=1", 'a;"=1', "<r><t>x</t></r>"]


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_no_cell_of_a_csv_starts_a_formula(delimiter):
    text = write_table(["n", "text"], [[1, text] for text in FORMULAS], "csv").decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
    assert len(cells) >= len(FORMULAS)
    assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@"))]


def test_a_workbook_holds_no_formula_and_no_link():
    data = write_table(["text"], [[text] for text in [*FORMULAS, "https://example.com"]], "xlsx")
    sheet = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    assert sheet.count(b't="s"') == len(FORMULAS) + 2
    assert b"<f>" not in sheet
    assert b"hyperlink" not in sheet


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    st.text("ab=+-@'\",;\t\n_ä1.<&", max_size=8), st.floats(allow_nan=False, allow_infinity=False)
)
@example("'=1", 0.1 + 0.2)
@example("<r>a</r>", 1.125)
@example("_x000D_ \x01", -1500)
@pytest.mark.parametrize("language", ["en", "de"])
def test_what_is_written_reads_back_unchanged(file_format, language, text, number):
    header = ["text", "number", "nothing"]
    with writing_for(Reader(language)):
        table = read_table(write_table(header, [[text, number, None]], file_format), header)
    (row,) = table.rows
    assert (row.cell(0), table.numbers.number(row, 1), row.cell(2)) == (text.strip(), number, "")


def test_a_german_csv_has_semicolons_and_decimal_commas():
    header, row = ["a", "b", "c", "d"], [1.125, -0.5, 8000, "x,=1; y"]
    with writing_for(Reader("de")):
        data = write_table(header, [row], "csv")
    assert data.decode("utf-8-sig") == 'a;b;c;d\r\n1,1250;-0,5;8000;"x,\'=1; y"\r\n'
