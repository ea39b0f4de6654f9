"""The motor template: the table of motors, with each continuous curve in a cell of its row."""

from collections import defaultdict
from contextlib import suppress

from django.core.exceptions import ValidationError

from catalog.content import Content
from catalog.exchange.exporting import REVISION_COLUMN, REVISION_PREFIX
from catalog.motor_cells import Curve, curve_text, read_curve
from catalog.reading import catalog_data
from catalog.tables import MOTORS, Key
from tabular.writing import write_table

CURVE_COLUMN = "continuous curve"
_POINT_UNITS = "[rpm: Nm]"


def motor_template(content: Content, revision: str, file_format: str) -> bytes:
    """Return a row for each winding on offer, drafts included, with what has been entered so far.

    No estimate is filled in, because an import would take it for an entered figure.
    """
    catalog = catalog_data(content, revision, with_drafts=True)
    offered = {(it.motor, int(it.n1n_rpm)) for it in catalog.drives if not it.withdrawn}
    stored = content[MOTORS.name]
    curves: dict[Key, str] = defaultdict(str)
    for motor in catalog.motors:
        curves[motor.motor, motor.n1n_rpm, motor.cooling] = _curve_cell(motor.curve)
    rows = []
    for key in sorted({(*winding, "convection") for winding in offered} | stored.keys()):
        row = stored.get(key) or MOTORS.defaults | dict(zip(MOTORS.key, key, strict=True))
        cells = [row[column] for column in MOTORS.fields]
        cells.insert(len(key), curves[key])
        rows.append([*cells, REVISION_PREFIX + revision])
    headings = dict(MOTORS.file_headings)
    headings["limit_curve"] += f" {_POINT_UNITS}"
    header = [*headings.values(), REVISION_COLUMN]
    header.insert(len(MOTORS.key), f"{CURVE_COLUMN} {_POINT_UNITS}")
    return write_table(header, rows, file_format)


def _curve_cell(curve: Curve) -> str:
    """Return an empty cell, which leaves the curve alone, for one that a cell cannot hold."""
    with suppress(ValidationError):
        if read_curve(text := curve_text(curve)) == curve:
            return text
    return ""
