"""A large file's last result, so that each choice in the preview does not read it again."""

from collections.abc import Callable
from typing import Generic, TypeVar

from tabular.reader import current_reader

_Result = TypeVar("_Result")


class LatestCache(Generic[_Result]):
    """Holds one result, which bounds the memory. Callers must not change what they get."""

    def __init__(self) -> None:
        self._held: tuple[object, _Result] | None = None

    def recall(
        self, fingerprint: object | None, choices: object, work: Callable[[], _Result]
    ) -> _Result:
        """A file without a fingerprint is quick to read, and does not displace a slow one."""
        if fingerprint is None:
            return work()
        # A result holds remarks, which are in one reader's language and units.
        key, held = (fingerprint, choices, current_reader.get()), self._held
        if held is None or held[0] != key:
            held = self._held = None
            held = self._held = (key, work())
        return held[1]
