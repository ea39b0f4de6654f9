"""Bad input as people read it: which field, and what is wrong with it."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError
from pydantic_core import InitErrorDetails, PydanticCustomError

from configurator.sizing.formatting import figure

MOST_PROBLEMS = 100
_LONGEST_KEY = 80
_BOUNDS = {
    "greater_than": ("gt", "Must be more than {}."),
    "greater_than_equal": ("ge", "Must be at least {}."),
    "less_than": ("lt", "Must be less than {}."),
    "less_than_equal": ("le", "Must be at most {}."),
    "too_long": ("max_length", "At most {} are allowed."),
    "too_short": ("min_length", "Give at least {}."),
}
_MESSAGES = {
    "missing": "This is required.",
    "extra_forbidden": "This key is not known.",
    "finite_number": "Must be a finite number.",
    "float_type": "Must be a number.",
    "int_type": "Must be a whole number.",
    "model_type": "Must be an object.",
    "model_attributes_type": "Must be an object.",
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


def _message(error: Mapping[str, Any]) -> str:
    if error["type"] in _BOUNDS:
        bound, template = _BOUNDS[error["type"]]
        return template.format(figure(error["ctx"][bound]))
    message = _MESSAGES.get(error["type"]) or str(error["msg"]).removeprefix("Value error, ")
    return message if message.endswith((".", "?")) else f"{message}."
