import gzip
import io
import random
import re
import struct
import zipfile

import pytest

from tabular.decoding import refuse_guessed_encoding, to_utf8
from tabular.errors import MAX_BYTES, AmbiguityError, LimitError, TableError
from tabular.formats import cell_format
from tabular.reading import TableOptions, read_table
from tests.support.workbooks import KINDS, SAVED, Shown, ods_of, workbook

TEXT = '<table:table-cell office:value-type="string"><text:p>a</text:p></table:table-cell>'


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ("0.00%", 0.705, "70.5 %"),
        ('0.0"%"', 70.5, "70.5 %"),
        ("0.0\\%", 70.5, "70.5 %"),
        ("0.0\\ \\k\\N", 1.9, "1.9 kN"),
        ('General" ms"', 200, "200 ms"),
        ('#,##0.0,"kN"', 1900, "1.9 kN"),
        ("0.0,", 1900, "1.9 thousands"),
        ('[>=1000]0.0," kN";0" N"', 900, "900 N"),
        ('[>=1000]0.0," kN";0" N"', 1900, "1.9 kN"),
        ('0.0 "Nm";[Red](0.0 "Nm");"-"', -5, "-5 Nm"),
        ('_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-', 5, "5"),
        ("0.00E+00", 1200, "1200"),
        ("@", 3, "3"),
        ("[ss].00", 90.5 / 86400, "0:01:30.5"),
        ("[mm]:ss", 1.5, "36:00:00"),
        ("mm:ss.0", 0.2 / 86400, "0:00:00.2"),
        ("h:mm", 1.5 / 24, "1:30"),
        ("[$-407]d. mmm", 46143, "2026-05-01"),
    ],
)
def test_a_number_means_what_its_format_shows(code, value, text):
    assert cell_format(code).text(value) == text


def test_an_ods_cell_has_its_own_text_and_its_columns_format():
    styles = (
        '<number:number-style style:name="N"><number:number/><number:text> kN</number:text>'
        '</number:number-style><style:style style:name="base" style:family="table-cell" '
        'style:data-style-name="N"/><style:style style:name="ce" style:family="table-cell" '
        'style:parent-style-name="base"/>'
    )
    rows = (
        '<table:table-column/><table:table-column table:default-cell-style-name="ce"/>'
        "<table:table-row><table:table-cell><office:annotation><text:p>Check</text:p>"
        "</office:annotation><text:p>M<text:span>2</text:span><text:s/>[Nm]</text:p>"
        f"</table:table-cell>{TEXT}</table:table-row>"
        '<table:table-row table:number-rows-repeated="2">'
        '<table:table-cell table:number-columns-repeated="2" office:value-type="float" '
        'office:value="3"/><table:table-cell table:number-columns-repeated="16000"/>'
        '</table:table-row><table:table-row table:number-rows-repeated="1048000"/>'
    )
    table = read_table(ods_of(rows, styles))
    assert table.headings[0].text == "M2 [Nm]"
    assert table.rows == [(2, ["3", "3 kN"]), (3, ["3", "3 kN"])]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: gzip.compress(bytes(MAX_BYTES + 1), 1), "Unpacked.*50 MB"),
        (lambda: gzip.compress(b"1,2\n" * 1_001_000, 1), "1,000,000"),
        (lambda: ods_of(f'<table-row number-rows-repeated="9999999">{TEXT}</table-row>'), "rows"),
        (lambda: ods_of(TEXT.replace(" ", ' number-columns-repeated="9999" ')), "1,000 columns"),
    ],
)
def test_the_limits_hold_after_unpacking(make, message):
    with pytest.raises(LimitError, match=message):
        read_table(make())


@pytest.mark.parametrize(
    ("settings", "cell"),
    [
        (b'<calcPr fullCalcOnLoad="1"/>', "#NOT CALCULATED"),
        (b'<calcPr calcMode="manual" calcOnSave="0"/>', "#NOT CALCULATED"),
        (b"", "#NOT CALCULATED"),
        (b'<calcPr calcId="191029"/>', "0"),
    ],
)
def test_a_formulas_zero_counts_only_in_a_workbook_that_was_calculated(settings, cell):
    source, data = zipfile.ZipFile(SAVED / "uncalculated_formula.xlsx"), io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, re.sub(rb"<calcPr[^>]*>", settings, source.read(name)))
    table = read_table(data.getvalue())
    assert table.rows[0].cells == ["0.2", "0", "140", cell, cell]
    assert "Every formula on the sheet gives 0" in table.remarks[1]


def test_a_plain_ods_number_in_a_percentage_style_is_a_percentage():
    styles = (
        '<percentage-style name="N"><number/><text>%</text></percentage-style>'
        '<style name="ce" family="table-cell" data-style-name="N"/>'
    )
    cell = '<table-cell style-name="ce" value-type="float" value="0.705"/>'
    data = ods_of(f"<table-row>{TEXT}</table-row><table-row>{cell}</table-row>", styles)
    assert read_table(data).rows == [(2, ["70.5 %"])]


def test_an_entity_in_ods_is_not_expanded():
    rows = f"<table:table-row>{TEXT.replace('>a<', '>&b;<')}</table:table-row>"
    with pytest.raises(TableError, match="damaged"):
        read_table(ods_of(rows, prolog='<!DOCTYPE a [<!ENTITY b "c">]>'))


def test_an_xls_file_whose_sectors_run_in_a_circle_is_refused():
    def entry(name, kind, child, first, size):
        title = f"{name}\0".encode("utf-16-le")
        links = struct.pack("<HBBiii", len(title), kind, 0, -1, -1, child)
        return title.ljust(64, b"\0") + links + bytes(36) + struct.pack("<iii", first, size, 0)

    header = bytearray((SAVED / "clean.xls").read_bytes()[:512])
    struct.pack_into("<9i", header, 44, 1, 1, 0, 4096, 2, 1, -2, 0, 0)
    sectors = [
        struct.pack("<4i", -3, -2, -2, -2).ljust(512, b"\xff"),
        (entry("Root Entry", 5, 1, 3, 512) + entry("Workbook", 2, -1, 0, 128)).ljust(512, b"\0"),
        struct.pack("<2i", 1, 0).ljust(512, b"\xff"),
        bytes(512),
    ]
    with pytest.raises(TableError, match="damaged") as refusal:
        read_table(bytes(header) + b"".join(sectors))
    assert "does not end" in str(refusal.value.__cause__)


@pytest.mark.parametrize("kind", KINDS)
def test_hidden_rows_are_asked_about(kind):
    data = workbook(kind, [["a", "b"], [1, 2], [3, 4], [], [5, 6]], hidden=[2, 3])
    with pytest.raises(AmbiguityError, match=r"hidden rows: 3\. Do they count"):
        read_table(data)
    for answer, numbers in (("keep", [2, 3, 5]), ("skip", [2, 5])):
        table = read_table(data, options=TableOptions(hidden_rows=answer))
        assert [row.number for row in table.rows] == numbers
        assert "Hidden rows" in table.remarks[1]


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("gbk", "直角伺服减速电机"),
        ("gbk", "行星齿轮箱"),
        ("cp949", "직각 서보 기어드 모터와 유성 감속기"),
        ("cp932", "直交サーボギヤードモータ"),
        ("cp1251", "Поворотный стол упаковочной машины"),
        ("cp1252", "Größere Kegelräder"),
    ],
)
def test_a_code_page_that_its_text_proves_is_not_asked_about(encoding, text):
    data = f"code,name\nKS,{text}\n".encode(encoding)
    refuse_guessed_encoding(data)
    assert text in to_utf8(data)[0].decode()


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("gbk", "电机"),
        ("gbk", "电机" * 8),
        ("cp1252", "Toë Névô-Nuçbâdö"),
        ("cp949", "감속기"),
        ("cp1250", "Przekładnia kątowa"),
        ("cp1251", "РЕДУКТОР"),
    ],
)
def test_a_code_page_in_doubt_is_asked_about_with_its_readings(encoding, text):
    with pytest.raises(AmbiguityError, match=text) as question:
        refuse_guessed_encoding(f"code,name\nKS,{text}\n".encode(encoding))
    assert encoding in question.value.choices


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", ["xls", "gzip"])
def test_a_damaged_binary_file_gives_a_table_or_a_named_error(kind):
    rows = [["a", "b"], [Shown(0.5, "0%"), Shown(0.5, "[ss]")], [1]]
    files = {
        "xls": [workbook("xls", rows, [(1, 2, 1, 1)]), (SAVED / "clean.xls").read_bytes()],
        "gzip": [gzip.compress(b"a b\n1 2\n", mtime=0)],
    }
    chance, refused = random.Random(kind), 0
    for _ in range(300):
        data = bytearray(chance.choice(files[kind]))
        for _ in range(chance.randint(1, 4)):
            data[chance.randrange(len(data))] = chance.choice([0, 255, chance.randrange(256)])
        try:
            read_table(bytes(data))
        except TableError:
            refused += 1
    assert 0 < refused < 300
