"""The one table of units: what each measures, how large it is, and how people spell it."""

import math
import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from tabular.reader import current_reader
from tabular.translation import gettext_noop

# All exact by definition: the international yard and pound of 1959, and standard gravity.
_INCH_M = Fraction("0.0254")
_FOOT_M = 12 * _INCH_M
_POUND_KG = Fraction("0.45359237")
_GRAVITY_M_S2 = Fraction("9.80665")
_LBF_N = _POUND_KG * _GRAVITY_M_S2
_RADIAN_DEG = 180 / Fraction(math.pi)

_Value = TypeVar("_Value", float, NDArray[np.float64])


class Unit(NamedTuple):
    name: str
    size: Fraction
    """In the first unit of its kind."""
    spellings: tuple[str, ...] = ()
    zero: Fraction = Fraction(0)
    """What this unit reads where the first unit of its kind reads 0."""


class Kind(NamedTuple):
    words: str
    """Its name in a message, to be passed to `gettext`."""
    units: tuple[Unit, ...]
    """The commonest first: a message offers the first few."""


def _unit(name: str, size: Fraction | int | str, spellings: str = "", zero: str = "0") -> Unit:
    return Unit(name, Fraction(size), tuple(spellings.split()), Fraction(zero))


def _kind(words: str, *units: Unit) -> Kind:
    return Kind(words, units)


KINDS = {
    "time": _kind(
        gettext_noop("time"),
        _unit("s", 1, "sec secs second seconds sek sekunde sekunden"),
        _unit("ms", "1e-3", "msec msek millisecond milliseconds millisekunden"),
        _unit("min", 60, "mins minute minutes minuten"),
        _unit("h", 3600, "hr hrs hour hours std stunden h·a·day"),
        _unit("µs", "1e-6", "us usec microseconds"),
        _unit("ns", "1e-9"),
    ),
    "speed": _kind(
        gettext_noop("rotational speed"),
        _unit(
            "rpm",
            1,
            "1/min min-1 U/min Upm r/min rev/min /min Umdr/min Umdrehungen/min tr/min revs/min",
        ),
        _unit("rad/s", _RADIAN_DEG / 6, "rad/sec rad_s rad_per_s"),
        _unit("°/s", "1/6", "deg/s deg/sec deg_s deg_per_s degree/s degrees/s Grad/s °/sec º/s"),
        _unit("rev/s", 60, "rps U/s r/s rev_s"),
    ),
    "torque": _kind(
        gettext_noop("torque"),
        _unit("Nm", 1, "newtonmeter newtonmetre"),
        _unit("kNm", 1000),
        _unit(
            "lbf·in",
            _LBF_N * _INCH_M,
            "lb·in in·lb in·lbf in·lbs lbs·in in/lb in/lbs lb/in inch·pounds inch·lb inch·lbs",
        ),
        _unit(
            "lbf·ft",
            _LBF_N * _FOOT_M,
            "lb·ft ft·lb ft·lbf ft·lbs lbs·ft ft/lb ft/lbs lb/ft foot·pounds pound·feet",
        ),
        _unit("daNm", 10),
        _unit("Ncm", "0.01"),
        _unit("Nmm", "0.001"),
        _unit("mNm", "0.001"),
        _unit("ozf·in", _LBF_N * _INCH_M / 16, "oz·in in·oz"),
        _unit("kgf·m", _GRAVITY_M_S2, "kp·m"),
    ),
    "mass": _kind(
        gettext_noop("mass"),
        _unit("kg", 1, "kgs kilogram kilograms kilogramm"),
        _unit("g", "0.001", "gram grams gramm"),
        # Not "ton": an American's weighs 907 kg.
        _unit("t", 1000, "tonne tonnes tonnen"),
        _unit("lb", _POUND_KG, "lbs lbm pound pounds"),
        _unit("oz", _POUND_KG / 16, "ounce ounces"),
    ),
    "force": _kind(
        gettext_noop("force"),
        _unit("N", 1, "newton newtons"),
        _unit("kN", 1000),
        _unit("lbf", _LBF_N, "lb lbs pound pounds"),
        _unit("daN", 10),
        _unit("kgf", _GRAVITY_M_S2, "kp"),
    ),
    "length": _kind(
        gettext_noop("length"),
        _unit("m", 1, "meter meters metre metres"),
        _unit("mm", "0.001", "millimeter millimeters millimetre millimetres"),
        _unit("in", _INCH_M, 'inch inches zoll " ” ″'),
        _unit("ft", _FOOT_M, "foot feet ' ’ ′"),
        _unit("cm", "0.01"),
        _unit("km", 1000),
        _unit("µm", "1e-6", "um"),
    ),
    "angle": _kind(
        gettext_noop("angle"),
        _unit("°", 1, "º deg degree degrees grad"),
        _unit("arcmin", "1/60", "arcmins winkelminuten ' ’ ′"),
        _unit("rad", _RADIAN_DEG, "radian radians"),
        _unit("rev", 360, "revs turn turns U umdrehungen"),
        _unit("arcsec", "1/3600", 'winkelsekunden " ” ″'),
        _unit("mrad", _RADIAN_DEG / 1000),
    ),
    "temperature": _kind(
        gettext_noop("temperature"),
        _unit("°C", 1, "C ºC degC celsius grad·C"),
        _unit("°F", "5/9", "F ºF degF fahrenheit", zero="32"),
        _unit("K", 1, "kelvin", zero="273.15"),
    ),
    "inertia": _kind(
        gettext_noop("inertia"),
        _unit("kg·m²", 1),
        _unit("kg·cm²", "1e-4", "10⁻⁴kg·m²"),
        _unit("lb·in²", _POUND_KG * _INCH_M**2, "lbs·in² lbm·in²"),
        _unit("lb·ft²", _POUND_KG * _FOOT_M**2, "lbs·ft² lbm·ft²"),
        _unit("kg·mm²", "1e-6"),
        _unit("g·cm²", "1e-7"),
        _unit("oz·in²", _POUND_KG * _INCH_M**2 / 16),
        _unit("lbf·in·s²", _LBF_N * _INCH_M, "lb·in·s² in·lb·s² lb·in·sec² in·lb·sec²"),
        _unit("lbf·ft·s²", _LBF_N * _FOOT_M, "lb·ft·s² ft·lb·s² slug·ft²"),
        _unit("ozf·in·s²", _LBF_N * _INCH_M / 16, "oz·in·s² oz·in·sec²"),
    ),
    "stiffness": _kind(
        gettext_noop("torsional stiffness"),
        _unit("Nm/arcmin", 1, "Nm/' Nm/′"),
        _unit("Nm/rad", 1 / (60 * _RADIAN_DEG)),
        _unit("lbf·in/arcmin", _LBF_N * _INCH_M, "lb·in/arcmin in·lb/arcmin in·lbs/arcmin"),
        _unit("Nm/°", "1/60", "Nm/deg"),
        _unit("kNm/rad", 1000 / (60 * _RADIAN_DEG)),
        _unit("lbf·ft/arcmin", _LBF_N * _FOOT_M, "lb·ft/arcmin ft·lb/arcmin ft·lbs/arcmin"),
    ),
    "rate": _kind(
        gettext_noop("frequency"),
        _unit("1/h", 1, "/h /hr /hour h-1 per·hour"),
        _unit("1/min", 60, "/min min-1 per·minute"),
        _unit("1/s", 3600, "/s s-1 Hz per·second"),
    ),
    "velocity": _kind(
        gettext_noop("linear speed"),
        _unit("m/s", 1),
        _unit("m/min", "1/60"),
        _unit("mm/s", "0.001"),
        _unit("ft/min", _FOOT_M / 60, "fpm"),
        _unit("ft/s", _FOOT_M),
        _unit("in/s", _INCH_M, "ips"),
        _unit("in/min", _INCH_M / 60, "ipm"),
    ),
    "acceleration": _kind(
        gettext_noop("linear acceleration"),
        _unit("m/s²", 1),
        _unit("mm/s²", "0.001"),
        _unit("in/s²", _INCH_M),
        _unit("ft/s²", _FOOT_M),
    ),
    "angular_acceleration": _kind(
        gettext_noop("angular acceleration"),
        _unit("°/s²", 1, "deg/s² Grad/s² º/s²"),
        _unit("rad/s²", _RADIAN_DEG),
        _unit("rev/s²", 360, "U/s²"),
    ),
    "power": _kind(
        gettext_noop("power"),
        _unit("W", 1, "watt watts"),
        _unit("kW", 1000),
        _unit("hp", 550 * _LBF_N * _FOOT_M),
    ),
    "density": _kind(
        gettext_noop("density"), _unit("kg/m³", 1), _unit("lb/in³", _POUND_KG / _INCH_M**3)
    ),
    "current": _kind(
        gettext_noop("current"),
        _unit("A", 1, "amp amps ampere amperes Arms Aeff Apeak Apk"),
        _unit("mA", "0.001"),
    ),
    "counts": _kind(
        gettext_noop("encoder counts"),
        _unit("counts", 1, "count cts cnt inc incr increments ink inkremente pulses ticks"),
    ),
    "count_rate": _kind(
        gettext_noop("encoder counts per second"),
        _unit("counts/s", 1, "count/s counts/sec cts/s cnt/s inc/s incr/s ink/s pulses/s"),
    ),
    "share": _kind(gettext_noop("proportion"), _unit("", 1), _unit("%", "0.01", "percent prozent")),
    "ratio": _kind(gettext_noop("ratio"), _unit(": 1", 1)),
}

US_UNITS = {
    "Nm": "lbf·in",
    "N": "lbf",
    "kg": "lb",
    "mm": "in",
    "m": "ft",
    "°C": "°F",
    "kg·m²": "lb·in²",
    "kg·cm²": "lb·in²",
    "Nm/arcmin": "lbf·in/arcmin",
    "m/s": "ft/min",
    "m/min": "ft/min",
    "mm/s": "ft/min",
    "m/s²": "ft/s²",
    "mm/s²": "in/s²",
    "kg/m³": "lb/in³",
    "W": "hp",
    "kW": "hp",
}
"""What a reader of US units sees in place of each of ours. All others are the same for everyone."""


def readers_unit(unit: str) -> str:
    """Return the unit in which the current reader sees what we hold in `unit`."""
    return US_UNITS.get(unit, unit) if current_reader.get().units == "us" else unit


def in_readers_unit(value: _Value, unit: str) -> _Value:
    """Return a value, or an array of them, in `readers_unit(unit)`. It is for showing only."""
    return in_us_unit(value, unit) if current_reader.get().units == "us" else value


def in_us_unit(value: _Value, unit: str) -> _Value:
    """Return a value, or an array of them, as a reader of US units sees it."""
    factor, offset = _TO_US.get(unit, (1, 0))
    return value * factor + offset


def find_unit(text: str, kind: str) -> Unit | None:
    """Return the unit of this kind that `text` spells. The kind settles what `lb` is.

    >>> find_unit("LBS", "mass").name, find_unit("LBS", "force").name, find_unit("lb", "time")
    ('lb', 'lbf', None)
    """
    key = spelling_key(text)
    # Case is ignored, but mega must not pass for milli, nor a stray dash for no unit.
    is_mega = key == "mnm" and unicodedata.normalize("NFKC", text).lstrip().startswith("M")
    if is_mega or (text and not key):
        return None
    return _BY_SPELLING[kind].get(key)


def kind_of(text: str) -> str | None:
    """Return the kind of a unit. Its own name outranks another unit's spelling."""
    named = _KIND_BY_NAME.get(text)
    return named or next((kind for kind in KINDS if find_unit(text, kind)), None)


def convert(value: float, source: Unit, target: Unit) -> float:
    """Convert between two units of one kind, in either direction.

    The value is taken as the decimal that it prints as, and only the result is rounded. So a value
    on the edge of a band stays on it. Raises OverflowError if no float holds the result.

    >>> convert(104, find_unit("°F", "temperature"), find_unit("°C", "temperature"))
    40.0
    """
    exact = (Fraction(str(value)) - source.zero) * source.size / target.size + target.zero
    return float(exact)


def spelling_key(text: str) -> str:
    """Return what is left of a unit without its case, spaces and multiplication signs."""
    return re.sub(r"[\s_·⋅∙•×*.^\-−–]", "", unicodedata.normalize("NFKC", text).casefold())


_BY_SPELLING = {
    name: {spelling_key(text): unit for unit in kind.units for text in (unit.name, *unit.spellings)}
    for name, kind in KINDS.items()
}
_KIND_BY_NAME = {unit.name: name for name, kind in KINDS.items() for unit in kind.units}
_BY_NAME = {unit.name: unit for kind in KINDS.values() for unit in kind.units}
_TO_US = {
    ours: (float(_BY_NAME[ours].size / _BY_NAME[theirs].size), float(_BY_NAME[theirs].zero))
    for ours, theirs in US_UNITS.items()
}
