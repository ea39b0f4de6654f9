"""Derives the API's schema and the stored format from the properties of a result."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated, Any, NamedTuple, TypeAlias, TypeVar, get_type_hints

from pydantic import GetCoreSchemaHandler, create_model
from pydantic_core import core_schema
from typing_extensions import TypedDict

from configurator.drives.stored import Stored
from configurator.sizing.checks import Status
from configurator.sizing.notes import Note
from configurator.sizing.working import Basis, Check

_Value = TypeVar("_Value")


class published(cached_property[_Value]):
    """A cached property that the API reply and the stored result hold under its name.

    Its return annotation is its schema.
    """


@cache
def published_types(result_class: type) -> dict[str, Any]:
    """Return the type of each published property of a class and its bases, by name."""
    return {
        name: get_type_hints(member.func, include_extras=True)["return"]
        for base in reversed(result_class.__mro__)
        for name, member in vars(base).items()
        if isinstance(member, published)
    }


def published_model(result_class: type) -> Any:
    """Return a model with a required field for each published property."""
    fields: dict[str, Any] = {name: (it, ...) for name, it in published_types(result_class).items()}
    return create_model(result_class.__name__, **fields)


def stored_model(result_class: type, without: Collection[str] = ()) -> Any:
    """Return a model of the published properties. Results from before a property have None."""
    types = published_types(result_class).items()
    fields: dict[str, Any] = {name: (it | None, None) for name, it in types if name not in without}
    return create_model(result_class.__name__, __base__=Stored, **fields)


def stored_fields(record: type) -> Any:
    """Return a stored model with the fields of a named tuple."""
    return create_model(record.__name__, __base__=Stored, **get_type_hints(record))


@dataclass(frozen=True)
class JsonObject:
    """Annotates a named tuple, so that JSON holds it as an object and not as an array."""

    schema_name: str = ""

    def __get_pydantic_core_schema__(self, record: Any, handler: GetCoreSchemaHandler) -> Any:
        keys = handler.generate_schema(keys_of(record, self.schema_name or record.__name__))

        def read(value: Any, validate: Any) -> Any:
            return record(**validate(value._asdict() if isinstance(value, record) else value))

        write = core_schema.plain_serializer_function_ser_schema(record._asdict, return_schema=keys)
        return core_schema.no_info_wrap_validator_function(read, keys, serialization=write)


@cache
def keys_of(record: type, name: str) -> Any:
    """Return a TypedDict with the fields of a named tuple."""
    return TypedDict(name, get_type_hints(record))  # type: ignore[operator]


def finite(value: float | None) -> float | None:
    """Return None for infinity and NaN, which JSON cannot hold."""
    return float(value) if value is not None and math.isfinite(value) else None


class CheckFigures(NamedTuple):
    """The keys that a check has both in the API's reply and in the stored result."""

    id: str
    actual: float
    limit: float
    unit: str
    utilization: float | None
    """A fraction; None where the limit is 0."""
    status: Status
    basis: Basis

    @classmethod
    def of(cls, check: Check) -> "CheckFigures":
        kind, used, basis = check.kind, finite(check.utilization), check.working.basis
        return cls(kind.id, check.actual, check.limit, kind.unit, used, check.status, basis)


NoteText: TypeAlias = Annotated[Note, JsonObject("NoteText")]
