"""The layouts that recording programs write, one reader to a file.

A reader takes a `Source` and returns its `Layout`, or None if the file is not of its kind.
"""

from collections.abc import Callable

from configurator.cycles.recorders import codesys, halscope, sinumerik, studio5000, twincat
from configurator.cycles.recorders.base import Layout, Source

# Those that do not need the file to be a table come first.
READERS: tuple[Callable[[Source], Layout | None], ...] = (
    sinumerik.read,
    halscope.read,
    codesys.read,
    studio5000.read,
    twincat.read,
)
