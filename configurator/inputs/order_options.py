"""The buyer's choices that the designation does not carry."""

from typing import Annotated, Literal

from pydantic import Field

from configurator.cycles.segment import Record

Side = Annotated[int, Field(ge=1, le=6)]


class OrderOptions(Record):
    """None leaves a choice at what the catalog recommends or supplies as standard."""

    seal: Literal["NBR", "FKM"] | None = None
    plug_side: Side | None = None
    oil_tank_side: Side | None = None
    output_side: Side | None = None
    brake: bool | None = None
    """Read it through `with_brake`, which preselects the brake for a load that needs one."""
    optical_encoder: bool = False
