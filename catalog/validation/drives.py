"""Checks of selection rows: each on its own, and against the rows that it should resemble."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import lru_cache
from statistics import median

from django.utils.translation import gettext as _

from catalog.content import Content
from catalog.designations import DesignationError, TypeParts, parse_type
from catalog.motors import motor_torque_nm
from catalog.reading import drive_reader, exact_ratio, missing_rules
from catalog.records import DriveRecord, FamilyRecord
from catalog.tables import DRIVES, Row
from catalog.validation.findings import About, Finding, differs, figure
from catalog.wording import worded

# A type's ratio code is rounded: 0940 stands for 93.78.
_RATIO_CODE_TOLERANCE = 0.03
_PRINTED_RATIO_TOLERANCE = 0.002
_SPEED_TOLERANCE = 0.03
# The shipped rows agree within about 4 % of their motor's median.
_MOTOR_TOLERANCE = 0.15
_OUTLIER_FACTOR = 3
# Comparing every row with every other would take minutes for a large import.
_MOST_PEERS = 100
_SET_BY_SIZE = (
    *("m2not_nm", "n1max_db_rpm", "n1max_db_second_rpm", "n1max_zb_rpm"),
    *("backlash_arcmin", "c2_nm_arcmin", "mass_kg"),
)
# (column, the column it is divided by, least, most), with room around the shipped rows.
_USUAL_QUOTIENTS = (
    ("m20_nm", "m2n_nm", 0.95, 4.0),
    ("m2acc_nm", "m2n_nm", 1.0, 8.0),
    ("m2not_nm", "m2acc_nm", 1.0, 8.0),
    ("m2acc_reduced_backlash_nm", "m2acc_nm", 0.7, 1.5),
    ("n1max_zb_rpm", "n1max_db_rpm", 1.0, 4.0),
    ("n1max_db_second_rpm", "n1max_db_rpm", 0.5, 1.0),
)
_USUAL_S = (0.7, 6.0)


def check_drives(content: Content, families: Mapping[str, FamilyRecord]) -> Iterator[Finding]:
    sound, read_drive = [], drive_reader(families)
    for row in content["drives"].values():
        errors = list(_impossible(row, families, read_drive))
        yield from errors
        if not errors and not row["withdrawn"]:
            sound.append(read_drive(**row))
            yield from _implausible(About("drives", row), sound[-1])
    for check, group_of in _COMPARISONS:
        for group in _groups(sound, group_of):
            if not _has_outlier(check, group):
                continue
            for drive, others in _with_others(group):
                row = content["drives"][drive.type, drive.n1n_rpm]
                yield from check(About("drives", row), drive, others)


def _impossible(
    row: Row, families: Mapping[str, FamilyRecord], read_drive: Callable[..., DriveRecord]
) -> Iterator[Finding]:
    about = About("drives", row)
    try:
        parts = parse_type(row["type"], families)
        family = families[parts.family]
        if (parts.family, parts.type) != (row["family"], row["type"]):
            raise DesignationError(
                _("This type reads as {type} of family {family}.").format(
                    type=parts.type, family=parts.family
                )
            )
        if missing := missing_rules(family):
            raise DesignationError(
                _("{family} cannot have drives before it has {missing}.").format(
                    family=family.code, missing=missing[0]
                )
            )
        read_drive(**row)
    except DesignationError as error:
        yield about.error("type", str(error))
        return
    yield from _contradicting_ratio(about, parts)
    for column, name in (("m2acc_nm", "M2acc"), ("m2acc_reduced_backlash_nm", "M2accHT")):
        if (row[column] or 0) > row["m2not_nm"]:
            yield about.error(column, _("{name} cannot be above M2NOT.").format(name=name))
    if row["withdrawn"]:
        return
    if all(size != parts.size for size, _shaft, _bearing in family.offered):
        yield about.error(
            "type",
            _("{family} has no shaft-load table for size {size}.").format(
                family=family.code, size=parts.size
            ),
        )
    second = [name for name, rule in family.positions.items() if rule.second_speed_column]
    if second and row["n1max_db_second_rpm"] is None:
        yield about.error(
            "n1max_db_second_rpm",
            _("{family} needs a second n1maxDB for {positions}.").format(
                family=family.code, positions=", ".join(second)
            ),
        )


def _contradicting_ratio(about: About, parts: TypeParts) -> Iterator[Finding]:
    ratio, exact = about.row["ratio"], exact_ratio(about.row)
    if differs(ratio, parts.nominal_ratio, _RATIO_CODE_TOLERANCE):
        yield about.error(
            "ratio",
            _("i is {ratio}, but the type says {nominal_ratio}.").format(
                ratio=figure(ratio), nominal_ratio=figure(parts.nominal_ratio)
            ),
        )
    elif differs(exact, ratio, _PRINTED_RATIO_TOLERANCE):
        yield about.error(
            "exact_ratio",
            _("i_exakt is {exact}, but i is {ratio}.").format(
                exact=figure(exact), ratio=figure(ratio)
            ),
        )


def _implausible(about: About, drive: DriveRecord) -> Iterator[Finding]:
    speed_rpm = drive.n1n_rpm / drive.ratio
    # The tables print two significant digits at least, so 10.4 appears as 10.
    rounding_rpm = 0.5 if speed_rpm >= 9.5 else 0.05
    if abs(drive.n2n_rpm - speed_rpm) > max(rounding_rpm, _SPEED_TOLERANCE * speed_rpm):
        yield about.warning(
            "n2n_rpm",
            _("n2N is {n2n_rpm} rpm, but n1N / i is {speed_rpm} rpm.").format(
                n2n_rpm=figure(drive.n2n_rpm), speed_rpm=figure(speed_rpm)
            ),
        )
    if not _USUAL_S[0] <= drive.s <= _USUAL_S[1]:
        yield about.warning(
            "s", _("S is {s}; the tables list values from 1 to 5.").format(s=figure(drive.s))
        )
    for column, base, least, most in _USUAL_QUOTIENTS:
        value = about.row[column]
        if value and not least <= (quotient := value / about.row[base]) <= most:
            yield about.warning(
                column,
                _("{column} is {quotient} times {base}; usual is {least} to {most} times.").format(
                    column=_name(column),
                    quotient=figure(quotient, 3),
                    base=_name(base),
                    least=worded(least),
                    most=worded(most),
                ),
            )


def _against_motor(
    about: About, drive: DriveRecord, others: Sequence[DriveRecord]
) -> Iterator[Finding]:
    # The standstill torque hardly depends on the winding; the nominal torque does.
    winding = [other for other in others if other.n1n_rpm == drive.n1n_rpm]
    for column, peers in (("m20_nm", winding or others), ("m2n_nm", winding)):
        if not peers:
            continue
        own = motor_torque_nm(drive, getattr(drive, column))
        usual = median(motor_torque_nm(peer, getattr(peer, column)) for peer in peers)
        if differs(own, usual, _MOTOR_TOLERANCE):
            yield about.warning(
                column,
                _(
                    "{column} implies a motor torque of {own} Nm, but the other rows with "
                    "{motor} imply {usual} Nm. Is the decimal point right?"
                ).format(
                    column=_name(column),
                    own=figure(own, 3),
                    motor=drive.motor,
                    usual=figure(usual, 3),
                ),
            )


def _inertia_against_motor(
    about: About, drive: DriveRecord, others: Sequence[DriveRecord]
) -> Iterator[Finding]:
    own, least = drive.j1_kgcm2, min(other.j1_kgcm2 for other in others)
    # A large input gear unit outweighs its motor, so only the same size bounds J1 from above.
    alike = (it.j1_kgcm2 for it in others if (it.family, it.size) == (drive.family, drive.size))
    most = max(alike, default=own)
    if not least / _OUTLIER_FACTOR <= own <= most * _OUTLIER_FACTOR:
        if own < least:
            message = _("J1 is {own}, but at least {least} in similar rows with {motor}.").format(
                own=figure(own), least=figure(least), motor=drive.motor
            )
        else:
            message = _("J1 is {own}, but at most {most} in similar rows with {motor}.").format(
                own=figure(own), most=figure(most), motor=drive.motor
            )
        yield about.warning("j1_kgcm2", message)


def _against_size(
    about: About, drive: DriveRecord, others: Sequence[DriveRecord]
) -> Iterator[Finding]:
    for column in _SET_BY_SIZE:
        value = about.row[column]
        known = [each for other in others if (each := getattr(other, column))]
        if not value or not known:
            continue
        least, most = min(known), max(known)
        if not least / _OUTLIER_FACTOR <= value <= most * _OUTLIER_FACTOR:
            span = (
                figure(least)
                if least == most
                else _("{least} to {most}").format(least=figure(least), most=figure(most))
            )
            yield about.warning(
                column,
                _("{column} is {value}, but {span} in the other rows of this size.").format(
                    column=_name(column), value=figure(value), span=span
                ),
            )


def _against_gearing(
    about: About, drive: DriveRecord, others: Sequence[DriveRecord]
) -> Iterator[Finding]:
    """a_th grows with the motor's torque, and S falls with it, so a_th·S and S·M2N stay level."""
    for column, partner in (("a_th", "s"), ("s", "m2n_nm")):
        usual = median(getattr(other, column) * getattr(other, partner) for other in others)
        expected = usual / about.row[partner]
        if not expected / 2 <= about.row[column] <= expected * 2:
            yield about.warning(
                column,
                _(
                    "{column} is {value}, but the other rows with this gear unit and ratio "
                    "suggest about {expected}."
                ).format(
                    column=_name(column),
                    value=figure(about.row[column]),
                    expected=figure(expected, 2),
                ),
            )


def _groups(
    drives: Sequence[DriveRecord], group_of: Callable[[DriveRecord], Hashable]
) -> list[tuple[DriveRecord, ...]]:
    groups = defaultdict(list)
    for drive in drives:
        groups[group_of(drive)].append(drive)
    return [tuple(group) for group in groups.values() if len(group) > 1]


@lru_cache(maxsize=1024)
def _has_outlier(check: "_Comparison", group: tuple[DriveRecord, ...]) -> bool:
    """Return whether the check finds anything. Most groups are the same from review to review."""
    pairs = _with_others(group)
    return any(any(check(About("drives", vars(it)), it, others)) for it, others in pairs)


def _with_others(group: Sequence[DriveRecord]) -> Iterator[tuple[DriveRecord, list[DriveRecord]]]:
    sample = group[:: 1 + len(group) // _MOST_PEERS]
    for drive in group:
        yield drive, [other for other in sample if other is not drive]


def _name(column: str) -> str:
    return DRIVES.heading(column).partition(" [")[0]


_Comparison = Callable[[About, DriveRecord, Sequence[DriveRecord]], Iterator[Finding]]
_COMPARISONS: tuple[tuple[_Comparison, Callable[[DriveRecord], Hashable]], ...] = (
    (_against_motor, lambda drive: drive.motor),
    (_inertia_against_motor, lambda drive: drive.motor),
    (_against_size, lambda drive: (drive.family, drive.size)),
    (_against_gearing, lambda drive: drive.type.removesuffix(drive.motor)),
)
