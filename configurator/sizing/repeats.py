"""Window checks that say nothing new, as in steady running."""

import math
from collections.abc import Sequence

from configurator.sizing.checks import PLAIN_TWINS
from configurator.sizing.working import Check

_ALIKE = 0.005


def without_repeats(checks: Sequence[Check], governing: Check) -> list[Check]:
    """Return the checks with one for each pair of twins that agree.

    That is the plain twin, unless the window check governs.
    """
    by_id = {check.kind.id: check for check in checks}
    for name, twin in PLAIN_TWINS.items():
        if name in by_id and _repeats(by_id[name], by_id[twin]):
            del by_id[twin if name == governing.kind.id else name]
    return list(by_id.values())


def hot_phases(checks: Sequence[Check]) -> list[Check]:
    """Return the window checks whose window differs from the cycle as a whole."""
    by_id = {check.kind.id: check for check in checks}

    def stands_out(check: Check) -> bool:
        if check.kind.id in PLAIN_TWINS:
            return not _repeats(check, by_id[PLAIN_TWINS[check.kind.id]])
        return not math.isclose(check.actual, by_id["motor_rms"].actual, rel_tol=_ALIKE)

    return [check for check in checks if check.window and stands_out(check)]


def _repeats(check: Check, twin: Check) -> bool:
    return (
        check.status == twin.status
        and math.isclose(check.actual, twin.actual, rel_tol=_ALIKE)
        and math.isclose(check.limit, twin.limit, rel_tol=_ALIKE)
    )
