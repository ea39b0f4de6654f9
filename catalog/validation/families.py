"""Checks of a family's own fields and of its factors."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from catalog.content import Content
from catalog.records import FamilyRecord
from catalog.tables import TABLES
from catalog.validation.findings import About, Finding, figure
from catalog.wording import worded

_HOURS_A_DAY = 24
_WARMEST_C = 40
_USUAL_FACTORS = (0.8, 2.5)
_USUAL_RANGES = {
    ("families", "thermal_k0"): (0.7, 1.0),
    ("families", "thermal_exponent"): (1.0, 3.0),
    ("families", "shaft_reference_rpm"): (10.0, 200.0),
    ("efficiencies", "efficiency"): (0.5, 0.99),
    ("life_steps", "hours"): (1000.0, 100_000.0),
    ("positions", "thermal_factor"): _USUAL_FACTORS,
    ("mode_factors", "factor"): _USUAL_FACTORS,
    ("run_time_factors", "factor"): _USUAL_FACTORS,
    ("temperature_factors", "factor"): _USUAL_FACTORS,
    ("load_change_factors", "factor"): _USUAL_FACTORS,
}
_RISING = {
    "mode_factors": "factor",
    "run_time_factors": "factor",
    "temperature_factors": "factor",
    "load_change_factors": "factor",
    "life_steps": "hours",
}


def check_families(content: Content, families: Mapping[str, FamilyRecord]) -> Iterator[Finding]:
    for row in content["families"].values():
        about, family = About("families", row), families[row["code"]]
        yield from _designation(about, family, list(families.values()))
        yield from _construction(about, family, content)
        yield from _order_rules(about, family)
        yield from _band_gaps(about, family, content)
    yield from _unusual_values(content)
    yield from _falling_steps(content)


def _designation(
    about: About, family: FamilyRecord, families: Sequence[FamilyRecord]
) -> Iterator[Finding]:
    letters = (family.type_prefix, family.input_prefix)
    for other in families:
        if other is not family and (other.type_prefix, other.input_prefix) == letters:
            yield about.error(
                "type_prefix",
                _("Its types cannot be told from {other}'s.").format(other=other.code),
            )
    for place, needed in (
        ("{shaft}", len(family.shafts) > 1),
        ("{bearing}", bool(family.bearings)),
        ("{housing}", bool(family.housings)),
        ("{backlash}", bool(family.reduced_backlash_sizes)),
    ):
        if needed and place not in family.option_pattern:
            yield about.error(
                "option_pattern",
                _("The order letters need {place}: it is a choice.").format(place=place),
            )
        if family.option_pattern.count(place) > 1:
            yield about.error(
                "option_pattern", _("The order letters have {place} twice.").format(place=place)
            )
    if family.input_suffix and not family.input_prefix:
        yield about.error(
            "input_suffix", _("There is no input gear unit for these letters to follow.")
        )


def _construction(about: About, family: FamilyRecord, content: Content) -> Iterator[Finding]:
    if family.right_angle and family.offset:
        yield about.error("offset", _("A family is right-angle or offset, not both."))
    shafts = {shaft.code for shaft in family.shafts}
    for housing in family.housings:
        if unknown := ", ".join(sorted(set(housing.shafts) - shafts)):
            row = content["housings"][family.code, housing.code]
            message = _("{family} has no shaft design {shaft}.").format(
                family=family.code, shaft=unknown
            )
            yield About("housings", row).error("shafts", message)
    source = family.motor_dimensions_from
    if source == family.code:
        yield about.error("motor_dimensions_from", _("Name another family, or leave it empty."))
    elif source and not any(key[:2] == (source, "motor") for key in content["dimensions"]):
        yield about.error(
            "motor_dimensions_from",
            _("There is no family {source} with its own motor dimensions.").format(source=source),
        )


def _order_rules(about: About, family: FamilyRecord) -> Iterator[Finding]:
    tank = (family.oil_tank_stages, family.oil_tank_positions, family.oil_tank_sides)
    if any(tank) and not all(tank):
        yield about.error(
            "oil_tank_stages", _("An oil tank needs its stages, positions and sides.")
        )
    if family.water_cooled and "water" not in family.temperature_factors:
        yield about.error("", _("Water-cooled combinations need temperature factors for water."))


def _band_gaps(about: About, family: FamilyRecord, content: Content) -> Iterator[Finding]:
    if (bands := family.run_time_factors) and bands[-1].up_to < _HOURS_A_DAY:
        yield about.error(
            "",
            _("The run time factors leave a gap from {start} to {end} h.").format(
                start=worded(bands[-1].up_to), end=_HOURS_A_DAY
            ),
        )
    for cooling, bands in family.temperature_factors.items():
        if bands[-1].up_to < _WARMEST_C:
            yield about.error(
                "",
                _(
                    "The temperature factors for {cooling} cooling leave a gap from {start} "
                    "to {end} °C."
                ).format(cooling=worded(cooling), start=worded(bands[-1].up_to), end=_WARMEST_C),
            )
    starts = [start for code, start in content["load_change_factors"] if code == family.code]
    if starts and starts[0] > 0:
        yield about.error(
            "",
            _("The load change factors leave a gap from 0 to {end} an hour.").format(
                end=worded(starts[0])
            ),
        )


def _unusual_values(content: Content) -> Iterator[Finding]:
    for (name, column), (least, most) in _USUAL_RANGES.items():
        for row in content[name].values():
            if not least <= row[column] <= most:
                yield About(name, row).warning(
                    column,
                    _("{column} is {value}; usual values lie between {least} and {most}.").format(
                        column=TABLES[name].heading(column),
                        value=figure(row[column]),
                        least=worded(least),
                        most=worded(most),
                    ),
                )


def _falling_steps(content: Content) -> Iterator[Finding]:
    for name, column in _RISING.items():
        for (lower_key, lower), (key, row) in pairwise(content[name].items()):
            if lower_key[:-1] == key[:-1] and row[column] < lower[column]:
                yield About(name, row).warning(
                    "",
                    _(
                        "{column} falls from {lower} in the step before to {value} here; it "
                        "usually rises."
                    ).format(
                        column=TABLES[name].heading(column),
                        lower=figure(lower[column]),
                        value=figure(row[column]),
                    ),
                )
