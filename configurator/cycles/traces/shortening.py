"""Choosing fewer segments for a trace, so that none of its hardest windows gets milder."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from configurator.cycles.traces.condensing import condensed
from configurator.cycles.traces.excerpt import excerpt, hardest_stretch
from configurator.cycles.traces.hardest import TOLERANCE, Measure, Yardstick
from configurator.cycles.traces.steps import Steps
from configurator.sizing.cycle import swivel_deg
from tabular.errors import AmbiguityError
from tabular.translation import gettext as _

Form: TypeAlias = Literal["whole", "sample", "blocks", "stretch"]

# The catalog permits a swivel this small only on request, so the segments must still show it.
_SMALL_SWIVEL_DEG = 20


class Shortened(NamedTuple):
    """`excess` is the most that a figure lies above the trace's own, as a share of it."""

    steps: Steps
    form: Form
    excess: float = 0


def shortened(whole: Steps, most: int) -> Shortened:
    """Return the first form that keeps every figure, or else the closest one on the safe side.

    Raises AmbiguityError, which asks for a part of the trace, if every form is too mild.
    """
    yardstick, swivels = Yardstick(whole), _is_small_swivel(whole)
    safe: list[Shortened] = []
    lost = None
    for form, steps in _forms(whole, yardstick, most):
        # A stretch gives up the means of the whole trace, so it is the last resort.
        if form == "stretch" and safe and safe[0].form != "stretch":
            break
        if not steps.mean_speed_rpm().any():
            continue
        changes = yardstick.changes(steps)
        mild = {it: change for it, change in changes.items() if change < -TOLERANCE}
        if mild or (swivels and not _is_small_swivel(steps)):
            lost = min((it for it in mild if it.width_s), key=mild.__getitem__, default=lost)
            continue
        safe.append(Shortened(steps, form, max(changes.values())))
        if safe[-1].excess <= TOLERANCE:
            break
    if not safe:
        raise AmbiguityError(_question(whole, yardstick, lost), "start_s")
    return min(safe, key=lambda it: it.excess)


def _forms(whole: Steps, yardstick: Yardstick, most: int) -> Iterator[tuple[Form, Steps]]:
    yield "sample", excerpt(whole, most)
    for steps in condensed(whole, yardstick, most):
        yield "blocks", steps
    for start_s in sorted({it.start_s for it in yardstick.hardest.values()}):
        yield "stretch", hardest_stretch(whole, start_s, most)


def _is_small_swivel(steps: Steps) -> bool:
    angle_deg = swivel_deg(steps.cycle())
    return angle_deg is not None and angle_deg <= _SMALL_SWIVEL_DEG


def _question(whole: Steps, yardstick: Yardstick, lost: Measure | None) -> str:
    question = _(
        "The trace has too many moves to keep them all, and with fewer it would look milder than "
        "it is. Which window counts? Size each hard phase on its own, in whole machine cycles."
    )
    if lost is None:
        return question
    start_s = whole.start_s[0] + yardstick.hardest[lost].start_s
    hint = _("One of them begins at {start} s.").format(start=f"{start_s:.0f}")
    return f"{question} {hint}"
