"""Counts of rows, cells and samples, as a message about a file writes them."""

from tabular.phrases import recordable
from tabular.reader import decimal_mark


@recordable
def counted(count: float) -> str:
    """Return a whole number with its digits grouped as in the reader's language.

    >>> counted(1_000_000)
    '1,000,000'
    """
    return f"{int(count):,}".replace(",", "." if decimal_mark() == "," else ",")
