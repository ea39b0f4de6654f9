"""A move as it was typed. Whatever figures were given, it becomes a travel and times."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from configurator.cycles.machines.cam_table import CamTable, read_cam_table
from configurator.cycles.machines.kinds import KINDS
from configurator.cycles.machines.laws import LAWS
from configurator.cycles.machines.records import RAMP_TOO_SHORT
from configurator.cycles.machines.timing import Ramp, TimingError, timing
from configurator.cycles.segment import rounded
from configurator.inputs.table import MOVE, Choice, Field
from configurator.readers import writing_for
from configurator.sizing.formatting import quantity
from configurator.sources.mechanisms import move_fields
from configurator.web.drafts import cell_text
from configurator.web.editing import retyped
from configurator.web.reading import read_field
from tabular.errors import TableError
from tabular.reader import STORAGE
from tabular.typed import SHOWN_IN, as_shown
from tabular.units import readers_unit

_LONGEST_CAM_TEXT = 250_000
_LARGEST_CAM_FILE_MB = 2
_RAMP_TIMES = ("accel_time_s", "decel_time_s")
_ACCELERATIONS = ("acceleration", "deceleration")
_WITHOUT_RAMPS = ("triangle", "constant", "cam", *LAWS)
_RATE_BOUNDS = 1e-6, 1e9
_RAMPS = Field(
    "ramps",
    gettext_lazy("Ramps as"),
    numeric=False,
    choices=(
        Choice("times", gettext_lazy("times")),
        Choice("rates", gettext_lazy("accelerations")),
    ),
)


def form_fields(kind: str) -> list[Field]:
    """Return a move's fields in the page's order. Speeds and accelerations exist only there."""
    linear = KINDS[kind].linear
    per = "m" if linear else "°"
    given = (
        Choice("no_speed", _("distance and time") if linear else _("angle and time")),
        Choice("no_time", _("distance and speed") if linear else _("angle and speed")),
        Choice("no_travel", _("time and speed")),
    )
    travel, time, up, down, *others = move_fields(kind)
    return [
        MOVE["profile"],
        Field("given", _("Given"), numeric=False, choices=given),
        _RAMPS,
        travel,
        time,
        Field("top_speed", pgettext("move", "Top speed"), "", f"{per}/s", required=True),
        up,
        down,
        Field("acceleration", _("Acceleration"), "", f"{per}/s²", required=True),
        Field("deceleration", _("Deceleration"), "", f"{per}/s²", required=True),
        *others,
    ]


def as_texts(record: Mapping[str, Any]) -> dict[str, str]:
    """Return a dump's plain values as its fields show them."""
    return {key: cell_text(it) for key, it in record.items() if isinstance(it, int | float | str)}


def read_numbers(
    fields: Iterable[Field], texts: Mapping[str, str], prefix: str, messages: dict[str, str]
) -> dict[str, float]:
    """Return the numbers in those fields that hold one."""
    values = {
        field.name: read_field(field, prefix + field.name, texts.get(field.name, ""), messages)
        for field in fields
    }
    return {name: value for name, value in values.items() if isinstance(value, float)}


def texts_of(kind: str, move: Mapping[str, Any]) -> dict[str, str]:
    """The page's triangle is symmetric; one with its own ramps is a trapezoid without a plateau."""
    texts = {"profile": "trapezoid"} | as_texts(move)
    if texts["profile"] == "triangle" and move.get("accel_time_s"):
        texts["profile"] = "trapezoid"
    if move.get("cam"):
        texts["cam"] = CamTable(move["cam"], timed=False).text(_travel_unit(kind))
    return texts


def with_typed(
    kind: str, move: Mapping[str, str], typed: Mapping[str, object], prefix: str
) -> dict[str, str]:
    """Return the move with what a request sent. An uploaded cam table becomes its text."""
    texts = retyped(move, form_fields(kind), typed, prefix)
    texts.pop("refusal", None)
    with as_shown(typed.get(SHOWN_IN)):
        unit = readers_unit(_travel_unit(kind))
    if cam := typed.get(f"{prefix}cam"):
        text = str(cam)[: _LONGEST_CAM_TEXT + 1]
        texts["cam"] = text if unit == _travel_unit(kind) else _naming_unit(text, unit)
    elif cam is not None:
        texts.pop("cam", None)
    upload = typed.get(f"{prefix}file")
    if not isinstance(upload, UploadedFile):
        return texts
    # A refusal stays in the draft, which may be opened in another language.
    with writing_for(STORAGE):
        return texts | _uploaded(upload, unit)


def shown_cam(kind: str, move: Mapping[str, str]) -> dict[str, str]:
    """Return the move's cam table for its field. It names its unit if the reader's is another."""
    text, unit = move.get("cam", ""), _travel_unit(kind)
    return {"cam": _naming_unit(text, unit) if text and readers_unit(unit) != unit else text}


def _naming_unit(text: str, unit: str) -> str:
    """Return a cam table with `unit` in its heading, if it can be read and names no unit."""
    if len(text) > _LONGEST_CAM_TEXT:
        return text
    try:
        table = read_cam_table(text.encode(errors="replace"), unit)
    except TableError:
        return text
    return text if table.names_unit else table.text(unit)


def returning(kind: str, move: Mapping[str, str]) -> dict[str, str]:
    """Return the same move the other way."""
    back = dict(move)
    for name in (KINDS[kind].travel_key, "top_speed"):
        text = move.get(name, "").strip()
        if text and (name != "top_speed" or move.get("given") == "no_travel"):
            back[name] = text[1:] if text.startswith(("-", "−")) else f"-{text.removeprefix('+')}"
    if move["profile"] == "cam" and (table := _cam_table(kind, move, "", {})):
        mirrored = [[master, rounded(-position)] for master, position in table.points]
        back["cam"] = table._replace(points=mirrored).text(_travel_unit(kind))
    return back


def read_move(
    kind: str, move: Mapping[str, str], prefix: str, messages: dict[str, str]
) -> dict[str, Any]:
    """Return the keys of a `Move`. A field that the page hides is not read."""
    hidden, travel_key = hidden_fields(kind, move), KINDS[kind].travel_key
    faults: dict[str, str] = {}
    shown = [it for it in form_fields(kind) if it.numeric and it.name not in hidden]
    if move["profile"] == "cam":
        shown = [field._replace(required=False) for field in shown]
    figures = read_numbers(shown, move, prefix, faults)
    for name in figures.keys() & {"top_speed", *_ACCELERATIONS}:
        least, most = _RATE_BOUNDS
        if not least <= abs(figures[name]) <= most:
            faults[prefix + name] = _("Enter a figure other than 0, and below a billion.")
    if figures.get(travel_key) or "top_speed" in figures:
        abrupt = (name for name in _RAMP_TIMES if name not in hidden and not figures.get(name))
        faults = {prefix + name: _(RAMP_TOO_SHORT) for name in abrupt} | faults
    derived: Mapping[str, Any] = {}
    if move["profile"] == "cam":
        derived = _cam_keys(kind, move, figures.get("move_time_s"), prefix, faults)
    elif not faults and figures.get(travel_key) != 0 and figures.keys() - MOVE.keys():
        derived = _timed(kind, move["profile"], figures, prefix, faults)
    messages.update(faults)
    own = {name: value for name, value in figures.items() if name in MOVE}
    return {"profile": move["profile"], **own, **derived}


def hidden_fields(kind: str, move: Mapping[str, str]) -> set[str]:
    """Return the fields that a move's choices leave out. static/css/sources.css hides them."""
    profile, travel_key = move["profile"], KINDS[kind].travel_key
    by_given = {"no_time": "move_time_s", "no_travel": travel_key}
    hidden = {by_given.get(move.get("given", ""), "top_speed")}
    if profile == "cam":
        hidden = {travel_key, "top_speed"}
    if profile in _WITHOUT_RAMPS:
        hidden |= {*_RAMP_TIMES, *_ACCELERATIONS}
    hidden |= set(_RAMP_TIMES if move.get("ramps") == "rates" else _ACCELERATIONS)
    if profile != "jerk_limited":
        hidden.add("jerk_time_s")
    if profile == "constant":
        hidden.add("dwell_s")
    return hidden


def shown_instead(kind: str, move: Mapping[str, str], name: str) -> str:
    """Return the field at which a fault of this key shows, as the key's own may be hidden."""
    hidden = hidden_fields(kind, move)
    instead = dict(zip(_RAMP_TIMES, _ACCELERATIONS, strict=True)).get(name, "top_speed")
    return next(it for it in (name, instead, "top_speed", "profile") if it not in hidden)


def _timed(
    kind: str, profile: str, figures: Mapping[str, float], prefix: str, faults: dict[str, str]
) -> dict[str, float]:
    mechanism = KINDS[kind]
    scale = 1000 if mechanism.linear else 1
    jerk = profile == "jerk_limited", max(0, figures.get("jerk_time_s", 0))
    up, down = (
        Ramp.at_most(scale * abs(figures[rate]), *jerk)
        if rate in figures
        else Ramp(figures.get(time, 0))
        for time, rate in zip(_RAMP_TIMES, _ACCELERATIONS, strict=True)
    )
    speed = scale * figures["top_speed"] if "top_speed" in figures else None
    travel, time_s = figures.get(mechanism.travel_key), figures.get("move_time_s")
    try:
        found = timing(profile, travel, time_s, speed, (up, down))
    except TimingError as error:
        faults[prefix + ("top_speed" if speed else "move_time_s")] = str(error)
        return {}
    keys = (mechanism.travel_key, "move_time_s", *_RAMP_TIMES)
    return {key: rounded(value) for key, value in zip(keys, found, strict=True)}


def _cam_keys(
    kind: str, move: Mapping[str, str], typed_s: float | None, prefix: str, faults: dict[str, str]
) -> dict[str, Any]:
    table = _cam_table(kind, move, prefix, faults)
    if table is None:
        return {}
    own_s, name = table.duration_s, f"{prefix}move_time_s"
    if own_s is None and typed_s is None:
        faults.setdefault(name, _("Say how long the whole table takes."))
    # A time that is left from another profile must not slow the table down unnoticed.
    elif own_s and typed_s is not None and own_s > 0 and abs(typed_s / own_s - 1) > 1e-3:
        message = _("The cam table takes {time}. Empty this field, or correct the table.")
        faults[name] = message.format(time=quantity(own_s, "s"))
    return {"cam": table.points, "move_time_s": rounded(abs(own_s or typed_s or 0))}


def _cam_table(
    kind: str, move: Mapping[str, str], prefix: str, faults: dict[str, str]
) -> CamTable | None:
    text = move.get("cam", "")
    if not text.strip():
        faults[f"{prefix}cam"] = _("Paste the cam table, or upload it.")
    elif len(text) > _LONGEST_CAM_TEXT:
        faults[f"{prefix}cam"] = _("This is too long for a cam table. Keep fewer rows.")
    else:
        try:
            return read_cam_table(text.encode(errors="replace"), _travel_unit(kind))
        except TableError as error:
            faults[f"{prefix}cam"] = str(error)
    return None


def _uploaded(upload: UploadedFile, unit: str) -> dict[str, str]:
    """Return the texts that the file changes. If it is refused, the earlier table stays."""
    if (upload.size or 0) > _LARGEST_CAM_FILE_MB * 2**20:
        message = _("The file is larger than the limit of {most} MB for a cam table.")
        return {"refusal": message.format(most=_LARGEST_CAM_FILE_MB)}
    try:
        table = read_cam_table(upload.read(), unit)
    except TableError as error:
        return {"refusal": str(error)}
    return {"cam": table.text(unit)} | ({"move_time_s": ""} if table.timed else {})


def _travel_unit(kind: str) -> str:
    return MOVE[KINDS[kind].travel_key].unit
