"""What a column holds, judged by its heading in English or German.

A unit gives a column its role in any language, so the words that warn are known in more of them.
"""

import re
import unicodedata
from typing import NamedTuple

from configurator.cycles.units import BASIC, COUNTS, FACTORS, PERCENT, Quantity, find_unit
from tabular.headings import normalize
from tabular.translation import gettext_noop


class Role(NamedTuple):
    """`indirect` is a quantity that gives the role's own by way of a constant."""

    words: str
    quantity: Quantity
    limit: float
    indirect: Quantity | None = None

    @property
    def units(self) -> dict[str, float]:
        return FACTORS[self.quantity] | (FACTORS[self.indirect] if self.indirect else {})


ROLES = {
    "duration": Role(gettext_noop("duration"), "time", 1e7),
    "time": Role(gettext_noop("time"), "time", 1e19),
    "speed_start": Role(gettext_noop("speed at the start"), "speed", 1e6, "velocity"),
    "speed_end": Role(gettext_noop("speed at the end"), "speed", 1e6, "velocity"),
    "speed": Role(gettext_noop("speed"), "speed", 1e6, "velocity"),
    "position": Role(gettext_noop("position"), "angle", 1e12, "length"),
    "torque": Role(gettext_noop("torque"), "torque", 1e9, "current"),
    "radial": Role(gettext_noop("radial force"), "force", 1e9),
    "axial": Role(gettext_noop("axial force"), "force", 1e9),
}
# A force whose heading does not say in which direction it acts.
SOME_FORCE = "force"
# A motor current, which stands in for the torque where that is missing.
CURRENT = "current"


# Words count anywhere in a name, symbols only at its start. The first match wins; None is a column
# that only sounds like one of ours.
_WORDS = {
    None: "inertia|traegheit|tilt|kipp|bending|biege|emergency|not_?(aus|halt)|^m2k",
    "radial": "radial|querkraft|overhung|side_(load|force)",
    "axial": "axial|thrust|laengskraft",
    "torque": "torq|moment(?!an)|trq",
    "speed": "speed|drehzahl|velo|geschwindigkeit|(^|_|act)vel(_|$)",
    "duration": "duration|dauer",
    "time": "time|zeit",
}
_SYMBOLS = {
    "radial": "f_?2?_?(r|rad|q)|ohl",
    "axial": "f_?2?_?ax?",
    "torque": "m_?[2d]?",
    "speed": "n_?2?|omega|rpm",
    "duration": "dt|delta_t|δ_?t",
    "time": "t|sec(ond)?s|sekunden",
}
_PATTERNS = [
    *((role, re.compile(words)) for role, words in _WORDS.items()),
    *((role, re.compile(f"^({symbols})(_|$)")) for role, symbols in _SYMBOLS.items()),
    (SOME_FORCE, re.compile("force|kraft")),
]
# These count only where neither a word nor a unit gives another role.
_STAND_INS = {
    "position": re.compile("position|(^|_|act|ist)pos(_|$)|angle|winkel|istlage|lageist|travel"),
    CURRENT: re.compile("current(_|$)|strom|(^|_)iq(_|$)"),
}
_UNITS_AS_NAMES: dict[str, dict[Quantity, str]] = {
    "rpm": {"speed": "rpm"},
    "nm": {"torque": "Nm"},
    **{name: {"time": "s"} for name in ("secs", "seconds", "sekunden")},
}
_START = re.compile("start|anfang|begin|initial|(^|_)(from|von)(_|$)")
_END = re.compile("(^|_)end|ende?$|final|(^|_)(to|bis)(_|$)")
_BRACKET = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_BEFORE_UNIT = re.compile(r"[\s_,/:]+(?:in\s+)?", re.IGNORECASE)
_SCALED = re.compile(r"\d[.,]\d|(?<![a-z0-9])x?10+(?!\d)", re.IGNORECASE)
_MULTIPLIER = re.compile(
    r"(?<![a-z0-9])[x×*/·]\s?(10+|0[.,]0*1)(?!\d)|(?<![\w.])10+\s?[x×*^]", re.IGNORECASE
)
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")
_AT_THE_MOTOR = re.compile(
    "(motor|moteur|silnik|двигател|мотор|电机|電機|马达|モータ|모터)(?!.*(output|abtrieb|sortie))"
    "|eintrieb|input_(speed|torque)|^[nm]_?1(_|$)"
)
_SETPOINT = re.compile(
    "set_?(point|velo|speed|torq)|soll|command|cmd|demand|target|reference"
    "|consign|riferimento|zadan|задан|指令|给定|设定"
)
_AT_THE_LOAD = re.compile("(^|_)(load|last|output)|abtrieb|^n_?2(_|$)")
_ERROR = re.compile(
    "error|err(_|$)|deviation|abweichung|fehler|diff(erence|erenz)?(_|$)|(^|_)(lag|delta)(_|$)"
    "|offset|feed_?forward|(^|_)ffw?d?(_|$)|vorsteuer|override|gain(_|$)|ripple"
    "|following|schlepp|erreur|[eé]cart|(^|_)erro_|uchyb|błąd|ошибк|误差|誤差|偏差|오차"
)
_LIMIT = re.compile("l[ií]mit|grenz|^rated|^nenn|предел|限制|限幅|制限")
_MAXIMUM = re.compile("max(?!on|is|e|ial)|hoechst|^min(imum|imal)?_|nominal|(^|_)lim(_|$)")
_AVERAGE = re.compile(
    "(^|_)(rms|avg|mean|eff|m2eff|medi[ao])(_|$)|average|effektiv|mittel|moyen|efficace|平均"
)
_AXIS_NAME = re.compile(r"(?:^|_)(?:axis|achse|axe|asse|eje|joint|drive)_?(\d+|[a-z])(?:_|$)")
_LONGEST_HEADING = 200


def guess_role(heading: str) -> str | None:
    """
    >>> guess_role("Enddrehzahl [1/min]"), guess_role("X(ms) [02.05.2022]"), guess_role("Note")
    ('speed_end', 'time', None)
    """
    name, units = _split(heading)
    role = next((role for role, pattern in _PATTERNS if pattern.search(name)), "")
    if not role and role is not None:
        role = _role_of_unit(name, units) or next(
            (role for role, pattern in _STAND_INS.items() if pattern.search(name)), None
        )
    elif role == "time" and name == "t" and "torque" in units:
        role = "torque"
    elif role == "speed" and name == "n" and not units:
        role = None
    if role == "speed" and _START.search(name):
        return "speed_start"
    return "speed_end" if role == "speed" and _END.search(name) else role


def guess_unit(heading: str, quantity: Quantity) -> str | None:
    """The A of `Torque A` names an axis, unless the heading speaks of a current."""
    if quantity in BASIC:
        return _split(heading)[1].get(quantity)
    name, units = _split(heading, (quantity,))
    if quantity == "current" and not (_STAND_INS[CURRENT].search(name) or _BRACKET.search(heading)):
        return None
    return units.get(quantity)


def is_at_the_motor(heading: str) -> bool:
    """
    >>> is_at_the_motor("Motormoment [Nm]"), is_at_the_motor("n1"), is_at_the_motor("n2")
    (True, True, False)
    """
    return bool(_AT_THE_MOTOR.search(_split(heading)[0]))


def is_at_the_load(heading: str) -> bool:
    return bool(_AT_THE_LOAD.search(_split(heading)[0])) and not is_at_the_motor(heading)


def is_error(heading: str) -> bool:
    """Whether the channel is a controller's error or one part of its output.

    >>> is_error("Velocity Error [rpm]"), is_error("Axis.VeloDiff"), is_error("Ferry speed")
    (True, True, False)
    """
    return bool(_ERROR.search(_split(heading)[0]))


def is_setpoint(heading: str) -> bool:
    return bool(_SETPOINT.search(_split(heading)[0]))


def is_limit(heading: str) -> bool:
    return bool(_LIMIT.search(_split(heading)[0]))


def is_maximum(heading: str) -> bool:
    """Whether the channel is a highest, lowest or nominal value, which may be a setting.

    >>> is_maximum("Max speed [rpm]"), is_maximum("nmax"), is_maximum("ARMAXIS.Velo")
    (True, True, False)
    """
    return bool(_MAXIMUM.search(_split(heading)[0]))


def is_average(heading: str) -> bool:
    return bool(_AVERAGE.search(_split(heading)[0]))


def axis_of(heading: str) -> str | None:
    """Return the number or letter of the axis that the heading names.

    >>> axis_of("Axis2.ActVelo"), axis_of("Achse X Moment [Nm]"), axis_of("Axis.ActVelo")
    ('2', 'x', None)
    """
    named = _AXIS_NAME.search(_split(heading)[0])
    return named[1] if named else None


def moment_of(heading: str) -> str | None:
    """A time that is called a start or an end is no duration."""
    name = _split(heading)[0]
    return "start" if _START.search(name) else "end" if _END.search(name) else None


def _role_of_unit(name: str, units: dict[Quantity, str]) -> str | None:
    if "speed" in units and units["speed"] not in COUNTS:
        return "speed"
    if units.get("torque", PERCENT) != PERCENT:
        return "torque"
    if "force" in units:
        return SOME_FORCE
    return "time" if "time" in units and name.split("_")[0] in {"x", ""} else None


def _split(
    heading: str, quantities: tuple[Quantity, ...] = BASIC
) -> tuple[str, dict[Quantity, str]]:
    """The name, and the unit in a bracket or at the end: `n [rpm]`, `n in 1/min`, `speed_rpm`."""
    heading = unicodedata.normalize("NFKC", heading[:_LONGEST_HEADING])
    if _MULTIPLIER.search(_BRACKET.sub("", heading)):
        return normalize(heading), {}
    if heading.isalpha():
        heading = _CAMEL_HUMP.sub("_", heading)
    candidates = [
        (f"{heading[: bracket.start()]} {heading[bracket.end() :]}", bracket[1])
        for bracket in list(_BRACKET.finditer(heading))[:-4:-1]
    ]
    candidates += [
        (heading[: gap.start()], heading[start:])
        for gap in list(_BEFORE_UNIT.finditer(heading))[-3:]
        for start in (gap.end(), gap.start())
        # "Speed x1000 rpm" is not in rpm, and neither is "Feed mm/min".
        if not _SCALED.search(heading[: gap.start()]) and not _is_denominator(heading, gap.start())
    ]
    for name, text in candidates:
        units = {quantity: unit for quantity in quantities if (unit := find_unit(text, quantity))}
        if units:
            return normalize(name), units
    return normalize(heading), _UNITS_AS_NAMES.get(normalize(heading), {})


def _is_denominator(heading: str, position: int) -> bool:
    return heading[position] == "/" and heading[:position].lower().endswith(
        ("mm", " m", "_m", "°", "deg", "grad", " rad", "inc", " in", " ft")
    )
