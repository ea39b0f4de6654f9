"""Checks of shaft loads and dimensions."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog.content import Content
from catalog.records import FamilyRecord
from catalog.validation.findings import About, Finding, differs, figure
from catalog.wording import worded

_LEVER_TOLERANCE = 0.1
_LARGEST_PEAK_FACTOR = 2
_USUAL_AXIAL_SHARE = (0.15, 1.5)
_UNIT_AND_FRAME = gettext_noop(
    "A value in this table names a gear unit and a motor frame such as EZ4."
)
# Whether a cell names a gear unit, how long its motor's name is, and how to say so.
_DIMENSION_ROWS = {
    "gear_unit": (True, 0, gettext_noop("A value in this table names a gear unit and no motor.")),
    "motor": (
        False,
        6,
        gettext_noop("A value in this table names a motor such as EZ401U and no gear unit."),
    ),
    "geared_motor": (True, 3, _UNIT_AND_FRAME),
    "oil_tank": (True, 3, _UNIT_AND_FRAME),
}


def check_shaft_loads(content: Content, families: Mapping[str, FamilyRecord]) -> Iterator[Finding]:
    for row in content["shaft_loads"].values():
        about = About("shaft_loads", row)
        errors = list(_impossible_load(about, families[row["family"]]))
        yield from errors or _implausible_load(about)


def check_dimensions(content: Content, families: Mapping[str, FamilyRecord]) -> Iterator[Finding]:
    for row in content["dimensions"].values():
        about, family = About("dimensions", row), families[row["family"]]
        if (row["value_mm"] is None) == (not row["text"]):
            yield about.error("value_mm", _("Give either a value or a thread or key."))
        if row["shaft"] and all(shaft.code != row["shaft"] for shaft in family.shafts):
            yield about.error(
                "shaft",
                _("{family} has no shaft design {shaft}.").format(
                    family=family.code, shaft=row["shaft"]
                ),
            )
        has_unit, motor_length, expected = _DIMENSION_ROWS[row["table"]]
        if (bool(row["unit"]), len(row["motor"])) != (has_unit, motor_length):
            yield about.error("table", _(expected))
        elif row["unit"] and not row["unit"].removeprefix(family.type_prefix)[:1].isdigit():
            yield about.error(
                "unit",
                _("{family} gear units start with {type_prefix}.").format(
                    family=family.code, type_prefix=family.type_prefix
                ),
            )
        elif row["table"] == "gear_unit" and row["symbol"] == "l":
            yield from _other_shaft_length(about, family, content)


def _impossible_load(about: About, family: FamilyRecord) -> Iterator[Finding]:
    row = about.row
    shaft = next((shaft for shaft in family.shafts if shaft.code == row["shaft"]), None)
    if shaft is None:
        yield about.error(
            "shaft",
            _("{family} has no shaft design {shaft}.").format(
                family=family.code, shaft=row["shaft"]
            ),
        )
    elif shaft.solid and row["shaft_length_mm"] is None:
        yield about.error("shaft_length_mm", _("A solid shaft needs its length l."))
    elif not shaft.solid and row["shaft_length_mm"] is not None:
        yield about.error("shaft_length_mm", _("Only a solid shaft has a length l."))
    bearings = [bearing.code for bearing in family.bearings]
    if row["bearing"] not in (bearings or [""]):
        if bearings:
            yield about.error(
                "bearing",
                _("{family} has bearing {bearings}.").format(
                    family=family.code, bearings=", ".join(bearings)
                ),
            )
        else:
            yield about.error(
                "bearing", _("{family} has no choice of bearing.").format(family=family.code)
            )


def _implausible_load(about: About) -> Iterator[Finding]:
    row = about.row
    lever_mm = row["z2_mm"] + (row["shaft_length_mm"] or 0) / 2
    expected_nm = row["f2rad100_n"] * lever_mm / 1000
    if differs(row["m2k100_nm"], expected_nm, _LEVER_TOLERANCE):
        yield about.warning(
            "m2k100_nm",
            _(
                "M2k is {m2k100_nm} Nm, but F2rad on its lever of {lever_mm} mm gives "
                "{expected_nm} Nm."
            ).format(
                m2k100_nm=figure(row["m2k100_nm"]),
                lever_mm=figure(lever_mm),
                expected_nm=figure(expected_nm),
            ),
        )
    for peak, base, name in (
        ("f2rad_acc_n", "f2rad100_n", "F2rad"),
        ("m2k_acc_nm", "m2k100_nm", "M2k"),
    ):
        if not 1 <= (quotient := row[peak] / row[base]) <= _LARGEST_PEAK_FACTOR:
            yield about.warning(
                peak,
                _("{name},acc is {quotient} times {name}; usual is 1 to {most}.").format(
                    name=name, quotient=figure(quotient, 3), most=_LARGEST_PEAK_FACTOR
                ),
            )
    least, most = _USUAL_AXIAL_SHARE
    if not least <= (quotient := row["f2ax100_n"] / row["f2rad100_n"]) <= most:
        yield about.warning(
            "f2ax100_n",
            _("F2ax is {quotient} times F2rad; usual is {least} to {most}.").format(
                quotient=figure(quotient, 3), least=worded(least), most=worded(most)
            ),
        )


def _other_shaft_length(about: About, family: FamilyRecord, content: Content) -> Iterator[Finding]:
    cell = about.row
    size = cell["unit"].partition("_")[0].removeprefix(family.type_prefix)[:-2]
    for load in content["shaft_loads"].values():
        own = load["family"], str(load["size"]), load["shaft"]
        same = own == (family.code, size, cell["shaft"])
        if same and load["shaft_length_mm"] not in (None, cell["value_mm"]):
            yield about.warning(
                "value_mm",
                _(
                    "The dimension l differs from the {shaft_length_mm} mm in the shaft "
                    "loads, which is the length that the calculation uses."
                ).format(shaft_length_mm=figure(load["shaft_length_mm"])),
            )
            return
