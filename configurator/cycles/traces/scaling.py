"""A scale factor and offset in a recorder's header.

The scope exports values scaled or unscaled, and writes the same header for both.
"""

import math

import numpy as np

from configurator.cycles.doubts import Doubt
from configurator.cycles.layout import Column
from configurator.sizing.arrays import Floats
from configurator.sizing.formatting import figure
from tabular.numbers import quote
from tabular.translation import gettext as _


def scaled(
    values: Floats, column: Column, wish: str | None
) -> tuple[Floats, list[str], list[Doubt]]:
    """Return the values as the scope shows them, with remarks and doubts. `wish` is the user's."""
    scale = column.scale
    if scale is None:
        return values, [], []
    words = {
        "column": quote(column.label),
        "factor": figure(scale.factor, 6),
        "offset": figure(scale.offset, 6),
    }
    if not math.isfinite(scale.factor + scale.offset):
        if wish == "keep":
            return values, [], []
        question = _(
            "The scale factor or offset of {column} cannot be read. Export the file again with "
            "tabs between the cells, or take its values as they stand."
        )
        raise Doubt(question.format(**words), "scaling").question()
    doubts = []
    if wish is None and scale.whole_numbers:
        if (values % 1 > 0).any():
            wish = "keep"
        elif not _could_be_scaled(values, scale.factor, scale.offset):
            wish = "apply"
    if wish is None:
        wish = "apply" if scale.converts_unit else "keep"
        question = _(
            "The scope scales {column} by {factor} with an offset of {offset}. "
            "The file does not say whether its values were scaled on export."
        )
        doubts.append(Doubt(question.format(**words), "scaling"))
    if wish == "keep":
        remark = _("{column} was taken as it stands, without the scope's factor and offset.")
    else:
        remark = _("{column} was multiplied by {factor}, and {offset} was added.")
        with np.errstate(over="ignore"):
            values = values * scale.factor + scale.offset
    return values, [remark.format(**words)], doubts


def _could_be_scaled(values: Floats, factor: float, offset: float) -> bool:
    """Whether these whole numbers can be the result of scaling whole numbers."""
    if abs(factor) < 1:
        return False
    with np.errstate(over="ignore", invalid="ignore"):
        return not (np.abs((values - offset) % factor) > 0).any()
