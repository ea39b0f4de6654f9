"""The base of every record that is kept with a saved sizing."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict


class Stored(BaseModel):
    """Plain JSON data. A field that is added later needs a default, so that old files open."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)

    @classmethod
    def of(cls, *sources: object, **given: Any) -> Self:
        """Return a record with the given fields, and the others read by name from the sources."""
        for name in cls.model_fields.keys() - given.keys():
            if found := [source for source in sources if hasattr(source, name)]:
                given[name] = getattr(found[0], name)
        return cls(**given)
