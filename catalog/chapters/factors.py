"""Reads the operating factors and the bearing life.

A factor is taken as it stands, so that a misprinted one is refused rather than skipped.
"""

import re

from django.utils.translation import gettext as _

from catalog.chapters.text import Chapter

_FACTOR = r"(?P<factor>[^\s\d]?\.?\d\S*)$"
_RATE = r"(?:[≤≥] ?)?(?P<rate>\d[\d.,]{2,})"
_MODE = re.compile(
    rf"(?P<name>[A-Z][A-Za-z -]* operation[A-Za-z -]*?)(?: ?\d)? (?:{_RATE} |[–-] )?{_FACTOR}"
)
_FURTHER_RATE = re.compile(rf"{_RATE} {_FACTOR}")
_TEMPERATURE = re.compile(rf"(?:Motor with (?P<name>[^≤]+) )?≤ ?(?P<limit>\S+?) ?°C {_FACTOR}")
_POSITIONS = rf"^(?P<sides>EL[1-6](?:, ?(?:EL)?[1-6])*) {_FACTOR}"


def add_factors(chapter: Chapter) -> None:
    _add_modes(chapter)
    _add_temperatures(chapter)
    for line, row in chapter.matches(rf"^Daily run ?time ≤ ?(\S+?) ?h {_FACTOR}"):
        chapter.add("run_time_factors", line, up_to_hours=row[1], factor=row["factor"])
    for line, row in chapter.matches(rf"^([≤>]) ?(\S+) load changes/hour.* {_FACTOR}"):
        above = row[2] if row[1] == ">" else "0"
        chapter.add("load_change_factors", line, above_per_hour=above, factor=row["factor"])
    for line, row in chapter.matches(r"^L_?10h > (\S+) h with (\S+) <"):
        chapter.add("life_steps", line, ratio_above=row[2], hours=row[1])


def add_positions(chapter: Chapter, *, new: bool) -> None:
    """Add a_thEL by position. A new family gets all six, and which use the second n1maxDB."""
    printed = {
        side: (line, row["factor"])
        for line, row in chapter.matches(_POSITIONS)
        for side in re.findall(r"\d", row["sides"])
    }
    if new and not printed:
        if chapter.first(r"Kmot,th =.*(a_?th ?EL)"):
            chapter.errors.append(
                _("The formula for K_mot,th has a_thEL, but its table is missing.")
            )
        chapter.remarks.append(_("The text has no table of a_thEL: all six positions get 1."))
        printed = dict.fromkeys("123456", (chapter.lines[0], "1"))
    stated = chapter.first(r"^n1maxDB(?:V|EL3)\S* .*positions ((?:EL\d,? ?)+)")
    second = re.findall(r"\d", stated)
    if not stated:
        second = [side for side, (_line, factor) in printed.items() if factor.rstrip("0.,") != "1"]
    if new and second and not stated:
        remark = _("The second n1maxDB is taken to hold where a_thEL is not 1: {positions}.")
        chapter.remarks.append(remark.format(positions=", ".join(f"EL{it}" for it in second)))
    for side, (line, factor) in printed.items():
        if_new = {"second_speed_column": "yes" if side in second else "no"}
        chapter.add("positions", line, if_new, position=f"EL{side}", thermal_factor=factor)


def check_highest_steps(chapter: Chapter) -> None:
    """Name a new family's tables that stop short, as their last factor would hold without end."""
    steps = {row.cells["above_per_hour"] for row in chapter.rows if "above_per_hour" in row.cells}
    if steps <= {"0"} and (steps or chapter.first(r"(fB_?ZB)")):
        chapter.errors.append(
            _("The text has fB_ZB, but the row for its most load changes per hour is missing.")
        )
    last = {row.cells["mode"]: row for row in chapter.rows if row.table == "mode_factors"}
    open_ended = {line.number for line, _row in chapter.matches("≥")}
    for row in last.values():
        if (rate := row.cells["load_changes_per_hour"]) != "0" and row.number not in open_ended:
            remark = _(
                "The table of fB_op ends in line {line} at {rate} per hour, without a ≥. Its "
                "factor is used for all higher rates, so check that no row is missing."
            )
            chapter.remarks.append(remark.format(line=row.number, rate=rate))


def _add_modes(chapter: Chapter) -> None:
    mode = ""
    for line in chapter.lines:
        if row := _MODE.match(line.text):
            name = row["name"].lower()
            mode = next((it for it in ("reversing", "continuous", "cyclic") if it in name), "")
        elif not (row := _FURTHER_RATE.match(line.text)):
            mode = ""
        if row and mode:
            cells = {"load_changes_per_hour": row["rate"] or "0", "factor": row["factor"]}
            chapter.add("mode_factors", line, mode=mode, **cells)


def _add_temperatures(chapter: Chapter) -> None:
    coolings: list[str] = []
    for line in chapter.lines:
        if not (row := _TEMPERATURE.match(line.text)):
            coolings = []
            continue
        if row["name"]:
            coolings = re.findall("convection|forced|water", row["name"])
        for cooling in coolings:
            cells = {"up_to_c": row["limit"], "factor": row["factor"]}
            chapter.add("temperature_factors", line, cooling=cooling, **cells)
