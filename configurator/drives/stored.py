"""The base of every record that is kept with a saved sizing."""

from pydantic import BaseModel, ConfigDict


class Stored(BaseModel):
    """Plain JSON data. A field that is added later needs a default, so that old files open."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)
