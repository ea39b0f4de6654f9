from dataclasses import dataclass

from catalog.tables import TABLES, Key, Row
from catalog.wording import with_readers_mark


@dataclass(frozen=True)
class Finding:
    """Something impossible, which is refused, or implausible, which needs a confirmation."""

    refused: bool
    table: str
    key: Key
    column: str
    """Empty if it concerns the whole row."""
    message: str

    @property
    def label(self) -> str:
        return TABLES[self.table].label(self.key)

    def __str__(self) -> str:
        return f"{self.label}: {self.message}"


@dataclass(frozen=True)
class About:
    """Makes the findings about one row."""

    table: str
    row: Row

    def error(self, column: str, message: str) -> Finding:
        return Finding(True, self.table, TABLES[self.table].key_of(self.row), column, message)

    def warning(self, column: str, message: str) -> Finding:
        return Finding(False, self.table, TABLES[self.table].key_of(self.row), column, message)


def figure(value: float, digits: int = 4) -> str:
    """Return the significant digits, without an exponent for catalog-sized values."""
    return with_readers_mark(f"{float(f'{value:.{digits}g}'):.10g}")


def differs(value: float, expected: float, share: float) -> bool:
    return abs(value - expected) > share * expected
