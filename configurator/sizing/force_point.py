"""Where the radial force is taken to act when x2 was not given, and how far out it may act."""

from typing import NamedTuple

import numpy as np

from configurator.sizing.changes import under
from configurator.sizing.checks import FAIL, STATUSES, Status
from configurator.sizing.evaluation import Scale, sweep
from configurator.sizing.formatting import quantity, quantity_at_most
from configurator.sizing.notes import assumes_x2
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Variants
from tabular.translation import gettext as _

_STEPS_PER_MM = 10
_STRIDES = (47**2, 47, 1)
"""Each round of the search splits a stride of the round before, so it reaches just over 10 m."""
_FAR_MM = 1000
"""No overhang is longer, so a sentence names no larger x2."""
_POINTS = np.arange(47)


class AssumedX2(NamedTuple):
    x2_mm: float
    largest_mm: float | None = None
    """The largest x2, to 0.1 mm and up to about 10 m, that gives `status`; None if all fail."""
    status: Status = "fail"
    """The best that any x2 gives."""

    @property
    def text(self) -> str:
        assumed = _("The radial force is assumed to act x2 = {x2} from the shaft's shoulder.")
        sentences = [assumed.format(x2=quantity(self.x2_mm, "mm"))]
        if self.largest_mm is not None and self.largest_mm > _FAR_MM:
            far = _("Even x2 = {x2} would not change the verdict.")
            sentences.append(far.format(x2=quantity_at_most(_FAR_MM, "mm")))
        elif self.largest_mm is not None:
            reach = _("No check fails up to x2 = {x2}.")
            if self.status == "pass":
                reach = _("The drive passes up to x2 = {x2}.")
            sentences.append(reach.format(x2=quantity_at_most(self.largest_mm, "mm", 6)))
        return " ".join(sentences)


def assumed_x2(variant: Variants, duty: Duty) -> AssumedX2 | None:
    """Return the x2 that a single variant is checked with; None where nothing was assumed."""
    if not assumes_x2(duty):
        return None
    default_mm = float(variant.shaft_loads.default_x2_mm[0])
    one_mm, steps = under(duty, x2_mm=1.0), 0
    best = int(sweep(variant, one_mm, Scale(x2=0.0)).status[0])
    if best == FAIL:
        return AssumedX2(default_mm)
    for stride in _STRIDES:
        tried = steps + stride * _POINTS
        statuses = sweep(variant, one_mm, Scale(x2=tried / _STEPS_PER_MM)).status
        steps = int(tried[statuses == best].max())
    return AssumedX2(default_mm, steps / _STEPS_PER_MM, STATUSES[best])
