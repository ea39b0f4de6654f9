"""XML read piece by piece, without a tree in memory and without ever expanding an entity."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple
from xml.parsers import expat

from tabular.errors import LimitError
from tabular.translation import gettext as _

_DEEPEST_NESTING = 50
_LONGEST_TAG_BYTES = 2**20
_MOST_ELEMENTS = 12_000_000


class Element(NamedTuple):
    """Names come without their namespace prefix. `text` is what follows the last child."""

    name: str
    attributes: dict[str, str]
    text: str
    parent: str


class XmlStream:
    """Calls `close` with the fields of an Element at each element's end. Raises ExpatError.

    `opened` gets each element's name, its attributes, and the text just before it.
    """

    def __init__(
        self,
        close: Callable[[str, dict[str, str], str, str], None],
        opened: Callable[[str, dict[str, str], str], None] | None = None,
    ) -> None:
        stack: list[tuple[str, dict[str, str]]] = [("", {})]
        text: list[str] = []

        def start(name: str, attributes: dict[str, str]) -> None:
            if len(stack) > _DEEPEST_NESTING:
                raise expat.ExpatError("nested too deeply")
            stack.append((name.rpartition(":")[2], attributes))
            if opened:
                opened(*stack[-1], "".join(text))
            text.clear()

        def end(_name: str) -> None:
            close(*stack.pop(), "".join(text), stack[-1][0])
            text.clear()

        def refuse_entities(*_declaration: object) -> None:
            raise expat.ExpatError("a document type could declare entities")

        self._fed_bytes = self._elements = 0
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, refuse_entities

    def feed(self, chunk: bytes) -> None:
        self._fed_bytes += len(chunk)
        self._elements += chunk.count(b"<") - chunk.count(b"</")
        if self._elements > _MOST_ELEMENTS:
            raise LimitError(_("The file has too many cells. Save fewer rows or columns, as CSV."))
        self._parser.Parse(chunk)
        # An endless tag is parsed anew with every chunk.
        if self._fed_bytes - self._parser.CurrentByteIndex > _LONGEST_TAG_BYTES:
            raise expat.ExpatError("a tag does not end")

    def finish(self) -> None:
        self._parser.Parse(b"", True)


def elements(chunks: Iterable[bytes], names: Collection[str]) -> Iterator[Element]:
    """Yield the elements with these names, in the order in which they end."""
    found: list[Element] = []

    def close(name: str, attributes: dict[str, str], text: str, parent: str) -> None:
        if name in names:
            found.append(Element(name, attributes, text, parent))

    stream = XmlStream(close)
    for chunk in chunks:
        stream.feed(chunk)
        yield from found
        found.clear()
    stream.finish()
    yield from found
