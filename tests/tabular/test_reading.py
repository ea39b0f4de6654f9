import io
import zipfile
from datetime import date

import pytest
import xlsxwriter

from tabular.errors import MAX_BYTES, AmbiguityError, LimitError, TableError
from tabular.reading import TableOptions, read_table

TEXT = "Typ;Größe [°];Maß\r\nKS5;1,5;1.200\r\nPE4;2;30\r\n"


def figures(table):
    return [[table.numbers.number(row, column) for column in (1, 2)] for row in table.rows]


def workbook(fill):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        fill(book, book.add_worksheet("Data"))
    return data.getvalue()


def with_sheet(xml):
    source = zipfile.ZipFile(io.BytesIO(workbook(lambda _, sheet: sheet.write(0, 0, "a"))))
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(name, xml if name.endswith("sheet1.xml") else source.read(name))
    return data.getvalue()


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "cp850",
        "mac-roman",
    ],
)
def test_every_encoding_gives_the_same_table(encoding):
    table = read_table(TEXT.encode(encoding))
    assert table.headings[1] == ("Größe [°]", "groesse", "°")
    assert figures(table) == [[1.5, 1200], [2, 30]]


def test_a_cyrillic_code_page_is_detected_and_can_be_overruled():
    data = "Название;a\nПоворотный стол упаковочной машины;1\n".encode("cp1251")
    assert read_table(data).headings[0].text == "Название"
    assert read_table(data, options=TableOptions(encoding="cp1252")).headings[0].text == "Íàçâàíèå"


@pytest.mark.parametrize(
    "text",
    [
        "type,a,b\nKS5,1.5,1.200e3\nPE4,2,30",
        'type,a,b\rKS5,"1,5","1.200"\rPE4,2,30\r',
        "type\ta\tb\t\n\n KS5 \t1,5\t1 200\t\n\t\t\nPE4\t2\t30\n\x1a",
        "sep=;\ntype;a;b\nKS5;1.5;1,200\nPE4;2;30",
        "Drives, sorted, by size\nmade;by;us;today\n\nTYPE;A;B\nKS5;1,5;1200\nPE4;2;30",
        'type, a, b\n"KS5\nnew", 1.5, "1,200"\nPE4, 2, 30',
    ],
)
def test_delimiters_titles_and_empty_rows_change_nothing(text):
    assert figures(read_table(text.encode(), ["type", "a", "b"])) == [[1.5, 1200], [2, 30]]


def test_a_title_is_reported_and_rows_keep_their_numbers():
    table = read_table(b"Title\n\ntype;a;b\n\nKS5;x;1\n", ["type"])
    assert "Row 1 was taken as the title" in table.remarks[1]
    with pytest.raises(TableError, match="Row 5, column B “a”: “x” is not a number"):
        figures(table)


@pytest.mark.parametrize("text", [b"t;a;b\nx;1,500;2", b"t\ta\tb\nx\t1,500\t0.5\ny\t0,5\t1"])
def test_an_undecided_decimal_mark_is_asked_about(text):
    with pytest.raises(AmbiguityError, match="Row 2, column B") as question:
        figures(read_table(text))
    assert (question.value.option, list(question.value.choices)) == ("decimal", ["point", "comma"])
    assert figures(read_table(text, options=TableOptions(decimal="comma")))[0][0] == 1.5


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf;;\n", "empty"),
        (b"type,a,b\nKS5,1,5,30\n", "Row 2, column D.*decimal comma"),
        (b'type,a,b\nKS5,1,"\nPE4,2,"\nPE5,3,x\n', "Row 2 has a quotation mark"),
        (b"type,a\n\x00\x01\x02,1", "binary"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\xd0\xcf\x11\xe0", "damaged or password-protected"),
        (b"PK\x03\x04 cut off", "damaged"),
        (b"\xff\xfea\x00\x00\xd8", "damaged"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(data, message):
    with pytest.raises(TableError, match=message):
        read_table(data, ["type"])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bytes(MAX_BYTES + 1), "50 MB"),
        (lambda: b"1,2\n" * 1_001_000, "1,000,000"),
        (lambda: b"a" + b"\n" * 4_000_000, "empty rows"),
        (lambda: b"a\t" * 2000, "1,000 columns"),
        (lambda: b"a\t" * 1000 + b"\n1" * 6000, "5,000,000 cells"),
        (lambda: with_sheet(b" " * MAX_BYTES), "Unpacked.*50 MB"),
        (lambda: workbook(lambda _, sheet: sheet.write("XFD1048576", 1)), "1,000 columns"),
    ],
)
def test_input_beyond_a_limit_is_refused(make, message):
    with pytest.raises(LimitError, match=message):
        read_table(make())


def test_a_workbooks_errors_and_dates_do_not_pass_for_numbers():
    def fill(book, sheet):
        sheet.write_row("B3", ["a", "b", "c", "d", "e"])
        sheet.write_formula("B4", "=1/0", None, "#DIV/0!")
        sheet.write_datetime("C4", date(2026, 5, 1), book.add_format({"num_format": "dd. mmm"}))
        sheet.write_formula("D4", "=3*4", book.add_format({"num_format": '0.0 "ms"'}), 12)
        sheet.write_formula("E4", "=3*4", None, "")
        sheet.write_boolean("F4", True)

    assert read_table(workbook(fill)).rows == [
        (4, ["", "#DIV/0!", "2026-05-01", "12 ms", "#NOT CALCULATED", "TRUE"])
    ]


def test_a_workbooks_numbers_do_not_decide_how_its_text_is_read():
    def fill(_, sheet):
        sheet.write_row(0, 0, ["t", "a", "b"])
        sheet.write_row(1, 0, [0.5, 1.125, "1,500"])

    table = read_table(workbook(fill))
    assert table.numbers.number(table.rows[0], 1) == 1.125
    with pytest.raises(AmbiguityError):
        figures(table)


def test_of_several_sheets_the_fitting_one_is_read_or_the_user_is_asked():
    def fill(book, sheet):
        sheet.write_column(0, 0, ["notes", "none"])
        book.add_worksheet("Drives").write_column(0, 0, ["type", "KS5"])
        book.add_worksheet("Empty")

    data = workbook(fill)
    assert read_table(data, ["type"]).rows[0].cells == ["KS5"]
    assert read_table(data, ["type"], TableOptions(sheet="data")).rows[0].cells == ["none"]
    with pytest.raises(AmbiguityError) as question:
        read_table(data)
    assert list(question.value.choices) == ["Data", "Drives"]


def test_a_sheet_with_prefixes_inline_text_and_no_addresses_is_read():
    xml = (
        '<x:worksheet xmlns:x="x"><x:sheetData><x:row><x:c t="inlineStr"><x:is><x:t>a</x:t></x:is>'
        "</x:c></x:row><x:row><x:c><x:v>1.1000000000000001</x:v></x:c></x:row></x:sheetData>"
        "</x:worksheet>"
    )
    assert read_table(with_sheet(xml)).rows == [(2, ["1.1"])]


@pytest.mark.parametrize(
    "xml",
    ['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "<a>" * 1000, '<a b="' + "c" * 2**21],
    ids=["entities", "nesting", "endless tag"],
)
def test_a_malformed_sheet_is_refused(xml):
    with pytest.raises(TableError, match="damaged"):
        read_table(with_sheet(xml))


@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("word", ["Größe", "grün", "Привод"])
def test_a_stray_byte_in_utf8_garbles_nothing(start, word):
    table = read_table(start + f"type;a\n{word};1\n".encode() + b"caf\xe9;2")
    assert [row.cells[0] for row in table.rows] == [word, "café"]
