"""The form of a torque and a speed: from a draft to its texts, and from its texts to a draft."""

from collections.abc import Mapping

from pydantic import ValidationError

from configurator.inputs.assumptions import SITE
from configurator.inputs.operating_point import FIELDS, OperatingPoint, given_in
from configurator.inputs.outside_tables import outside_tables, stand_ins
from configurator.inputs.problems import problems_in
from configurator.web.drafts import STARTER, Draft, cell_text
from configurator.web.reading import read, read_field

_KEPT = ("hours_per_day", "layout", "position", "ambient_c", "altitude_m")
_OF_ANOTHER_CYCLE = (
    *("load_inertia_kgm2", "load_changes_per_hour", "mode"),
    *("x2_mm", "x2_given", "y2_mm", "y2_given"),
)


def given_texts(draft: Draft) -> dict[str, str] | None:
    """Return the texts that give the draft's cycle, or None if this form cannot describe it."""
    application = None if draft.is_sample or draft.extras.machine else read(draft).application
    given = given_in(application, draft.extras.assumed) if application else None
    return None if given is None else {key: cell_text(it) for key, it in given.items()}


def texts_of(draft: Draft) -> dict[str, str]:
    """Return what the form starts with: only what the visitor has entered before, if anything."""
    if (given := given_texts(draft)) is not None:
        return given
    if draft.is_sample and draft.extras.source:
        return {}
    # Drafts of earlier releases have no mark on the conditions that they began with.
    taken_over = ("hours_per_day", "ambient_c", "altitude_m") if draft.extras.for_machine else ()
    return {
        key: text
        for key, text in draft.fields.items()
        if key in _KEPT
        and key not in draft.extras.assumed
        and (key in taken_over or text != STARTER.fields.get(key))
    }


def read_point(texts: Mapping[str, str]) -> tuple[OperatingPoint | None, dict[str, str]]:
    """Return the operating point, or else a message for each field that is at fault."""
    messages: dict[str, str] = {}
    values = {key: read_field(it, key, texts.get(key, ""), messages) for key, it in FIELDS.items()}
    try:
        point = OperatingPoint.model_validate({k: v for k, v in values.items() if v is not None})
        point.application()
    except ValidationError as error:
        for path, message in problems_in(error.errors()):
            messages.setdefault(path, message)
        return None, messages
    return None if messages else point, messages


def as_question(draft: Draft, texts: Mapping[str, str]) -> Draft | None:
    """Return the draft to ask about, if the only fault is a condition outside the tables."""
    values = {key: read_field(it, key, texts.get(key, ""), {}) for key, it in FIELDS.items()}
    outside = outside_tables({key: it for key, it in values.items() if it is not None})
    covered = {key: cell_text(it) for key, it in stand_ins(outside).items()}
    point, _messages = read_point({**texts, **covered})
    return with_point(draft, point).with_fields(**outside) if point and outside else None


def with_point(draft: Draft, point: OperatingPoint) -> Draft:
    """Return the draft with the point's cycle, in place of its own and what belonged to that."""
    application = point.application()
    conditions = (*SITE, "hours_per_day", "ramp_speed")
    if given_texts(draft) is None:
        draft = draft.with_fields(**dict.fromkeys(_OF_ANOTHER_CYCLE))
    left_over = {key: it for key, it in draft.extras.assumed.items() if key in _OF_ANOTHER_CYCLE}
    return (
        draft.with_segments(application.segments or [])
        .with_stop(application.emergency_stop)
        .with_fields(layout=point.layout, **{key: getattr(application, key) for key in conditions})
        .with_extras(
            assumed=point.assumed | left_over,
            machine=None,
            outdated_loads=False,
            source=None,
            trace_load_changes=None,
        )
    )
