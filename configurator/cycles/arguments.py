"""Command-line flags for every question that a cycle file can raise."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from configurator.cycles.doubts import Doubt
from configurator.cycles.options import (
    ALL_ROWS,
    CHOICES,
    FIGURES,
    KINDS,
    ReadOptions,
    parse_row_numbers,
)
from configurator.cycles.roles import ROLES
from tabular.cells import DECIMALS
from tabular.decoding import ENCODINGS
from tabular.delimited import DELIMITERS
from tabular.errors import AmbiguityError, TableError
from tabular.numbers import NumberError, parse_number
from tabular.reading import listed
from tabular.workbook import HIDDEN_ROWS

_Parsed = TypeVar("_Parsed")
_TRACE_CHOICES = {
    "side": "where it was recorded; output by default",
    "speed_side": "where the speed was recorded, if not at --side",
    "torque_sign": "invert a torque that is counted against the speed",
    "speed_sign": "restore the sign of a speed that was recorded without one",
    "spikes": "what to do with lone samples far outside their neighbours",
    "scaling": "whether the scale factor and offset in a scope's header are still to be applied",
}


def add_file_arguments(parser: ArgumentParser) -> None:
    files = parser.add_argument_group("cycle files", "Needed only where the file leaves it open.")
    files.add_argument("--kind", choices=KINDS, help="what the rows are")
    files.add_argument("--encoding", choices=ENCODINGS, metavar="NAME", help=", ".join(ENCODINGS))
    files.add_argument("--delimiter", choices=DELIMITERS, help="what separates the cells")
    files.add_argument("--decimal", choices=DECIMALS, help="the decimal mark")
    files.add_argument("--sheet", metavar="NAME", help="the workbook's sheet")
    files.add_argument("--hidden-rows", choices=HIDDEN_ROWS, help="whether they count")
    files.add_argument(
        "--skip-rows", type=_explained(parse_row_numbers), metavar="7,12", help="rows to leave out"
    )
    for name, role in ROLES.items():
        files.add_argument(
            _flag(f"{name}_column"), metavar="COLUMN", help=f"heading or letter of the {role.words}"
        )
        units = ", ".join(role.units).replace("%", "%%")
        files.add_argument(_flag(f"{name}_unit"), metavar="UNIT", help=units)
    traces = parser.add_argument_group("traces")
    for name, words in _TRACE_CHOICES.items():
        traces.add_argument(_flag(name), choices=CHOICES[name], help=words)
    traces.add_argument("--where", metavar="COLUMN=VALUE", help=f"one axis's rows, or {ALL_ROWS}")
    traces.add_argument("--run", type=int, metavar="N", help="one of several recordings, from 1")
    for name, (words, _, _) in FIGURES.items():
        traces.add_argument(
            _flag(name), type=_explained(parse_number), metavar="X", help=words.replace("%", "%%")
        )


def options_from(parsed: Mapping[str, Any]) -> ReadOptions:
    """From parsed flags, or from a form whose fields have the same names."""
    given = {name: value for name, value in parsed.items() if value not in (None, "")}
    plain = {field.name for field in fields(ReadOptions)} - {"columns", "units"}
    return ReadOptions(
        columns={role: given[f"{role}_column"] for role in ROLES if f"{role}_column" in given},
        units={role: given[f"{role}_unit"] for role in ROLES if f"{role}_unit" in given},
        **{name: given[name] for name in plain & given.keys()},
    )


def explain_error(error: TableError) -> str:
    """The error's message; for a question, also the flag that answers it."""
    if not isinstance(error, AmbiguityError):
        return str(error)
    choices = [key if key == words else f"{key} ({words})" for key, words in error.choices.items()]
    answers = f": {listed(choices, 30)}" if choices else ""
    return f"{error} Answer with {_flag(error.option)}{answers}."


def explain_doubt(doubt: Doubt) -> str:
    """Return a warning, with the flag that settles it if there is one."""
    return f"Warning: {explain_error(doubt.question()) if doubt.option else doubt.text}"


def _flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def _explained(parse: Callable[[str], _Parsed]) -> Callable[[str], _Parsed]:
    def convert(text: str) -> _Parsed:
        try:
            return parse(text)
        except NumberError as error:
            raise ArgumentTypeError(str(error)) from error

    return convert
