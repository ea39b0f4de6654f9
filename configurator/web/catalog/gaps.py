"""What the catalog data lacks of a family, worked out from the data."""

from collections.abc import Iterable, Iterator

from catalog.coverage import SizeCoverage, size_coverage
from catalog.records import FamilyRecord
from configurator.drives.snapshot import Snapshot
from configurator.web.catalog.ratings import size_name


def gaps(snapshot: Snapshot, family: FamilyRecord) -> list[str]:
    sizes = size_coverage(snapshot.data, family)
    if not sizes:
        return ["No sizes, ratings, shaft loads or dimensions have been entered yet."]
    return [*_rating_gaps(family, sizes), *_dimension_gaps(family, sizes)]


def _rating_gaps(family: FamilyRecord, sizes: list[SizeCoverage]) -> Iterator[str]:
    if unrated := _names(family, (size for size in sizes if not size.drives)):
        yield (
            f"Torque and speed ratings of {unrated}. These sizes never pass a selection; a drive "
            "can be checked with the ratings from its data sheet."
        )
    if unloaded := _names(family, (size for size in sizes if not size.variants)):
        yield f"Shaft loads of {unloaded}."
    for size in sizes:
        if size.missing_ratings:
            yield f"{size_name(family, size.size)}: {', '.join(size.missing_ratings)}."
    for what, count in (
        ("Motor curves", sum(size.estimated_curves for size in sizes)),
        ("Motor peak torques", sum(size.estimated_peaks for size in sizes)),
    ):
        if count:
            some = count < sum(size.windings for size in sizes)
            yield f"{what}{' of some motors' * some}. They are estimated from the selection tables."
    if not family.life_steps:
        yield "A bearing life."
    if family.price_category is None:
        yield "The price category."


def _dimension_gaps(family: FamilyRecord, sizes: list[SizeCoverage]) -> Iterator[str]:
    if undrawn := _names(family, (size for size in sizes if not size.has_dimensions)):
        yield f"All dimensions of {undrawn}."
    drawn = (size for size in sizes if size.has_dimensions)
    if partly := dict.fromkeys(item for size in drawn for item in size.missing_dimensions):
        yield f"Dimensions of {', '.join(item.replace('_', ' ') for item in partly)}."
    yield "The dimensional drawings, and the dimensions of fan-cooled and water-cooled motors."


def _names(family: FamilyRecord, sizes: Iterable[SizeCoverage]) -> str:
    return ", ".join(size_name(family, size.size) for size in sizes)
