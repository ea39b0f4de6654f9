"""Drives that could replace another, by a comparison of ratings.

No cycle is involved, so nothing here is a verdict. docs/finding.md states the rules.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from catalog.records import DriveRecord, ShaftLoadRecord
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.old_drive import OldDrive
from configurator.sizing.arrays import SLACK
from configurator.sizing.formulas import speed_divisor
from tabular.translation import gettext_noop


class Measure(NamedTuple):
    """A rating of which more is stronger. Its key is that of `OldDrive`, where that has one."""

    key: str
    name: str
    unit: str


MEASURES = (
    Measure("m2n_nm", gettext_noop("Nominal torque"), "Nm"),
    Measure("m20_nm", gettext_noop("Torque at standstill"), "Nm"),
    Measure("gear_unit_nm", gettext_noop("Nominal torque of the gear unit alone"), "Nm"),
    Measure("m2acc_nm", gettext_noop("Acceleration torque"), "Nm"),
    Measure("m2not_nm", gettext_noop("Emergency-stop torque"), "Nm"),
    Measure("speed_rpm", gettext_noop("Continuous speed"), "rpm"),
    Measure("peak_speed_rpm", gettext_noop("Highest speed"), "rpm"),
    Measure("radial_n", gettext_noop("Continuous radial force"), "N"),
    Measure("peak_radial_n", gettext_noop("Highest radial force"), "N"),
    Measure("axial_n", gettext_noop("Continuous axial force"), "N"),
    Measure("tilting_nm", gettext_noop("Continuous tilting torque"), "Nm"),
    Measure("peak_tilting_nm", gettext_noop("Highest tilting torque"), "Nm"),
)


@dataclass(frozen=True)
class Original:
    """The drive to replace. A typed figure takes the place of the catalog's."""

    typed: OldDrive
    drive: DriveRecord | None = None
    load: ShaftLoadRecord | None = None
    coded_ratio: float | None = None
    """The ratio in its designation, for a type without a row."""
    cooling: str = "convection"

    @property
    def ratio(self) -> float | None:
        return self.typed.ratio or (self.drive.ratio if self.drive else self.coded_ratio)

    @property
    def speed_rpm(self) -> float | None:
        listed = continuous_rpm(self.drive) if self.drive else None
        return self.typed.speed_rpm or listed

    def ratings(self, snapshot: Snapshot, shaft_rpm: float) -> dict[str, float]:
        """Return the ratings that are known, by the keys of `MEASURES`."""
        known = _drive_ratings(self.drive) if self.drive else {}
        if self.drive and self.cooling != "convection":
            # A fan or a water jacket raises these two, and the tables do not say how far.
            del known["m2n_nm"], known["m20_nm"]
        if self.load:
            known |= _shaft_ratings(snapshot, self.load, shaft_rpm)
        typed = {it.key: getattr(self.typed, it.key, None) for it in MEASURES}
        return known | {key: value for key, value in typed.items() if value is not None}

    def not_compared(self, snapshot: Snapshot) -> list[Measure]:
        known = self.ratings(snapshot, 0)
        return [measure for measure in MEASURES if measure.key not in known]


class Difference(NamedTuple):
    measure: Measure
    old: float | None
    new: float

    @property
    def is_weaker(self) -> bool:
        return self.old is not None and self.new * SLACK < self.old


@dataclass(frozen=True)
class Candidate:
    variant: Variant
    differences: tuple[Difference, ...]
    """One for each of `MEASURES`."""
    shaft_rpm: float
    """The output speed at which the continuous shaft loads were compared."""

    @property
    def shortfalls(self) -> list[Difference]:
        return [it for it in self.differences if it.is_weaker]

    @property
    def worst_share(self) -> float:
        """The lowest of new / old among the shortfalls; 1 without any."""
        return min((it.new / it.old for it in self.shortfalls if it.old), default=1)


class Replacements(NamedTuple):
    as_strong: list[Candidate]
    """The most like the original first."""
    weaker: list[Candidate]
    """Those that fall short least come first."""


def replacements(snapshot: Snapshot, original: Original) -> Replacements:
    """Compare every drive near the original's ratio, each with its best shaft and bearing."""
    found = [
        min(variants, key=lambda it: (-it.worst_share, *_other_shaft(original, it.variant.load)))
        for drive in _near(snapshot, original)
        if (variants := list(_compared(snapshot, original, drive)))
    ]
    found.sort(key=lambda it: _unlikeness(snapshot, original, it.variant))
    weaker = sorted((it for it in found if it.shortfalls), key=lambda it: -it.worst_share)
    return Replacements([it for it in found if not it.shortfalls], weaker)


def _near(snapshot: Snapshot, original: Original) -> Iterator[DriveRecord]:
    old, ratio, layout = original.drive, original.ratio, original.typed.layout
    tolerance = original.typed.ratio_tolerance_percent / 100
    for drive in snapshot.drives:
        is_itself = old is not None and (drive.type, drive.n1n_rpm) == (old.type, old.n1n_rpm)
        is_near = ratio is None or abs(drive.ratio - ratio) <= ratio * tolerance * SLACK
        has_layout = layout in (None, snapshot.data.families[drive.family].layout)
        if is_near and has_layout and not is_itself:
            yield drive


def _compared(snapshot: Snapshot, original: Original, drive: DriveRecord) -> Iterator[Candidate]:
    # Without the original's speed, the new drive's own gives the lowest permitted shaft loads.
    shaft_rpm = original.speed_rpm or continuous_rpm(drive)
    old, own = original.ratings(snapshot, shaft_rpm), _drive_ratings(drive)
    if original.drive and _gear_unit(original.drive) == _gear_unit(drive):
        # S is printed to two digits, so one gear unit's rating scatters from motor to motor.
        own["gear_unit_nm"] = old["gear_unit_nm"]
    for load in snapshot.loads_of(drive.family, drive.size):
        new = own | _shaft_ratings(snapshot, load, shaft_rpm)
        differences = tuple(Difference(it, old.get(it.key), new[it.key]) for it in MEASURES)
        yield Candidate(Variant(drive, load), differences, shaft_rpm)


def _gear_unit(drive: DriveRecord) -> tuple[str, float]:
    return drive.type.removesuffix(drive.motor), drive.n1n_rpm


def _drive_ratings(drive: DriveRecord) -> dict[str, float]:
    return {
        # With S below 1, the gear unit cannot carry what the motor gives.
        "m2n_nm": drive.m2n_nm * min(drive.s, 1),
        "m20_nm": drive.m20_nm,
        "gear_unit_nm": drive.m2n_nm * drive.s,
        "m2acc_nm": drive.m2acc_nm,
        "m2not_nm": drive.m2not_nm,
        "speed_rpm": continuous_rpm(drive),
        "peak_speed_rpm": min(drive.n1n_rpm, drive.n1max_zb_rpm) / drive.ratio,
    }


def continuous_rpm(drive: DriveRecord) -> float:
    """Return the output speed that motor and gear unit can keep up in every position."""
    limits = drive.n1n_rpm, drive.n1max_db_rpm, drive.n1max_db_second_rpm
    return min(filter(None, limits)) / drive.ratio


def _shaft_ratings(snapshot: Snapshot, load: ShaftLoadRecord, rpm: float) -> dict[str, float]:
    reference_rpm = snapshot.data.families[load.family].shaft_reference_rpm
    divisor = float(speed_divisor(np.asarray(rpm), np.asarray(reference_rpm)))
    return {
        "radial_n": load.f2rad100_n / divisor,
        "peak_radial_n": load.f2rad_acc_n,
        "axial_n": load.f2ax100_n / divisor,
        "tilting_nm": load.m2k100_nm / divisor,
        "peak_tilting_nm": load.m2k_acc_nm,
    }


def _other_shaft(original: Original, load: ShaftLoadRecord) -> tuple[bool, bool]:
    old = original.load
    return (load.shaft != old.shaft, load.bearing != old.bearing) if old else (False, False)


def _unlikeness(snapshot: Snapshot, original: Original, variant: Variant) -> tuple[float, ...]:
    """Return a sort key: same layout, same shaft, nearest ratio, then the smallest drive."""
    drive, families = variant.drive, snapshot.data.families
    old_layout = families[original.load.family].layout if original.load else None
    return (
        old_layout not in (None, families[drive.family].layout),
        _other_shaft(original, variant.load)[0],
        round(abs(drive.ratio / (original.ratio or drive.ratio) - 1), 2),
        drive.mass_kg or np.inf,
        drive.m2n_nm,
    )
