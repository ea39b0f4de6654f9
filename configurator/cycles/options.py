"""Answers to everything a cycle file can leave open."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tabular.errors import TableError
from tabular.numbers import NumberError, quote
from tabular.reading import FormatOptions, TableOptions
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

KINDS = {"segments": gettext_noop("a table of segments"), "trace": gettext_noop("a recorded trace")}
SIDES = {"output": gettext_noop("at the gear unit's output"), "motor": gettext_noop("at the motor")}
NO_COLUMN = "none"
ALL_ROWS = "all"

# The options that take one of a few words, and what each word means.
CHOICES = {
    "kind": KINDS,
    "side": SIDES,
    "speed_side": SIDES,
    "torque_sign": {
        "keep": gettext_noop("counted with the speed"),
        "invert": gettext_noop("counted against the speed"),
    },
    "speed_sign": {
        "keep": gettext_noop("right as recorded"),
        "restore": gettext_noop("missing, to be taken from the torque"),
    },
    "spikes": {"keep": gettext_noop("real loads"), "remove": gettext_noop("faults, to be removed")},
    "scaling": {
        "apply": gettext_noop("still to be applied"),
        "keep": gettext_noop("already in the values"),
    },
}

# Each figure's words, lowest and highest value. The words are for programs and the command line.
FIGURES = {
    "start_s": ("start of the window in s", 0, 1e7),
    "end_s": ("end of the window in s", 0, 1e7),
    "ratio": ("old drive's ratio", 0.01, 1e5),
    "efficiency": ("old drive's efficiency", 0.01, 1),
    "inertia_kgcm2": ("old drive's inertia at the motor shaft in kg·cm²", 0, 1e7),
    "rated_torque_nm": ("torque in Nm that 100 % stands for", 1e-6, 1e7),
    "speed_dead_band_rpm": ("speed dead band in rpm", 0, 1e6),
    "torque_dead_band_nm": ("torque dead band in Nm", 0, 1e9),
    "radial_force_n": ("constant radial force in N", 0, 1e9),
    "axial_force_n": ("constant axial force in N", 0, 1e9),
    "sample_period_s": ("time in s between two samples, without a time column", 1e-6, 3600),
    "feed_mm": ("travel in mm per turn, on the side of the speed", 1e-3, 1e6),
    "torque_constant_nm_a": ("torque in Nm per A of current", 1e-6, 1e6),
    "counts_per_turn": ("encoder counts per turn, on the side of the speed", 1, 1e12),
}


@dataclass(frozen=True, kw_only=True)
class _CycleOptions(FormatOptions):
    """A base of its own keeps these released arguments ahead of those that TableOptions gains."""

    kind: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    skip_rows: frozenset[int] = frozenset()
    side: str | None = None
    start_s: float | None = None
    end_s: float | None = None
    ratio: float | None = None
    efficiency: float | None = None
    inertia_kgcm2: float | None = None
    rated_torque_nm: float | None = None
    speed_dead_band_rpm: float | None = None
    torque_dead_band_nm: float | None = None
    radial_force_n: float | None = None
    axial_force_n: float | None = None


@dataclass(frozen=True, kw_only=True)
class ReadOptions(TableOptions, _CycleOptions):
    """None means: detect it, or ask.

    `columns` and `units` go by the keys of `roles.ROLES`. A column is named by its heading or its
    letter, or is NO_COLUMN. The window counts from the first sample. Dead bands are at the output.
    `side` is the torque's, and the speed's too without a `speed_side`. `where` is COLUMN=VALUE or
    ALL_ROWS, and `run` counts from 1.
    """

    sample_period_s: float | None = None
    feed_mm: float | None = None
    torque_constant_nm_a: float | None = None
    speed_side: str | None = None
    torque_sign: str | None = None
    where: str | None = None
    run: int | None = None
    spikes: str | None = None
    scaling: str | None = None
    counts_per_turn: float | None = None
    speed_sign: str | None = None


def check_options(options: ReadOptions) -> None:
    for name, (words, lowest, highest) in FIGURES.items():
        value = getattr(options, name)
        if value is not None and not lowest <= value <= highest:
            raise TableError(f"The {words} must lie between {lowest:g} and {highest:g}.")
    if options.run is not None and options.run < 1:
        raise TableError(_("Runs are counted from 1."))
    for name, choices in CHOICES.items():
        value = getattr(options, name)
        if value is not None and value not in choices:
            raise TableError(f"{quote(value)} is neither {' nor '.join(choices)}.")


def parse_row_numbers(text: str) -> frozenset[int]:
    """
    >>> sorted(parse_row_numbers("7, 12"))
    [7, 12]
    """
    numbers = text.replace(",", " ").replace(";", " ").split()
    if not all(number.isascii() and number.isdigit() and len(number) < 9 for number in numbers):
        raise NumberError(_("Enter row numbers, such as 7, 12."))
    return frozenset(map(int, numbers))
