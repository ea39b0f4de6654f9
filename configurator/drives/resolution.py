"""From a choice of drive to the records that rate it."""

from dataclasses import replace

from catalog.designations import DesignationError, TypeParts, efficiency_of, housing_of, parse_type
from catalog.records import DriveRecord, FamilyRecord, ShaftLoadRecord, record_of
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.choice import DriveChoice, Ratings
from configurator.sizing.formatting import figure, unit_name
from tabular.translation import gettext as _


class DriveError(ValueError):
    """The chosen drive cannot be checked. `field` is the key of the choice at fault."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


def resolve(snapshot: Snapshot, choice: DriveChoice) -> Variant:
    """Finds a withdrawn row too: a saved sizing still names it."""
    drive = (
        _from_data_sheet(snapshot, choice, choice.ratings)
        if choice.ratings
        else _from_catalog(snapshot, choice)
    )
    family = snapshot.data.families[drive.family]
    if choice.reduced_backlash:
        drive = _with_reduced_backlash(family, drive)
    load = shaft_load(snapshot, family, drive.size, choice.shaft, choice.bearing)
    try:
        housing_of(family, load.shaft, choice.housing)
    except DesignationError as error:
        raise DriveError("housing", str(error)) from error
    return Variant(drive, load)


def has_row(snapshot: Snapshot, choice: DriveChoice) -> bool:
    """Whether the catalog itself offers this type and winding."""
    rows = snapshot.rows_by_type.get(type_parts(snapshot, choice.type).type, ())
    return any(row.n1n_rpm == choice.n1n_rpm and not row.withdrawn for row in rows)


def type_parts(snapshot: Snapshot, text: str) -> TypeParts:
    try:
        return parse_type(text, snapshot.data.families)
    except DesignationError as error:
        raise DriveError("type", str(error)) from error


def shaft_load(
    snapshot: Snapshot, family: FamilyRecord, size: int, shaft: str, bearing: str | None
) -> ShaftLoadRecord:
    """The bearing may be left out where there is only one."""
    name = _size_name(family, size)
    loads = snapshot.loads_of(family.code, size)
    if not loads:
        raise DriveError(
            "type", _("The catalog data has no shaft loads for {size}.").format(size=name)
        )
    with_shaft = [load for load in loads if load.shaft == shaft]
    if not with_shaft:
        shafts = ", ".join(dict.fromkeys(load.shaft for load in loads))
        text = _("{size} has these shafts: {shafts}.")
        raise DriveError("shaft", text.format(size=name, shafts=shafts))
    for load in with_shaft:
        if load.bearing == bearing or (bearing is None and len(with_shaft) == 1):
            return load
    bearings = ", ".join(load.bearing for load in with_shaft if load.bearing)
    if not bearings:
        raise DriveError("bearing", _("{size} has no choice of bearing.").format(size=name))
    text = _("{size} has these bearings: {bearings}.")
    raise DriveError("bearing", text.format(size=name, bearings=bearings))


def _size_name(family: FamilyRecord, size: int) -> str:
    return _("{family} size {size}").format(family=family.code, size=size)


def _from_catalog(snapshot: Snapshot, choice: DriveChoice) -> DriveRecord:
    rows = snapshot.rows_by_type.get(choice.type)
    rows = rows or snapshot.rows_by_type.get(type_parts(snapshot, choice.type).type)
    if not rows:
        raise DriveError(
            "type", _("The catalog data has no row for this type. Give its data sheet ratings.")
        )
    for row in rows:
        if row.n1n_rpm == choice.n1n_rpm:
            return row
    windings = _(" and ").join(figure(row.n1n_rpm) for row in rows)
    text = _("{type} is listed with {speeds} {unit} only.")
    raise DriveError(
        "n1n_rpm", text.format(type=rows[0].type, speeds=windings, unit=unit_name("rpm"))
    )


def _from_data_sheet(snapshot: Snapshot, choice: DriveChoice, ratings: Ratings) -> DriveRecord:
    parts = type_parts(snapshot, choice.type)
    try:
        efficiency = efficiency_of(snapshot.data.families[parts.family], parts)
    except DesignationError as error:
        raise DriveError("type", str(error)) from error
    return record_of(
        DriveRecord,
        vars(parts) | vars(ratings),
        n1n_rpm=choice.n1n_rpm,
        efficiency=efficiency,
        n2n_rpm=choice.n1n_rpm / ratings.ratio,
        n1max_db_second_rpm=ratings.n1max_db_rpm,
        backlash_arcmin=None,
        c2_nm_arcmin=None,
        mass_kg=None,
        m2acc_reduced_backlash_nm=ratings.m2acc_ht_nm,
    )


def _with_reduced_backlash(family: FamilyRecord, drive: DriveRecord) -> DriveRecord:
    if drive.size not in family.reduced_backlash_sizes:
        text = _("{size} has no reduced backlash.")
        raise DriveError("reduced_backlash", text.format(size=_size_name(family, drive.size)))
    if drive.m2acc_reduced_backlash_nm is None:
        raise DriveError(
            "reduced_backlash",
            _("Reduced backlash is rated by M2accHT, which is not known for this drive."),
        )
    # The row's backlash is that of the standard design.
    return replace(drive, m2acc_nm=drive.m2acc_reduced_backlash_nm, backlash_arcmin=None)
