"""What a workbook's number means in its cell's format: a percentage, a time, or a unit's worth."""

import math
import operator
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from tabular.numbers import format_number
from tabular.sheet import StoredNumber
from tabular.units import kind_of

# The formats that a workbook names by number alone, as far as they change a cell's meaning.
BUILT_IN = {
    **dict.fromkeys([*range(14, 18), 22, *range(27, 32), 36, *range(50, 59)], "yyyy-mm-dd"),
    **dict.fromkeys([18, 19, 21, *range(32, 36), 45, 47], "h:mm:ss"),
    **{9: "0%", 10: "0.00%", 20: "h:mm", 46: "[h]:mm:ss"},
}

_TOKEN = re.compile(r'"[^"]*"?|\[[^]]*\]|[\\_*].|general|standard|e[+-]|am/pm|a/p|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    **{"<": operator.lt, "<=": operator.le, "=": operator.eq},
    **{">": operator.gt, ">=": operator.ge, "<>": operator.ne},
}
_DIGIT = re.compile(r"[0#?]|general|standard|e[+-]", re.I)
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]", re.I)
# Any text may stand where a currency's symbol does: [$kN], or [$kN-407] with a locale.
_CURRENCY = re.compile(r"\[\$([^]-]+)(?:-[^]]*)?\]")
_LONGEST_CODE = 255
_DAY_S = 86_400
_LAST_DAY = 2_000_000


@dataclass(frozen=True)
class _Section:
    """`time` is "", "date", "clock", "hours" (a clock without seconds) or "elapsed"."""

    factor: float = 1
    unit: str = ""
    time: str = ""
    condition: tuple[str, float] | None = None

    def admits(self, value: float) -> bool:
        return not self.condition or _COMPARISONS[self.condition[0]](value, self.condition[1])


@dataclass(frozen=True)
class CellFormat:
    sections: tuple[_Section, ...] = (_Section(),)

    @property
    def scale(self) -> tuple[float, str] | None:
        """The factor and the unit, if they are the same for every number."""
        first = self.sections[0]
        return None if first.time or len(self.sections) > 1 else (first.factor, first.unit)

    def text(self, value: float) -> str:
        """Return the number with all its digits, in the terms in which the cell shows it.

        >>> [cell_format(code).text(0.705) for code in ("0.0%", '0.0 "kN"', "[ss]", "0.00")]
        ['70.5 %', '0.705 kN', '16:55:12', '0.705']
        """
        section = next((it for it in self.sections if it.admits(value)), self.sections[-1])
        if section.time and 0 <= value < _LAST_DAY:
            return _time_text(value, section.time)
        if section.time or not math.isfinite(value * section.factor):
            return "#NUM!"
        if section.factor != 1:
            value = float(f"{value * section.factor:.15g}")
        return StoredNumber(f"{format_number(value)} {section.unit}".rstrip())


GENERAL = CellFormat()


@lru_cache(maxsize=1024)
def cell_format(code: str) -> CellFormat:
    """Read a format code such as `#,##0.0 "kN";[Red]-#,##0.0 "kN"`."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE]):
        if token == ";":
            parts.append([])
        elif symbol := _CURRENCY.fullmatch(token):
            parts[-1].append(f'"{symbol[1]}"')
        else:
            parts[-1].append(token)
    sections = [_section(part) for part in parts[:3]]
    # Without conditions, further sections only dress up the negative numbers and zero.
    return CellFormat(tuple(sections if sections[0].condition else sections[:1]))


def clock_text(seconds: float) -> str:
    """
    >>> clock_text(0.2), clock_text(90_061)
    ('0:00:00.2', '25:01:01')
    """
    minutes, microseconds = divmod(round(seconds * 1e6), 60_000_000)
    rest = f"{microseconds / 1e6:09.6f}".rstrip("0").rstrip(".")
    return f"{minutes // 60}:{minutes % 60:02}:{rest}"


def _section(tokens: list[str]) -> _Section:
    conditions = [(it[1], float(it[2])) for it in map(_CONDITION.fullmatch, tokens) if it]
    condition = conditions[0] if conditions else None
    if time := _time_kind(tokens):
        return _Section(time=time, condition=condition)
    digits = [index for index, token in enumerate(tokens) if _DIGIT.fullmatch(token)]
    if not digits:
        return _Section(condition=condition)
    before, after = tokens[: digits[0]], tokens[digits[-1] + 1 :]
    if "%" in tokens:
        return _Section(100, "%", condition=condition)
    unit = _literal(after)
    if not re.search(r"[^\W\d]|[%°]", unit):
        unit = _literal(before) if kind_of(_literal(before)) else ""
    # Each comma after the digits shows the number in thousands.
    commas = next((index for index, token in enumerate(after) if token != ","), len(after))
    if commas and not unit:
        unit = "thousands"
    return _Section(0.001**commas, unit, condition=condition)


def _literal(tokens: list[str]) -> str:
    """Return the text that these tokens print, without padding, signs and brackets around it."""
    printed = [
        token[1:] if token[0] == "\\" else token.strip('"')
        for token in tokens
        if token[0] not in "_*[@"
    ]
    return "".join(printed).strip(" \xa0()[]+-,.")


def _time_kind(tokens: list[str]) -> str:
    if any(map(_ELAPSED.fullmatch, tokens)):
        return "elapsed"
    letters = "".join(token for token in tokens if len(token) == 1).lower()
    if re.search(r"(?<![s.,0])[0#?]", letters):
        return ""
    if re.search("[dy]", letters) or ("m" in letters and not re.search("[hs]", letters)):
        return "date"
    return "clock" if "s" in letters else "hours" if "h" in letters else ""


def _time_text(days: float, kind: str) -> str:
    # Excel turns a typed 1.5 into 1 May; as a date it is refused, as 46143 it would not be.
    if kind == "date" or (kind != "elapsed" and days >= 1):
        moment = datetime(1899, 12, 30) + timedelta(days)
        return str(moment).removesuffix(" 00:00:00")
    text = clock_text(days * _DAY_S)
    # A typed 1:30 is stored as hours and minutes whatever was meant: the column's unit decides.
    return text.removesuffix(":00") if kind == "hours" else text
