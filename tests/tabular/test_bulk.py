"""Reading in bulk gives what reading cell by cell gives: the same figures, or the same error."""

import random
from dataclasses import replace

import numpy as np
import pytest

from tabular.cells import NumberReader
from tabular.decimals import read_decimals
from tabular.errors import TableError
from tabular.reading import TableOptions, check_width, open_sheet
from tabular.sheet import Block
from tests.support.workbooks import ERROR, UNCALCULATED, Shown, workbook

pytestmark = pytest.mark.slow

ODD_CELLS = [
    *(
        "",
        "",
        " ",
        "nan",
        "inf",
        "1e999",
        "1e-3",
        "1.500",
        "1,500",
        "1 500",
        "1_0",
        "-",
        "+5",
        "5-",
    ),
    *(
        "(5)",
        "5 kN",
        "1.2.3",
        "--1",
        "1e",
        "1e1.5",
        "1e1e1",
        ".",
        '"7"',
        '"a\nb"',
        "1;2",
        "\n",
        "\r",
        "ä",
        "9" * 19,
    ),
]


def kept(rows):
    for row in rows:
        check_width(row, 4)
        yield row


def outcome(sheet):
    numbers = NumberReader(sheet, 1, dict.fromkeys([0, 2, 3], ""), units={2: "N", 3: "%"})
    try:
        row_numbers, columns = numbers.table([3, 0, 2], kept)
    except TableError as error:
        return str(error)
    return np.array([row_numbers, *columns.values()])


def assert_both_ways_agree(data):
    sheet = open_sheet(data, TableOptions(), bool)
    fast, careful = outcome(sheet), outcome(replace(sheet, bulk=None))
    if isinstance(careful, str) or isinstance(fast, str):
        assert str(fast) == str(careful)
    else:
        np.testing.assert_allclose(fast, careful, rtol=1e-14)
    return sheet


def share_in_blocks(sheet):
    items = list(sheet.bulk([0, 2, 3], 1, lambda _mark: True))
    in_blocks = sum(len(it.row_numbers) for it in items if isinstance(it, Block))
    return in_blocks / (in_blocks + sum(not isinstance(it, Block) for it in items))


@pytest.mark.parametrize(
    ("delimiter", "mark", "end"),
    [(",", ".", "\n"), (";", ",", ";\r\n"), ("\t", ".", "\n"), ("  ", ",", "\n"), (":", ".", "\n")],
)
def test_text_with_an_odd_cell_anywhere(delimiter, mark, end):
    chance = random.Random(delimiter)
    clean = [
        [f"{index / 100:.2f}", str(index), f"{chance.uniform(-99, 99):.3f}", f"{index % 7}"]
        for index in range(700)
    ]
    for odd in [None, *ODD_CELLS]:
        rows = [[cell.replace(".", mark) for cell in row] for row in clean]
        if odd is not None:
            rows[chance.randrange(400, 600)][chance.choice([0, 2, 3])] = odd
        text = "".join(delimiter.join(row) + end for row in [list("abcd"), *rows])
        sheet = assert_both_ways_agree(text.encode())
        assert share_in_blocks(sheet) > (0.7 if odd is None else 0.3)


def test_points_that_group_thousands_are_not_read_as_decimal_points():
    rows = ["0,5;0;0;0"] * 300 + ["1;2;1.500;4"] * 2000
    sheet = assert_both_ways_agree("\n".join(["a;b;c;d", *rows]).encode())
    assert set(outcome(sheet)[3, 300:]) == {1500}


@pytest.mark.parametrize("odd", [1.5, None, "7", ERROR, UNCALCULATED, Shown(9, '0 "N"')])
def test_a_workbook_with_an_odd_cell(odd):
    rows = [[it / 1e5, "note", Shown(it / 8, '0.0 "kN"'), Shown(0.7, "0%")] for it in range(1500)]
    rows[700][2] = odd
    sheet = assert_both_ways_agree(workbook("xlsx", [list("abcd"), *rows]))
    assert share_in_blocks(sheet) > 0.25


def test_short_decimals_are_the_very_floats_that_python_reads():
    chance = random.Random(0)
    cells = [
        f"{chance.uniform(-1, 1) * 10 ** chance.randrange(8):.{chance.randrange(8)}{form}}"
        for form in chance.choices("ffeE", k=5000)
    ]
    assert read_decimals(f"{','.join(cells)}\n".encode(), b",").tolist() == list(map(float, cells))
