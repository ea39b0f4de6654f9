"""A choice of drive: a catalog row or data sheet ratings, with its shaft and bearing."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from configurator.cycles.segment import Record
from configurator.inputs.problems import invalid
from tabular.translation import gettext as _

Rating = Annotated[float, Field(ge=1e-3, le=1e7)]
Code = Annotated[str, Field(min_length=1, max_length=8)]


class Ratings(Record):
    """One row of a selection table, for a drive that the catalog data has no row for."""

    m2n_nm: Rating
    m20_nm: Rating
    a_th: Annotated[float, Field(ge=0, le=1e5)]
    s: Annotated[float, Field(ge=1e-3, le=1e3)]
    m2acc_nm: Rating
    m2not_nm: Rating
    ratio: Annotated[float, Field(ge=1, le=1e5)]
    n1max_db_rpm: Rating
    """For the application's position."""
    n1max_zb_rpm: Rating
    j1_kgcm2: Rating
    m2acc_ht_nm: Rating | None = None
    """M2accHT, which rates a drive with reduced backlash."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for name in ("m2acc_nm", "m2acc_ht_nm"):
            if (getattr(self, name) or 0) > self.m2not_nm:
                raise invalid(name, _("An acceleration torque cannot be above M2NOT."))
        return self


class DriveChoice(Record):
    type: Annotated[str, Field(min_length=1, max_length=100)]
    """As the selection table prints it."""
    n1n_rpm: Annotated[float, Field(ge=1, le=1e5)]
    shaft: Code
    bearing: Code | None = None
    ratings: Ratings | None = None
    reduced_backlash: bool = False
    housing: Annotated[Code | None, Field(exclude_if=lambda housing: housing is None)] = None
    """Where the order code has a choice. None is the shaft's standard housing."""
