"""What the catalog data lacks of a family, worked out from the data."""

from collections.abc import Iterable, Iterator

from catalog.coverage import SizeCoverage, size_coverage
from catalog.records import FamilyRecord
from configurator.drives.snapshot import Snapshot
from configurator.web.catalog.ratings import size_name
from tabular.translation import gettext as _


def gaps(snapshot: Snapshot, family: FamilyRecord) -> list[str]:
    sizes = size_coverage(snapshot.data, family)
    if not sizes:
        return [_("No sizes, ratings, shaft loads or dimensions have been entered yet.")]
    return [*_rating_gaps(family, sizes), *_dimension_gaps(family, sizes)]


def _rating_gaps(family: FamilyRecord, sizes: list[SizeCoverage]) -> Iterator[str]:
    if unrated := _names(family, (size for size in sizes if not size.drives)):
        yield _(
            "Torque and speed ratings of {sizes}. These sizes never pass a selection; a drive "
            "can be checked with the ratings from its data sheet."
        ).format(sizes=unrated)
    if unloaded := _names(family, (size for size in sizes if not size.variants)):
        yield _("Shaft loads of {sizes}.").format(sizes=unloaded)
    for size in sizes:
        if size.missing_ratings:
            yield f"{size_name(family, size.size)}: {', '.join(size.missing_ratings)}."
    windings = sum(size.windings for size in sizes)
    estimated = _("They are estimated from the selection tables.")
    if curves := sum(size.estimated_curves for size in sizes):
        what = _("Motor curves of some motors.") if curves < windings else _("Motor curves.")
        yield f"{what} {estimated}"
    if peaks := sum(size.estimated_peaks for size in sizes):
        some = peaks < windings
        what = _("Motor peak torques of some motors.") if some else _("Motor peak torques.")
        yield f"{what} {estimated}"
    if not family.life_steps:
        yield _("A bearing life.")
    if family.price_category is None:
        yield _("The price category.")


def _dimension_gaps(family: FamilyRecord, sizes: list[SizeCoverage]) -> Iterator[str]:
    if undrawn := _names(family, (size for size in sizes if not size.has_dimensions)):
        yield _("All dimensions of {sizes}.").format(sizes=undrawn)
    drawn = (size for size in sizes if size.has_dimensions)
    if partly := dict.fromkeys(item for size in drawn for item in size.missing_dimensions):
        yield _("Dimensions of {parts}.").format(parts=", ".join(partly).replace("_", " "))
    yield _("The dimensional drawings, and the dimensions of fan-cooled and water-cooled motors.")


def _names(family: FamilyRecord, sizes: Iterable[SizeCoverage]) -> str:
    return ", ".join(size_name(family, size.size) for size in sizes)
