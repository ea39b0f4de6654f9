"""The evaluation of a single variant, written out as check records."""

from typing import NamedTuple

from configurator.sizing.checks import NOT_MADE, ROW_CHECKS, SHAFT_CHECKS, STATUSES, VARIANT_CHECKS
from configurator.sizing.evaluation import Evaluation
from configurator.sizing.explain_drive import DriveExplainer
from configurator.sizing.explain_shaft import ShaftExplainer
from configurator.sizing.explain_windows import WindowExplainer
from configurator.sizing.rules import Duty
from configurator.sizing.variants import Variants
from configurator.sizing.working import Basis, Check, Working

_LIFE_CHECKS = ("tilting_equivalent", "radial_equivalent", "axial")


class Sources(NamedTuple):
    """How the working names the tables that a variant's figures came from."""

    ratings: str
    ratings_basis: Basis
    shaft_loads: str


def explain(
    variant: Variants, duty: Duty, evaluation: Evaluation, sources: Sources
) -> tuple[Check, ...]:
    """The checks that were made, in the order of CHECKS."""
    factors = evaluation.factors[0]
    of_drive = variant, duty, factors, sources.ratings, sources.ratings_basis
    drive = DriveExplainer(*of_drive)
    shaft = ShaftExplainer(variant, duty, factors, sources.shaft_loads)
    checks: dict[str, Check] = {}
    for kinds, outcomes, explainer in (
        (ROW_CHECKS, evaluation.rows, drive),
        (SHAFT_CHECKS, evaluation.shaft_loads, shaft),
        (VARIANT_CHECKS, evaluation.variants, drive),
    ):
        columns = outcomes.status, outcomes.actual, outcomes.limit, outcomes.utilization
        for kind, status, actual, limit, used in zip(
            kinds, *(column[:, 0].tolist() for column in columns), strict=True
        ):
            if status == NOT_MADE:
                continue
            working: Working
            if kind.id == "bearing_life":
                working = shaft.bearing_life(actual, limit, [checks[it] for it in _LIFE_CHECKS])
            elif kind.id in outcomes.windows:
                width_s = variant.families[0].window_widths_s[kind.id]
                span = duty.summary.timeline.windows(width_s).span(outcomes.windows[kind.id].item())
                working = getattr(WindowExplainer(*of_drive, span), kind.id)(actual, limit)
            else:
                working = getattr(explainer, kind.id)(actual, limit)
            utilization = used if limit > 0 else None
            checks[kind.id] = Check(kind, STATUSES[status], actual, limit, utilization, working)
    return tuple(checks.values())
