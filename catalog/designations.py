"""Type designations: the selection table's form, the order form, and the way between them.

    table   P922_0350 KX801VF0010 MF EZ805U
    order   P922SGR0350 KX801VF0010 MF EZ805U

The two differ in the option letters before the ratio and in the motor's cooling letter. What a
family puts there is its data. Nothing here touches Django.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from catalog.records import DriveRecord, FamilyRecord, Housing
from tabular.reader import decimal_mark
from tabular.translation import gettext as _
from tabular.translation import gettext_noop, pgettext

_COOLING_LETTERS = {"convection": "U", "forced": "B", "water": "W"}
_COOLINGS = {letter: cooling for cooling, letter in _COOLING_LETTERS.items()}
_COOLING_NAMES = {
    "convection": gettext_noop("convection cooling"),
    "forced": gettext_noop("forced ventilation"),
    "water": gettext_noop("water cooling"),
}
_BACKLASH_NAMES = {"S": gettext_noop("Standard backlash"), "R": gettext_noop("Reduced backlash")}
_PLACES = {
    "{shaft}": gettext_noop("the shaft letter"),
    "{housing}": gettext_noop("the housing letter"),
    "{bearing}": gettext_noop("the bearing letter"),
    "{backlash}": gettext_noop("the backlash letter"),
}
_MAX_LENGTH = 200
_SHAPE = re.compile(
    r"(?P<prefix>[A-Z]+)(?P<size>[1-9][0-9]|[0-9])(?P<generation>[0-9])(?P<stages>[0-9])"
    r"(?P<options>[A-Z_]*)(?P<ratio>[0-9]{4})"
    r"(?:(?P<input_prefix>[A-Z]+)(?P<input_number>[0-9]{3,4})"
    r"(?P<input_suffix>[A-Z_]*)(?P<input_ratio>[0-9]{4}))?"
    r"(?P<adapter>[A-Z]*)(?P<motor>[A-Z]{2}[0-9]{3})(?P<cooling>[A-Z])"
)


class DesignationError(ValueError):
    """Its message is meant for the person who typed the designation."""


@dataclass(frozen=True)
class TypeParts:
    family: str
    size: int
    generation: int
    stages: int
    gear_unit: str
    ratio_code: str
    """Ten times the ratio in four digits: "0200"."""
    input_unit: str | None
    input_ratio_code: str | None
    adapter: str | None
    motor: str
    """As in the selection tables, with its U, whatever the cooling."""
    nominal_ratio: float
    """The product of the ratio codes, which are rounded."""
    type: str
    """The selection table's form."""


class ExplainedPart(NamedTuple):
    code: str
    what: str
    meaning: str


@dataclass(frozen=True)
class Decoded:
    parts: TypeParts
    shaft: str | None
    bearing: str | None
    reduced_backlash: bool
    cooling: str
    explanation: tuple[ExplainedPart, ...]
    housing: str | None = None


def parse_type(text: str, families: Mapping[str, FamilyRecord]) -> TypeParts:
    """Read a type in the selection table's form, in any case or spacing."""
    match, family = _match(text, families)
    parts = _parts(match, family)
    if match["cooling"] != "U" or not _is_table_form(match["options"], family):
        raise DesignationError(
            _("Give the type as the selection table prints it: {type}.").format(type=parts.type)
        )
    return parts


def decode(text: str, families: Mapping[str, FamilyRecord]) -> Decoded:
    """Read a designation in either form, and refuse a combination that is not built."""
    match, family = _match(text, families)
    parts = _parts(match, family)
    options = _options(match["options"], family)
    chosen = dict(options)
    shaft, bearing = chosen.get("{shaft}"), chosen.get("{bearing}")
    backlash = chosen.get("{backlash}", "S")
    if backlash not in _BACKLASH_NAMES:
        raise DesignationError(
            _("The backlash letter is S or R, not {backlash}.").format(backlash=backlash)
        )
    if match["cooling"] not in _COOLINGS:
        raise DesignationError(
            _("The motor ends in U, B or W, not {cooling}.").format(cooling=match["cooling"])
        )
    cooling, reduced = _COOLINGS[match["cooling"]], backlash == "R"
    check_combination(family, parts, shaft, bearing, reduced_backlash=reduced, cooling=cooling)
    if housing := chosen.get("{housing}"):
        housing_of(family, shaft or family.shafts[0].code, housing)
    explanation = tuple(_explain(family, parts, options, cooling))
    return Decoded(parts, shaft, bearing, reduced, cooling, explanation, housing)


def order_code(
    family: FamilyRecord,
    type: str,
    shaft: str,
    bearing: str | None,
    *,
    reduced_backlash: bool = False,
    cooling: str = "convection",
    housing: str | None = None,
) -> str:
    """The designation to order by, from a type in the table's form."""
    match = _split(type)
    size, gear_unit = int(match["size"]), type[: match.end("stages")]
    if (size, shaft, bearing) not in family.offered:
        _check_shaft(family, size, shaft, bearing)
        if bearing is None and family.bearings:
            raise DesignationError(
                _("An order for {family} states the bearing.").format(family=family.code)
            )
    _check_extras(family, size, gear_unit, match["motor"], reduced_backlash, cooling)
    built = housing_of(family, shaft, housing)
    options = family.option_pattern.format(
        shaft=shaft,
        housing=built.code if built else "",
        bearing=bearing or "",
        backlash="R" if reduced_backlash else "S",
    )
    rest = type[match.end("options") : -1]
    return f"{gear_unit}{options}{rest}{_COOLING_LETTERS[cooling]}"


def housing_of(family: FamilyRecord, shaft: str, code: str | None) -> Housing | None:
    """Return the housing with this letter, or without one the shaft's standard housing, if any."""
    if not family.housings:
        if code:
            raise DesignationError(
                _("{family} has no choice of housing.").format(family=family.code)
            )
        return None
    built = family.housings_with(shaft)
    for housing in built:
        if code in (None, housing.code):
            return housing
    codes = _listed(housing.code for housing in built)
    raise DesignationError(
        _("{family} has shaft {shaft} with housing {codes}, not {code}.").format(
            family=family.code, shaft=shaft, codes=codes, code=code
        )
    )


def efficiency_of(family: FamilyRecord, parts: TypeParts) -> float:
    """The first of the family's patterns that matches the gear unit or the input gear unit."""
    units = [unit for unit in (parts.gear_unit, parts.input_unit) if unit]
    for pattern, efficiency in family.efficiencies:
        if any(fnmatchcase(unit, pattern) for unit in units):
            return efficiency
    raise DesignationError(
        _("The catalog has no efficiency for {units}.").format(units=_joined(units))
    )


def unit_names(family: FamilyRecord, drive: DriveRecord | TypeParts) -> tuple[str, ...]:
    """What the dimension tables call a drive: in full, "PHQ1231_K913", then by sizes, "PHQ12_K9".

    The gear unit table takes the first only.
    """
    input_unit = parse_type(drive.type, {family.code: family}).input_unit
    if input_unit is None:
        return (drive.gear_unit,)
    return f"{drive.gear_unit}_{input_unit}", f"{drive.gear_unit[:-2]}_{input_unit[:-2]}"


def check_combination(
    family: FamilyRecord,
    parts: TypeParts,
    shaft: str | None,
    bearing: str | None,
    *,
    reduced_backlash: bool = False,
    cooling: str = "convection",
) -> None:
    """Raise with the reason if this is not built. None leaves shaft or bearing open."""
    _check_shaft(family, parts.size, shaft, bearing)
    _check_extras(family, parts.size, parts.gear_unit, parts.motor, reduced_backlash, cooling)


@lru_cache(maxsize=8192)
def _split(text: str) -> re.Match[str]:
    # Pasted text brings no-break spaces, zero-width marks, full-width letters and stray quotes.
    compact = "".join(
        character
        for character in unicodedata.normalize("NFKC", text).upper()
        if not character.isspace() and unicodedata.category(character) not in ("Cf", "Pd")
    ).strip("\"'.,;“”")
    if match := _SHAPE.fullmatch(compact):
        return match
    if not compact:
        raise DesignationError(_("Enter a designation, such as PE412SGR0200 EZ401U."))
    if _SHAPE.fullmatch(compact + "EZ000U"):
        raise DesignationError(_("The motor is missing at the end, such as EZ401U."))
    if _SHAPE.fullmatch(compact + "U"):
        raise DesignationError(_("The motor's cooling letter is missing at the end: U, B or W."))
    raise DesignationError(
        _(
            "This is not a designation. It names the gear unit, its ratio in four "
            "digits and the motor, such as PE412_0200 EZ401U or PE412SGR0200 "
            "EZ401U."
        )
    )


def _match(text: str, families: Mapping[str, FamilyRecord]) -> tuple[re.Match[str], FamilyRecord]:
    if len(text) > _MAX_LENGTH:
        raise DesignationError(
            _("A designation has at most {max_length} characters.").format(max_length=_MAX_LENGTH)
        )
    match = _split(text)
    prefix = match["prefix"]
    candidates = [family for family in families.values() if family.type_prefix == prefix]
    if not candidates:
        known = _listed(dict.fromkeys(family.type_prefix for family in families.values()))
        raise DesignationError(
            _("No family's types start with {prefix}. They start with {known}.").format(
                prefix=prefix, known=known
            )
        )
    for family in candidates:
        if family.input_prefix == (match["input_prefix"] or ""):
            return match, family
    inputs = _listed(
        _("a {letters} input gear unit").format(letters=family.input_prefix)
        if family.input_prefix
        else _("no input gear unit")
        for family in candidates
    )
    raise DesignationError(
        _("In this catalog, {prefix} gear units come with {inputs}.").format(
            prefix=prefix, inputs=inputs
        )
    )


def _parts(match: re.Match[str], family: FamilyRecord) -> TypeParts:
    stages = int(match["stages"])
    if stages == 0 or (family.stage_counts and stages not in family.stage_counts):
        counts = _listed(family.stage_counts) or _("1 or more")
        raise DesignationError(
            _("{family} gear units have {counts} stages, not {stages}.").format(
                family=family.code, counts=counts, stages=stages
            )
        )
    if match["adapter"] not in ("", family.adapter):
        given = match["adapter"]
        if family.adapter:
            raise DesignationError(
                _("{family} has motor adapter {adapter}, not {given}.").format(
                    family=family.code, adapter=family.adapter, given=given
                )
            )
        raise DesignationError(
            _("{family} has no motor adapter, not {given}.").format(family=family.code, given=given)
        )
    gear_unit = match.string[: match.end("stages")]
    words = [f"{gear_unit}{family.table_option}{match['ratio']}"]
    ratio, input_unit = int(match["ratio"]) / 10, None
    if match["input_prefix"]:
        input_unit = match["input_prefix"] + match["input_number"]
        if match["input_suffix"].strip("_") not in ("", family.input_suffix):
            given = match["input_suffix"]
            if family.input_suffix:
                raise DesignationError(
                    _("{unit} is followed by {letters}, not {given}.").format(
                        unit=input_unit, letters=family.input_suffix, given=given
                    )
                )
            raise DesignationError(
                _("{unit} is followed by its ratio, not {given}.").format(
                    unit=input_unit, given=given
                )
            )
        words.append(f"{input_unit}{family.input_suffix}{match['input_ratio']}")
        ratio = int(match["ratio"]) * int(match["input_ratio"]) / 100
    if ratio == 0:
        raise DesignationError(_("A ratio code cannot be 0000."))
    motor = match["motor"] + "U"
    return TypeParts(
        family=family.code,
        size=int(match["size"]),
        generation=int(match["generation"]),
        stages=stages,
        gear_unit=gear_unit,
        ratio_code=match["ratio"],
        input_unit=input_unit,
        input_ratio_code=match["input_ratio"],
        adapter=family.adapter or None,
        motor=motor,
        nominal_ratio=ratio,
        type=" ".join(filter(None, [*words, family.adapter, motor])),
    )


def _is_only_shaft(letters: str, family: FamilyRecord) -> bool:
    return [letters] == [shaft.code for shaft in family.shafts]


def _is_table_form(letters: str, family: FamilyRecord) -> bool:
    # Some editions print the only shaft's letter where others leave a blank.
    return letters.strip("_") in ("", family.table_option) or _is_only_shaft(letters, family)


def _options(letters: str, family: FamilyRecord) -> list[tuple[str, str]]:
    """Pair each place of the family's pattern, "{shaft}" or a fixed letter, with its letter."""
    places = re.findall(r"\{\w+\}|.", family.option_pattern)
    if len(letters) == len(places) and "_" not in letters:
        pairs = list(zip(places, letters, strict=True))
        if all(place.startswith("{") or place == letter for place, letter in pairs):
            return pairs
    if _is_table_form(letters, family):
        return [("{shaft}", letters)] if _is_only_shaft(letters, family) else []
    expected = ", ".join(_(_PLACES[place]) if place in _PLACES else place for place in places)
    raise DesignationError(
        _("Before the ratio, {family} has {expected}; not {letters}.").format(
            family=family.code, expected=expected, letters=letters
        )
    )


def _check_shaft(family: FamilyRecord, size: int, shaft: str | None, bearing: str | None) -> None:
    if shaft is not None and shaft not in (codes := [it.code for it in family.shafts]):
        if not codes:
            raise DesignationError(_("{family} has no choice of shaft.").format(family=family.code))
        raise DesignationError(
            _("{family} has shaft {codes}, not {shaft}.").format(
                family=family.code, codes=_listed(codes), shaft=shaft
            )
        )
    if bearing is not None and bearing not in (codes := [it.code for it in family.bearings]):
        if not codes:
            raise DesignationError(
                _("{family} has no choice of bearing.").format(family=family.code)
            )
        raise DesignationError(
            _("{family} has bearing {codes}, not {bearing}.").format(
                family=family.code, codes=_listed(codes), bearing=bearing
            )
        )
    sizes = {
        offered_size
        for offered_size, offered_shaft, offered_bearing in family.offered
        if shaft in (None, offered_shaft) and bearing in (None, offered_bearing)
    }
    if size in sizes:
        return
    all_sizes = {offered[0] for offered in family.offered}
    if not all_sizes:
        raise DesignationError(
            _("{family} has no sizes yet, not {size}.").format(family=family.code, size=size)
        )
    if size not in all_sizes:
        raise DesignationError(
            _("{family} comes in size {sizes}, not {size}.").format(
                family=family.code, sizes=_listed(sorted(all_sizes)), size=size
            )
        )
    if shaft and bearing:
        words = _("{unit} is not built as shaft {shaft} with bearing {bearing}.")
    elif shaft:
        words = _("{unit} is not built as shaft {shaft}.")
    else:
        words = _("{unit} is not built as bearing {bearing}.")
    message = words.format(unit=f"{family.type_prefix}{size}", shaft=shaft, bearing=bearing)
    if sizes:
        message += " " + _("It exists in size {sizes}.").format(sizes=_listed(sorted(sizes)))
    raise DesignationError(message)


def _check_extras(
    family: FamilyRecord, size: int, gear_unit: str, motor: str, reduced: bool, cooling: str
) -> None:
    if reduced and size not in family.reduced_backlash_sizes:
        if sizes := _listed(family.reduced_backlash_sizes):
            raise DesignationError(
                _("{family} has reduced backlash only in size {sizes}.").format(
                    family=family.code, sizes=sizes
                )
            )
        raise DesignationError(
            _("{family} has reduced backlash in no size.").format(family=family.code)
        )
    if not family.builds(gear_unit, motor, cooling):
        raise DesignationError(
            _("{gear_unit} is not built with a water-cooled {motor} motor.").format(
                gear_unit=gear_unit, motor=motor[:3]
            )
        )


def _explain(
    family: FamilyRecord, parts: TypeParts, options: list[tuple[str, str]], cooling: str
) -> Iterable[ExplainedPart]:
    yield ExplainedPart(
        family.type_prefix, pgettext("designation", "Type"), f"{family.code}: {family.name}"
    )
    yield ExplainedPart(str(parts.size), _("Size"), _("Size {size}").format(size=parts.size))
    yield ExplainedPart(
        str(parts.generation),
        _("Generation"),
        _("Generation {generation}").format(generation=parts.generation),
    )
    yield ExplainedPart(
        str(parts.stages), _("Stages"), _("{stages}-stage").format(stages=parts.stages)
    )
    places = {
        "{shaft}": (_("Shaft"), {shaft.code: shaft.name for shaft in family.shafts}),
        "{bearing}": (_("Bearing"), {bearing.code: bearing.name for bearing in family.bearings}),
        "{housing}": (_("Housing"), {housing.code: housing.name for housing in family.housings}),
        "{backlash}": (_("Backlash"), {code: _(name) for code, name in _BACKLASH_NAMES.items()}),
    }
    for place, letter in options:
        what, names = places.get(place, (_("Housing"), {letter: _("Standard housing")}))
        yield ExplainedPart(letter, what, names[letter])
    what = _("Output ratio") if parts.input_unit else _("Ratio")
    yield ExplainedPart(parts.ratio_code, what, _ratio(parts.ratio_code))
    if parts.input_unit and parts.input_ratio_code:
        code = parts.input_ratio_code
        meaning = _("Input gear unit {unit}").format(unit=parts.input_unit)
        yield ExplainedPart(
            parts.input_unit + family.input_suffix, pgettext("designation", "Input"), meaning
        )
        yield ExplainedPart(code, _("Input ratio"), _ratio(code))
    if parts.adapter:
        yield ExplainedPart(
            parts.adapter,
            _("Motor adapter"),
            _("{adapter} motor adapter").format(adapter=parts.adapter),
        )
    yield ExplainedPart(
        parts.motor[:-1] + _COOLING_LETTERS[cooling],
        _("Motor"),
        _("Synchronous servo motor, frame {frame}, {cooling}").format(
            frame=parts.motor[:3], cooling=_(_COOLING_NAMES[cooling])
        ),
    )


def _listed(items: Iterable[object]) -> str:
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    return _("{first} or {last}").format(first=", ".join(words[:-1]), last=words[-1])


def _joined(units: list[str]) -> str:
    return (
        _("{unit} with {input_unit}").format(unit=units[0], input_unit=units[1])
        if units[1:]
        else units[0]
    )


def _ratio(code: str) -> str:
    return f"i = {int(code) / 10:g}".replace(".", decimal_mark())
