"""The working's formulas, which are written on one line, as trees for typesetting.

A tree is JSON: a node is a list that starts with its kind. The report builds its mathematics from
the nodes, so no text is ever evaluated as Typst code.
"""

import re
from typing import Any, TypeAlias

from configurator.sizing.working import symbol_parts

Node: TypeAlias = list[Any]

_TOKEN = re.compile(
    r"(?P<number>[0-9][0-9\u202f]*(?:[.,][0-9]+)?|∞)"
    r"|(?P<name>[A-Za-zΔα-ω]+(?:_[A-Za-z0-9]+(?:,[a-z]+)?)?\*?)"
    r"|(?P<sign>[^ ])"
)
_ROOTS = {"√": "", "∛": "3"}
_POWERS = {"²": "2", "³": "3"}
_LONGEST, _DEEPEST = 1500, 14


def formula_tree(text: str) -> Node | None:
    """None for text that is no formula; it is then printed as it stands.

    >>> formula_tree("M_2acc / 2")
    ['fraction', ['name', 'M', '2acc', ''], ['number', '2']]
    """
    if len(text) > _LONGEST:
        return None
    parser = _Parser(text)
    try:
        tree = parser.sum()
        parser.expect("")
    except (ValueError, RecursionError):
        return None
    return tree if _depth(tree) <= _DEEPEST else None


def formula(text: str) -> dict[str, Any]:
    """The tree, and the parts to print on one line where the tree is too wide for the page."""
    return {"tree": formula_tree(text), "parts": symbol_parts(text)}


class _Parser:
    def __init__(self, text: str) -> None:
        found = [(match.lastgroup, match[0]) for match in _TOKEN.finditer(text)]
        self._tokens = [(None, ""), *reversed(found)]

    def sum(self) -> Node:
        items = [self._product()]
        while sign := self._take("+", "−", ";"):
            items += [["sign", sign], self._product()]
        return _row(items)

    def expect(self, sign: str) -> None:
        if self._tokens[-1][1] != sign:
            raise ValueError(sign)
        self._take(sign)

    def _product(self) -> Node:
        items = [self._power()]
        while sign := self._take("·", "/"):
            operand = self._power()
            if sign == "/":
                items = [["fraction", _bare(_row(items)), _bare(operand)]]
            else:
                items += [["sign", sign], operand]
        return _row(items)

    def _power(self) -> Node:
        base = self._atom()
        if sign := self._take(*_POWERS):
            return ["power", base, ["number", _POWERS[sign]]]
        return ["power", base, self._atom()] if self._take("^") else base

    def _atom(self) -> Node:
        kind, text = self._tokens[-1]
        if not text:
            raise ValueError("The formula ends early.")
        self._tokens.pop()
        if text in ("min", "max", "Σ"):
            return ["call", text, self._atom()]
        if kind == "number":
            return ["number", text]
        if kind == "name":
            base, _, index = text.removesuffix("*").partition("_")
            return ["name", base, index, "*" * text.endswith("*")]
        if text in _ROOTS:
            return ["root", _ROOTS[text], _bare(self._atom())]
        if text == "−":
            return ["row", ["sign", text], self._atom()]
        if text not in "(|":
            raise ValueError(text)
        inner = self.sum()
        self.expect(")" if text == "(" else "|")
        return ["brackets" if text == "(" else "bars", inner]

    def _take(self, *signs: str) -> str:
        return self._tokens.pop()[1] if self._tokens[-1][1] in signs else ""


def _row(items: list[Node]) -> Node:
    return items[0] if len(items) == 1 else ["row", *items]


def _bare(node: Node) -> Node:
    """A fraction bar or a root sign does the work of the brackets."""
    inner: Node = node[1] if node[0] == "brackets" else node
    return inner


def _depth(node: Node) -> int:
    level, depth = [node], 0
    while level:
        level = [child for parent in level for child in parent if isinstance(child, list)]
        depth += 1
    return depth
