"""The shipped figures against the chapters' text, without the catalog's own reader."""

import re
from collections import Counter

import pytest

from catalog.shipping import shipped_content

FAMILIES = ["PE", "KS", "PKX", "PHQK", "PHKX"]


def chapter_lines(shared, family):
    text = (shared / "catalog" / f"{family.lower()}.txt").read_text(encoding="utf-8")
    return [line.split("\t") for line in text.splitlines()]


@pytest.mark.parametrize("family", FAMILIES)
def test_every_printed_selection_row_is_shipped_with_its_figures(shared, family):
    printed = Counter(
        (cells[5], *(float(cell) for cell in cells[:5] + cells[6:] if "/" not in cell))
        for cells in chapter_lines(shared, family)
        if len(cells) > 5 and re.search(r"\d EZ\d| MF EZ", cells[5])
    )
    shipped = Counter(
        (row["type"], *(value for value in row.values() if isinstance(value, float)))
        for row in shipped_content()["drives"].values()
        if row["family"] == family
    )
    assert shipped == printed


@pytest.mark.parametrize("family", FAMILIES)
def test_each_unit_and_motor_has_exactly_its_printed_dimension_figures(shared, family):
    printed = {
        (cells[0].rstrip("_"), float(figure[1]))
        for cells in chapter_lines(shared, family)
        if re.fullmatch(r"[A-Z]+\d{3,4}U?|[A-Z]+\d+_K\w+", cells[0])
        for cell in cells[1:]
        if (figure := re.match(r"[Ø∅□]?([\d.]+)", cell))
    }
    shipped = {
        (row["unit"] or row["motor"], row["value_mm"])
        for row in shipped_content()["dimensions"].values()
        if row["family"] == family and row["value_mm"]
    }
    assert shipped == printed


@pytest.mark.parametrize("family", FAMILIES)
def test_every_printed_shaft_load_row_is_shipped(shared, family):
    printed = {
        (int(size[1]), *map(float, cells[1:7]))
        for cells in chapter_lines(shared, family)
        if (size := re.fullmatch(r"[A-Z]+(\d\d?)", cells[0])) and len(cells) >= 7
    }
    columns = ["z2_mm", "f2ax100_n", "f2rad100_n", "f2rad_acc_n", "m2k100_nm", "m2k_acc_nm"]
    shipped = {
        (row["size"], *(row[column] for column in columns))
        for row in shipped_content()["shaft_loads"].values()
        if row["family"] == family
    }
    assert shipped == printed
