"""A stored sizing as today's method must check it."""

from configurator.cycles.machines.rederiving import rederive
from configurator.inputs.document import SizingDocument
from configurator.sizing.method import FIRST_METHOD


def with_todays_loads(sizing: SizingDocument, method_version: int) -> SizingDocument:
    """Return the sizing with the loads that method 1 derived from its machine derived again.

    It is the same object if there is nothing to correct.
    """
    application, stop = sizing.application, sizing.application.emergency_stop
    if method_version > FIRST_METHOD or sizing.machine is None or application.segments is None:
        return sizing
    stored = [vars(segment) for segment in application.segments]
    today = rederive(sizing.machine, stored, vars(stop) if stop else {})
    if not (today.segments or today.stop or today.outdated_loads):
        return sizing
    corrected = {
        "segments": today.segments or application.segments,
        "emergency_stop": stop and stop.model_copy(update=today.stop),
    }
    changes = {
        "application": application.model_copy(update=corrected),
        "outdated_loads": today.outdated_loads,
    }
    return SizingDocument.model_validate(dict(sizing) | changes)
