"""A sizing: everything a person entered and chose, apart from any page or database row."""

from typing import Self

from pydantic import model_validator

from configurator.cycles.machines import Machine
from configurator.cycles.segment import Record
from configurator.inputs.application import Application
from configurator.inputs.assumptions import (
    Assumed,
    Assumption,
    assumptions_in,
    assumptions_text,
    still_assumed,
)
from configurator.inputs.choice import Code, DriveChoice
from configurator.inputs.order_options import OrderOptions
from configurator.inputs.samples import SAMPLE_MARK, SAMPLE_TITLE, has_sample_loads, rows_of


class SizingDocument(Record):
    application: Application
    drive: DriveChoice | None = None
    order: OrderOptions = OrderOptions()
    machine: Machine | None = None
    """The machine that the segments were derived from. They may have been edited since."""
    preferred_shaft: Code | None = None
    preferred_bearing: Code | None = None
    """What the result list was narrowed to: a bearing's code, or "standard"."""
    outdated_loads: bool = False
    """The segments are edited ones of method 1, whose formulas gave the machine other loads."""
    sample: bool = False
    """The loads are ours even if they are not recognised as a sample's. Ask `is_sample`."""
    assumed: Assumed = {}
    """What Gearwise filled in or preset, and nobody entered. Ask `assumptions`."""

    @property
    def assumptions(self) -> list[Assumption]:
        """The figures that are ours and not the customer's. A sample is marked as a whole."""
        if not self.assumed or self.is_sample:
            return []
        return assumptions_in(self.assumed, self.application)

    @property
    def assumed_fields(self) -> set[str]:
        """The names of the steps' fields that hold an assumption."""
        return set(still_assumed(self.assumed, self.application)) if self.assumptions else set()

    @property
    def is_sample(self) -> bool:
        """Whether the loads are a sample of ours, which must never pass for the customer's."""
        return self.sample or has_sample_loads(rows_of(self.application.resolved().segments or []))

    @property
    def provenance(self) -> str:
        """Says which figures are ours and not the customer's. Empty if none is."""
        sample = f"{SAMPLE_TITLE}. {SAMPLE_MARK}" if self.is_sample else ""
        return f"{sample} {assumptions_text(self.assumptions)}".strip()

    @model_validator(mode="after")
    def _hand_the_machine_on(self) -> Self:
        """The application's duty then has what segments cannot hold, such as a falling load."""
        if self.machine and not self.application.machine:
            knowing = self.application.derived_from(self.machine, self.outdated_loads)
            vars(self)["application"] = knowing
        return self

    @model_validator(mode="after")
    def _hand_the_brake_on(self) -> Self:
        vars(self)["application"] = self.application.ordered_with(self.order.brake)
        return self


# The name under which this class was released.
Sizing = SizingDocument
