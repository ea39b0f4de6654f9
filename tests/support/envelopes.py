"""Every distinct envelope of the shipped catalog, with its cells straight from the CSV file."""

import csv
from functools import cache
from itertools import product
from typing import NamedTuple

from tests.support.commands import REPOSITORY

_DATA = REPOSITORY / "catalog/data"
# As docs/catalog.md lists them: their a6 looks shuffled.
_IN_DOUBT = {"P521_KX501", "P722_KX501", "P721_KX701", "P822_KX701"}
_LETTERS = {"PE": "R", "KS": "", "PKX": "R", "PHKX": "S"}


class Shape(NamedTuple):
    query: dict
    mm: dict
    """The tabulated values by symbol, with `q` for the whole motor as ordered."""

    @property
    def right_angle(self):
        return "k1" in self.mm

    @property
    def length_mm(self):
        mm = self.mm
        return (max(mm["m1"], mm["a1"] / 2) if self.right_angle else mm["i2"]) + mm["mp"] + mm["q"]


@cache
def _rows():
    rows = {}
    with (_DATA / "dimensions.csv").open(encoding="utf-8") as file:
        for cell in csv.DictReader(file):
            key = tuple(cell[name] for name in ("family", "table", "shaft", "unit", "motor"))
            if cell["value_mm"]:
                rows.setdefault(key, {})[cell["symbol"]] = float(cell["value_mm"])
    return rows


def _type(unit, motor):
    gear_unit, _, input_unit = unit.partition("_")
    ratio = "0050" if input_unit or unit.startswith("PE") else "0200"
    return f"{gear_unit}_{ratio} {f'{input_unit}VF0010 MF ' if input_unit else ''}{motor}"


def shapes():
    """Yield each gear unit, shaft and motor that the tables combine, with each brake and encoder.

    The ratio and the winding do not change the shape, so each is asked for as a data sheet's type.
    """
    rows = _rows()
    for (family, table, shaft, unit, _), gear_unit in rows.items():
        if table != "gear_unit" or family not in _LETTERS:
            continue
        if family == "PKX" and unit in _IN_DOUBT:
            continue
        motors = [(key[4], row) for key, row in rows.items() if key[:2] == (family, "motor")]
        for (name, motor), brake, encoder in product(motors, (False, True), (False, True)):
            if joint := rows.get((family, "geared_motor", "", unit, name[:3])):
                length = motor["qp1" if brake else "qp0"]
                length += motor.get("x", motor.get("x0")) if encoder else 0
                query = {"type": _type(unit, name), "n1n_rpm": 3000, "shaft": shaft}
                query |= {"bearing": _LETTERS[family], "data_sheet": True}
                query |= {"brake": brake, "optical_encoder": encoder}
                yield Shape(query, gear_unit | joint | motor | {"q": length})
