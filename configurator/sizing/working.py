"""A check as a record: its formula, the numbers put in, the result, and where each came from.

Page, API and PDF all show these records, so they cannot disagree. In symbols and formulas `_`
starts a subscript and `^` an exponent; `symbol_parts` takes them apart. A semicolon parts a
function's arguments, as the comma may be the decimal mark. The working is in SI for every reader.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from configurator.sizing.checks import CheckKind, Status
from configurator.sizing.formatting import (
    digits_to_tell_apart,
    dual_quantity,
    figure,
    metric_quantity,
    percent,
    quantity,
)
from configurator.sizing.windows import Span
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

Basis: TypeAlias = Literal["printed", "estimated", "ruling", "entered"]
BASIS_NAMES: dict[Basis, str] = {
    "printed": gettext_noop("catalog"),
    "estimated": gettext_noop("estimated"),
    "ruling": gettext_noop("Gearwise's own rule"),
    "entered": gettext_noop("data sheet"),
}
"""What readers see. The keys are stored and published, and stay as they are."""
BASIS_MEANINGS: dict[Basis, str] = {
    "printed": gettext_noop("The limit comes from the catalog."),
    "estimated": gettext_noop("The limit rests on motor data estimated from the selection tables."),
    "ruling": gettext_noop("The catalog gives no rule for this, so Gearwise uses its own."),
    "entered": gettext_noop("The limit rests on figures entered from a data sheet."),
}
_DIGITS = 5
_SCRIPT = re.compile(r"(_[A-Za-z0-9]+(?:,[a-z0-9]+)?|\^[a-z0-9.]+(?:,[0-9]+)?)")


class Term(NamedTuple):
    """A number that goes into a formula."""

    symbol: str
    value: float
    unit: str = ""
    source: str = ""
    """Empty for the result of an earlier step."""

    @property
    def text(self) -> str:
        return number(self.value)

    @property
    def quantity(self) -> str:
        return metric_quantity(self.value, self.unit, _DIGITS)


class Step(NamedTuple):
    """`result` = `formula` = `numbers`. Both are empty where the value is read off directly."""

    result: Term
    formula: str = ""
    numbers: str = ""
    inputs: tuple[Term, ...] = ()

    @property
    def quantity(self) -> str:
        """The result in SI, and in the reader's unit too if that is another."""
        return dual_quantity(self.result.value, self.result.unit, _DIGITS)


@dataclass(frozen=True)
class Working:
    actual: tuple[Step, ...]
    limit: tuple[Step, ...]
    basis: Basis = "printed"
    remark: str = ""
    window: Span | None = None
    """For a window check: its most utilised window."""

    @property
    def basis_name(self) -> str:
        return _(BASIS_NAMES[self.basis])

    @property
    def basis_meaning(self) -> str:
        return _(BASIS_MEANINGS[self.basis])

    @property
    def sources(self) -> tuple[Term, ...]:
        """Every number that was looked up or given, once."""
        terms = (term for step in self.actual + self.limit for term in (*step.inputs, step.result))
        return tuple(dict.fromkeys(term for term in terms if term.source))


@dataclass(frozen=True)
class Check:
    kind: CheckKind
    status: Status
    actual: float
    limit: float
    utilization: float | None
    """None where the limit is 0."""
    working: Working

    @property
    def estimated(self) -> bool:
        return self.working.basis == "estimated"

    @property
    def window(self) -> Span | None:
        return self.working.window

    @property
    def actual_text(self) -> str:
        """The number alone, in `kind.unit` for every reader, like `limit_text`."""
        return figure(self.actual, self._digits)

    @property
    def limit_text(self) -> str:
        return _as_limit(self.kind.id, self.limit, figure(self.limit, self._digits))

    @property
    def actual_quantity(self) -> str:
        """Number and unit as the reader has them, like `limit_quantity`."""
        return quantity(self.actual, self.kind.unit, self._quantity_digits)

    @property
    def limit_quantity(self) -> str:
        text = quantity(self.limit, self.kind.unit, self._quantity_digits)
        return _as_limit(self.kind.id, self.limit, text)

    @property
    def percent_text(self) -> str:
        return percent(self.utilization)

    @cached_property
    def _digits(self) -> int:
        return digits_to_tell_apart(self.actual, self.limit)

    @property
    def _quantity_digits(self) -> int:
        return digits_to_tell_apart(self.actual, self.limit, self.kind.unit)


def check_quantities(check_id: str, actual: float, limit: float, unit: str) -> tuple[str, str]:
    """Return a check's value and limit, each with the reader's unit, so that an excess shows.

    >>> check_quantities("acceleration_torque", 200.004, 200, "Nm")
    ('200.004 Nm', '200 Nm')
    """
    digits = digits_to_tell_apart(actual, limit, unit)
    return quantity(actual, unit, digits), _as_limit(check_id, limit, quantity(limit, unit, digits))


def _as_limit(check_id: str, limit: float, text: str) -> str:
    is_lower_bound = check_id == "bearing_life" and limit
    return _("more than {limit}").format(limit=text) if is_lower_bound else text


def number(value: float) -> str:
    """A figure with enough digits to redo a step on a calculator."""
    return figure(value, _DIGITS)


def step(result: Term, template: str, *inputs: Term) -> Step:
    """Fills the template's `{}` once with the inputs' symbols and once with their numbers."""
    numbers = (f"({term.text})" if term.value < 0 else term.text for term in inputs)
    symbols = (term.symbol for term in inputs)
    return Step(result, template.format(*symbols), template.format(*numbers), inputs)


def symbol_parts(text: str) -> list[tuple[Literal["text", "sub", "sup"], str]]:
    """Splits a symbol or formula for typesetting.

    >>> symbol_parts("M_2acc / fB_ZB")
    [('text', 'M'), ('sub', '2acc'), ('text', ' / fB'), ('sub', 'ZB')]
    """
    return [
        (("sub" if part[0] == "_" else "sup"), part[1:]) if index % 2 else ("text", part)
        for index, part in enumerate(_SCRIPT.split(text))
        if part
    ]
