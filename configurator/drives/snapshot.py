"""The catalog at one revision, prepared for sizing and kept until the revision changes."""

import math
import threading
from collections import defaultdict
from collections.abc import Callable, Hashable
from contextvars import ContextVar
from itertools import chain
from typing import Any, NamedTuple, TypeVar

import numpy as np

from catalog.content import draft_codes, edition_of
from catalog.designations import order_code
from catalog.motors import estimated_peak_torques
from catalog.reading import catalog_data
from catalog.records import CatalogData, DriveRecord, ShaftLoadRecord
from catalog.revision import current_edition, read_consistently
from configurator.drives.columns import build_variants
from configurator.inputs.choice import DriveChoice
from configurator.sizing.arrays import Indexes

Derived = TypeVar("Derived")


class Variant(NamedTuple):
    drive: DriveRecord
    load: ShaftLoadRecord

    @property
    def choice(self) -> DriveChoice:
        drive, load = self
        return DriveChoice(
            type=drive.type, n1n_rpm=drive.n1n_rpm, shaft=load.shaft, bearing=load.bearing
        )

    @property
    def stiffness_nm_arcmin(self) -> float | None:
        return self.load.c2_nm_arcmin or self.drive.c2_nm_arcmin


class Snapshot:
    """Variants are held in the default order, so ranking them is a stable sort by status."""

    def __init__(self, data: CatalogData) -> None:
        self.data = data
        self.revision = data.revision
        self.drives = [drive for drive in data.drives if not drive.withdrawn]
        self.loads = sorted(data.shaft_loads, key=self._load_order)
        self.estimated_peaks_nm = estimated_peak_torques(self.drives)

        self.rows_by_type: dict[str, list[DriveRecord]] = defaultdict(list)
        """Withdrawn rows too."""
        for drive in sorted(data.drives, key=lambda drive: drive.n1n_rpm):
            self.rows_by_type[drive.type].append(drive)
        self.rows_by_type = dict(self.rows_by_type)

        self._by_size: dict[tuple[str, int], list[int]] = {}
        for index, load in enumerate(self.loads):
            self._by_size.setdefault((load.family, load.size), []).append(index)
        pairs = self._pairs_in_order()
        rows, loads = pairs.T.tolist()
        self.listed = [
            Variant(self.drives[row], self.loads[load])
            for row, load in zip(rows, loads, strict=True)
        ]
        self.variants = build_variants(
            data, self.drives, self.loads, pairs, self.estimated_peaks_nm
        )
        self.has_rows = np.isin(np.arange(len(self.loads)), self.variants.shaft_load)
        """By shaft load."""
        self._derived: dict[Hashable, Any] = {}

    def designation(self, variant: Variant, cooling: str, choice: DriveChoice | None = None) -> str:
        """Return the order code, with the backlash and housing of `choice` or else the standard."""
        drive, load = variant
        family = self.data.families[drive.family]
        return order_code(
            family,
            drive.type,
            load.shaft,
            load.bearing,
            reduced_backlash=bool(choice and choice.reduced_backlash),
            housing=choice.housing if choice else None,
            cooling=cooling,
        )

    def leading(self, variants: Indexes) -> Indexes:
        """Return the first of each geared motor among these variants, in their order."""
        _rows, firsts = np.unique(self.variants.row[variants], return_index=True)
        return variants[np.sort(firsts)]

    def loads_of(self, family: str, size: int) -> list[ShaftLoadRecord]:
        """A size's shafts and bearings, plainest first."""
        return [self.loads[index] for index in self._by_size.get((family, size), ())]

    def derived(self, build: Callable[..., Derived], *arguments: Hashable) -> Derived:
        """`build(self, *arguments)`, worked out once for this revision."""
        key = build, *arguments
        if key not in self._derived:
            self._derived[key] = build(self, *arguments)
        result: Derived = self._derived[key]
        return result

    def _plainness(self, load: ShaftLoadRecord) -> tuple[int, int]:
        family = self.data.families[load.family]
        shafts, bearings = (
            [o.code for o in options] for options in (family.shafts, family.bearings)
        )
        return shafts.index(load.shaft), bearings.index(load.bearing) if load.bearing else 0

    def _load_order(self, load: ShaftLoadRecord) -> tuple[float, str, int, tuple[int, int]]:
        price = self.data.families[load.family].price_category or math.inf
        return price, load.family, load.size, self._plainness(load)

    def _pairs_in_order(self) -> Indexes:
        """Return each variant's row and shaft load, by price, mass, plainness, type and speed."""
        fitting = [self._by_size.get((it.family, it.size), ()) for it in self.drives]
        rows = np.repeat(np.arange(len(fitting)), [len(it) for it in fitting] or 0)
        loads = np.fromiter(chain.from_iterable(fitting), dtype=np.intp)
        families = self.data.families
        price = np.array([families[it.family].price_category or math.inf for it in self.drives])
        mass_kg = np.array([it.mass_kg or math.inf for it in self.drives])
        shaft, bearing = np.array([self._plainness(it) for it in self.loads]).reshape(-1, 2).T
        types = np.unique([it.type for it in self.drives], return_inverse=True)[1]
        n1n_rpm = np.array([it.n1n_rpm for it in self.drives])
        keys = price[rows], mass_kg[rows], shaft[loads], bearing[loads], types[rows], n1n_rpm[rows]
        return np.column_stack([rows, loads])[np.lexsort(keys[::-1])]


class _Built(NamedTuple):
    """The snapshot by the edition of all catalog data, which drafts and German are part of."""

    edition: str
    snapshot: Snapshot


drafts_shown: ContextVar[bool] = ContextVar("drafts_shown", default=False)
"""True only within a request of an editor who has asked to size against draft families."""
_latest: dict[bool, _Built] = {}
"""By whether it includes the drafts."""
_building = threading.Lock()


def current_snapshot() -> Snapshot:
    """Costs one small query unless the catalog has changed."""
    with_drafts, edition = drafts_shown.get(), current_edition()
    latest = _latest.get(with_drafts)
    if latest is not None and latest.edition == edition:
        return latest.snapshot
    with _building:
        latest = _latest.get(with_drafts)
        if latest is None or latest.edition != edition:
            latest = _latest[with_drafts] = _build(with_drafts)
        return latest.snapshot


def run_with_drafts(shown: bool, work: Callable[..., Derived], *arguments: object) -> Derived:
    """Return `work(*arguments)` with the drafts shown or not. A job has no request to say so."""
    token = drafts_shown.set(shown)
    try:
        return work(*arguments)
    finally:
        drafts_shown.reset(token)


def _build(with_drafts: bool) -> _Built:
    revision, content = read_consistently()
    # Every report names its revision, so one that rests on a draft says so.
    name = f"{revision}-draft" if with_drafts and draft_codes(content) else revision
    data = catalog_data(content, name, with_drafts=with_drafts)
    return _Built(edition_of(content), Snapshot(data))
