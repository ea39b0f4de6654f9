"""Rows of an XLSX sheet that are built alike, read with one regular expression."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from tabular.formats import GENERAL, CellFormat
from tabular.sheet import Block, column_letter

_CELL = re.compile(rb'<c r="([A-Z]{1,3})\d+"((?: s="(\d+)"| t="n")*)')
_ROW_START = rb'<row r="(\d{1,8})"(?: (?!hidden="[1t]|ht="0")[\w:]++="[^"<]*+")*+>'
_FORMULA = rb"(?:<f[^<>]*/>|<f[^<>]*+>[^<]*+</f>)?+"
_ANY_CONTENT = rb"(?:[^<>]*/>|[^<>]*+>(?:[^<]++|</?(?:[vft]|is)\b)*+</c>)"
_ROWS_LOOKED_AT_BYTES = 2**12
_MOST_COLUMNS = 100


@dataclass(frozen=True)
class RowPattern:
    """A row in which each wanted cell is empty, or a number in the style that its column has."""

    expression: re.Pattern[bytes]
    columns: list[int]
    scales: list[tuple[float, str]]

    @classmethod
    def of(
        cls,
        piece: bytes,
        columns: Sequence[int],
        formats: Mapping[str, CellFormat],
        is_calculated: bool,
    ) -> Self | None:
        """Return the pattern of the first rows in `piece`, if they are plain enough for one."""
        found = reversed(_CELL.findall(piece, 0, _ROWS_LOOKED_AT_BYTES))
        cells = {letters: (keys, style) for letters, keys, style in found}
        wanted = {column_letter(column).encode(): column for column in sorted(columns)}
        order = sorted({*cells, *wanted}, key=lambda letters: (len(letters), letters))
        if len(order) > _MOST_COLUMNS:
            return None
        expression, scales = _ROW_START, []
        for letters in order:
            start = rb'<c r="' + letters + rb'\d++"'
            if letters not in wanted:
                expression += rb"(?:" + start + _ANY_CONTENT + rb")?+"
                continue
            keys, style = cells.get(letters, (b"", b""))
            if (scale := formats.get(style.decode() or "0", GENERAL).scale) is None:
                return None
            scales.append(scale)
            formula = _FORMULA if is_calculated else b""
            number = keys + rb">" + formula + rb"<v>([-+.\deE]++)</v></c>"
            expression += rb"(?:" + start + rb"(?:" + number + rb"|[^<>]*/>))?"
        return cls(re.compile(expression + rb"</row>"), list(wanted.values()), scales)

    def read(self, piece: bytes, after_row: int) -> Block | None:
        """Return the piece's figures, unless anything in it departs from the pattern."""
        if not self.expression.match(piece):
            return None
        parts, stride = self.expression.split(piece), len(self.columns) + 2
        if any(parts[::stride]):
            return None
        del parts[::stride]
        try:
            table = np.array(parts, float).reshape(-1, stride - 1)
        except ValueError:
            return None
        numbers, values = table[:, 0], table[:, 1:] * [factor for factor, _ in self.scales]
        is_blank = bool(self.columns) and np.isnan(values).all(axis=1).any()
        if is_blank or np.isinf(values).any() or (np.diff(numbers, prepend=after_row) < 1).any():
            return None
        units = {column: unit for column, (_, unit) in zip(self.columns, self.scales, strict=True)}
        return Block(numbers, dict(zip(self.columns, values.T, strict=True)), units)
