"""Bad input as people read it: which field, and what is wrong with it."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError
from pydantic_core import InitErrorDetails, PydanticCustomError

from configurator.sizing.formatting import figure, quantity_at_least, quantity_at_most
from tabular.translation import gettext as _
from tabular.translation import gettext_noop
from tabular.units import in_readers_unit

MOST_PROBLEMS = 100
_LONGEST_KEY = 80
_BOUNDS = {
    "greater_than": ("gt", gettext_noop("Must be more than {limit}.")),
    "greater_than_equal": ("ge", gettext_noop("Must be at least {limit}.")),
    "less_than": ("lt", gettext_noop("Must be less than {limit}.")),
    "less_than_equal": ("le", gettext_noop("Must be at most {limit}.")),
    "too_long": ("max_length", gettext_noop("At most {limit} are allowed.")),
    "too_short": ("min_length", gettext_noop("Give at least {limit}.")),
}
_MESSAGES = {
    "missing": gettext_noop("This is required."),
    "extra_forbidden": gettext_noop("This key is not known."),
    "finite_number": gettext_noop("Must be a finite number."),
    "float_type": gettext_noop("Must be a number."),
    "int_type": gettext_noop("Must be a whole number."),
    "model_type": gettext_noop("Must be an object."),
    "model_attributes_type": gettext_noop("Must be an object."),
}
_CHOICE_ERRORS = ("literal_error", "enum")
# A key ends in its unit. These are the ones that a reader of US units sees converted.
_UNITS = {
    "nm": "Nm",
    "n": "N",
    "kg": "kg",
    "mm": "mm",
    "m": "m",
    "c": "°C",
    "kgm2": "kg·m²",
    "kgcm2": "kg·cm²",
}


class Problem(NamedTuple):
    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


def problems_in(errors: Iterable[Mapping[str, Any]]) -> list[Problem]:
    """From Pydantic's `errors()`. Fields are dotted paths: "segments.0.duration_s"."""
    return [
        Problem(".".join(str(part)[:_LONGEST_KEY] for part in error["loc"]), _message(error))
        for error in errors
    ]


def invalid(field: str, message: str) -> ValidationError:
    """For a validator to raise when the fault lies in one field of the record it looks at."""
    error = PydanticCustomError("invalid", "{message}", {"message": message})
    details = InitErrorDetails(type=error, loc=(field,), input=None)
    return ValidationError.from_exception_data("input", [details])


def limit_text(limit: float, unit: str, *, upper: bool) -> str:
    """Return a field's bound for the reader. Converted, it is rounded so that it is allowed."""
    if in_readers_unit(limit, unit) == limit:
        return figure(limit)
    return quantity_at_most(limit, unit) if upper else quantity_at_least(limit, unit)


def _message(error: Mapping[str, Any]) -> str:
    kind = error["type"]
    if kind in _BOUNDS:
        bound, template = _BOUNDS[kind]
        key = str(error["loc"][-1]) if error["loc"] else ""
        unit = _UNITS.get(key.rpartition("_")[2], "")
        limit = limit_text(error["ctx"][bound], unit, upper=bound in ("lt", "le"))
        return _(template).format(limit=limit)
    if kind in _MESSAGES:
        return _(_MESSAGES[kind])
    if kind in _CHOICE_ERRORS:
        others, _or, last = error["ctx"]["expected"].rpartition(" or ")
        if others:
            return _("Input should be {others} or {last}.").format(others=others, last=last)
    message = str(error["msg"]).removeprefix("Value error, ")
    return message if message.endswith((".", "?")) else f"{message}."
