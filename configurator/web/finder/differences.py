"""A possible replacement beside the original, in words."""

from collections.abc import Iterator
from typing import NamedTuple

from catalog.records import ShaftLoadRecord
from configurator.drives.length import overall_length_mm
from configurator.drives.replacement import Candidate, Original
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.sizing.formatting import quantity
from configurator.web.drive_links import variant_url
from tabular.translation import gettext as _


class Row(NamedTuple):
    name: str
    old: str
    """Empty where the original's figure is not known."""
    new: str
    change: str = ""
    is_weaker: bool = False


class Entry(NamedTuple):
    url: str
    designation: str
    summary: str
    ratio: Row
    ratings: list[Row]
    others: list[Row]
    """What differs without making a drive stronger or weaker."""
    shaft_rpm: float

    @property
    def headline(self) -> list[Row]:
        """The ratio, the nominal torque and every rating that falls short."""
        return [self.ratio, self.ratings[0], *(it for it in self.ratings[1:] if it.is_weaker)]


def entry_of(snapshot: Snapshot, original: Original, candidate: Candidate) -> Entry:
    variant, old = candidate.variant, original.load
    build = list(_build(snapshot, variant.load))
    old_build = list(_build(snapshot, old)) if old else [""] * len(build)
    motor = _("motor for {speed}").format(speed=quantity(variant.drive.n1n_rpm, "rpm"))
    return Entry(
        url=variant_url(variant.choice),
        designation=snapshot.designation(variant, "convection"),
        summary=" · ".join([*build, motor]),
        ratio=_row(_("Ratio"), original.ratio, variant.drive.ratio, ""),
        ratings=[
            _row(_(it.measure.name), it.old, it.new, it.measure.unit, it.is_weaker)
            for it in candidate.differences
        ],
        others=[
            *map(Row, (_("Layout"), _("Shaft")), old_build, build),
            *_properties(snapshot, original, variant),
        ],
        shaft_rpm=candidate.shaft_rpm,
    )


def _build(snapshot: Snapshot, load: ShaftLoadRecord) -> Iterator[str]:
    family = snapshot.data.families[load.family]
    yield _(LAYOUT_TITLES[family.layout])
    yield next(shaft.name for shaft in family.shafts if shaft.code == load.shaft)


def _properties(snapshot: Snapshot, original: Original, new: Variant) -> Iterator[Row]:
    def figures(variant: Variant, cooling: str) -> list[float | None]:
        drive, load = variant
        is_listed = cooling == "convection"
        return [
            drive.n1n_rpm,
            drive.backlash_arcmin,
            variant.stiffness_nm_arcmin,
            drive.j1_kgcm2,
            overall_length_mm(snapshot, drive, load.shaft, cooling=cooling),
            drive.mass_kg if is_listed else None,
        ]

    names = [
        (_("Motor's nominal speed"), "rpm"),
        (_("Backlash"), "arcmin"),
        (_("Torsional stiffness"), "Nm/arcmin"),
        (_("Inertia of motor and gear unit"), "kg·cm²"),
        (_("Overall length"), "mm"),
        (_("Mass"), "kg"),
    ]
    before: list[float | None] = [None] * len(names)
    if original.drive and original.load:
        before = figures(Variant(original.drive, original.load), original.cooling)
    for (name, unit), old, value in zip(names, before, figures(new, "convection"), strict=True):
        yield _row(name, old, value, unit)


def _row(name: str, old: float | None, new: float | None, unit: str, weaker: bool = False) -> Row:
    change = ""
    if old and new is not None:
        percent = round(100 * (new / old - 1), 6)
        amount = quantity(percent, "%", 2)
        change = _("same") if percent == 0 else f"+{amount}" if percent > 0 else amount
    return Row(
        name, "" if old is None else quantity(old, unit), quantity(new, unit), change, weaker
    )
