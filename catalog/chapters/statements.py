"""Reads what a chapter says of its family in formulas, prose and the overview."""

import re
from itertools import takewhile

import numpy as np
from django.utils.translation import gettext as _

from catalog.chapters.designation import Explanation
from catalog.chapters.text import Chapter
from catalog.tables import FAMILIES

_PARAMETERS = {
    "chapter": r"^(\d+)\.\d Dimensional",
    "thermal_k0": r"^K_?mot,th = (\d[\d.,]*) ?[-–−]",
    "thermal_exponent": r"^K_?mot,th = \d.*\) ?\^?(\d[\d.,]*)$",
    "duty_window_min": r"(?:relative to (?=\d+ minutes)|duty cycle ED_?)(\d+)",
    "rest_threshold_min": r"^If .*≥ ?(\d+) min",
    "fkm_above_duty_percent": r"duty cycle > ?(\d+) ?%.*FKM",
    "output_sides": r"Output gear unit side (\d or \d)",
    "oil_tank_stages": r"expansion tank.* for (\d)-stage",
    "oil_tank_positions": r"expansion tank.*-stage.* (EL\d)",
    "oil_tank_sides": r"expansion tank on gear unit side (\d or \d)",
    "max_gear_temperature_c": r"^Max\. permitted gear unit temperature\D*(\d+)",
    "gear_protection_class": r"^Gear unit (IP.*)",
    "motor_protection_class": r"^Motor (IP.*)",
}
_FLAGS = {
    "order_states_position": r"^- (?:The )?((?:[Ii]nstallation|[Mm]ounting) position), see",
    "order_states_plug_position": r"^- .*(osition of the plug connectors)",
    "swivel_note": r"^[\d.]+ (Reverse operation)$",
}
_RANGES = ("Ratio i", "Acceleration torque M2acc", "Backlash Δφ2", "Efficiency η")
# The overview's longer entries, by a phrase in them, under names of our own.
_FEATURE_NAMES = {
    "Smooth": "Smooth running",
    "Non-contact": "Contactless input seal",
    "direct motor": "Motor mounted directly",
    "without cooling": "FKM input seal, for uncooled continuous duty",
    "FKM sealing": "FKM input seal",
    "four-stage": "High power density",
    "angular contact": "Preloaded angular contact output bearings, for helical rack and pinion",
}
_STAGE_EFFICIENCY = r"^ηget (\S+-stage) (\d+) ?%$"
_EFFICIENCY_RANGE = r"^(?:η|\\eta) (?:≤ ?)?(\d\d(?: ?[-–] ?\d\d)?) ?%$"


def stated_parameters(chapter: Chapter) -> dict[str, str]:
    """Return those of the family's columns that the text states."""
    cells = {
        column: chapter.first(pattern).replace(" or ", " ").replace("optionally", "option")
        for column, pattern in _PARAMETERS.items()
    }
    # A formula may have a decimal comma where the tables have points.
    for column in ("thermal_k0", "thermal_exponent"):
        cells[column] = cells[column].replace(",", ".")
    cells["price_category"] = str(len(chapter.first("^Price category (€+)$")) or "")
    if reduced := next(
        (row for _line, row in chapter.matches(r"Reduced \(\D+(\d+) . \D+(\d+)\)")), None
    ):
        sizes = {int(row[1]) for _line, row in chapter.matches(r"^[A-Z]+(\d\d?) \d")}
        within = sorted(size for size in sizes if int(reduced[1]) <= size <= int(reduced[2]))
        cells["reduced_backlash_sizes"] = " ".join(map(str, within))
    return {column: cell for column, cell in cells.items() if cell}


def refuse_other_formula(chapter: Chapter) -> None:
    """Refuse a formula for K_mot,th that has other constants than the two which are read."""
    for line, row in chapter.matches(r"^K_?mot,th = \d[\d.,]*(.*)\)"):
        if re.findall(r"\d+", re.sub(r"n_?1m", "", row[1])) != ["1000", "1000"]:
            reason = _("It must divide both a_th and the speed by 1000, with no further constant.")
            chapter.refuse([line], _("Formula for K_mot,th"), reason)


def concluded_parameters(chapter: Chapter, parts: Explanation) -> dict[str, str]:
    """Return the columns of a new family that follow from the text's wording."""
    described = [entry.meaning for name in ("Type", "Input") for entry in parts.get(name, [])]
    cells = {column: "yes" for column, pattern in _FLAGS.items() if chapter.first(pattern)}
    for column, words in (("offset", "offset"), ("right_angle", "right-angle|bevel|worm")):
        if re.search(words, " ".join(described), re.IGNORECASE):
            cells[column] = "yes"
    if letter := chapter.first(r"\d [A-Z]+\d{3,4}([A-Z])\d{4} .*[A-Z]{2}\d{3}U \d"):
        cells["table_option"] = letter
    return cells | {"name": described[0], "installation_conditions": _conditions(chapter)}


def _conditions(chapter: Chapter) -> str:
    heading = next(
        (line for line, _row in chapter.matches(r"^[\d.]+ Installation conditions$")), None
    )
    below = [line for line in chapter.lines if heading and line.number > heading.number]
    section = takewhile(lambda line: not re.match(r"\d+\.\d[\d.]* [A-Z]", line.text), below)
    text = " ".join(line.text for line in section)
    if text and len(text) <= (FAMILIES.fields["installation_conditions"].max_length or 0):
        remark = _("The installation conditions are copied as printed. Orders will quote them.")
        chapter.remarks.append(remark)
        return text
    chapter.remarks.append(_("No installation conditions were read. Enter them in the family."))
    return ""


def add_features(chapter: Chapter) -> None:
    features = []
    for heading, _row in chapter.matches("(?i)^Technical data$"):
        below = chapter.lines[chapter.lines.index(heading) + 1 :]
        values = [re.fullmatch(r"\S+ ((?:≤ )?\d.*)", line.text) for line in below[: len(_RANGES)]]
        if len(values) == len(_RANGES) and all(values):
            features += [
                (line, name, row[1])
                for line, name, row in zip(below, _RANGES, values, strict=False)
                if row
            ]
        break
    for line, row in chapter.matches(
        r"^([A-Z][a-z].*?|FKM .*?)( \(optional\))? ([★✓][★☆]*)( \(optional\))?$"
    ):
        name = next((ours for key, ours in _FEATURE_NAMES.items() if key in row[1]), row[1])
        features.append((line, name, row[3] + (row[2] or row[4] or "")))
    for line, row in chapter.matches(_STAGE_EFFICIENCY):
        features.append((line, f"Efficiency η, {row[1]}", f"{row[2]} %"))
    for name, pattern in (("Paint", "^Paint (.*)"), ("ATEX", r"ATEX.*/EU (.*)")):
        features += [(line, name, row[1]) for line, row in chapter.matches(pattern)][:1]
    for rank, (line, name, value) in enumerate(features, 1):
        chapter.add("features", line, {"rank": str(rank)}, name=name, value=value)


def add_efficiencies(chapter: Chapter, letters: dict[str, str]) -> None:
    """Add an efficiency for each number of stages, from the printed values or their range.

    Fewer stages lose less. If only the input gear unit's stages vary, those count. Where the
    values cannot be paired with the stages, the lowest holds. `letters` are the designation's.
    """
    rows = [*chapter.matches(_STAGE_EFFICIENCY), *chapter.matches(_EFFICIENCY_RANGE)]
    printed = {int(it) for _line, row in rows for it in re.findall(r"\d+", row.groups()[-1])}
    percents = sorted(printed, reverse=True)
    if not percents:
        return
    patterns = {"*": percents[-1]}
    prefix, stage_counts = letters["type_prefix"], sorted(letters["stage_counts"].split())
    if len(stage_counts) == 1 and len(percents) == 2 and letters["input_prefix"]:
        prefix = letters["input_prefix"]
        units = chapter.matches(rf"(?<![A-Z]){prefix}\d{{2,3}}(\d)(?!\d)")
        stage_counts = sorted({unit[1] for _line, unit in units})
        steps = np.linspace(percents[0], percents[1], len(stage_counts))
        percents = [round(step) for step in steps] if len(steps) > 1 else percents
    if len(percents) == len(stage_counts):
        by_stages = zip(stage_counts, percents, strict=True)
        patterns = {f"{prefix}*{stages}": percent for stages, percent in by_stages}
    for rank, (pattern, percent) in enumerate(patterns.items(), 1):
        cells = {"pattern": pattern, "efficiency": f"{percent / 100:.2f}", "rank": str(rank)}
        chapter.add("efficiencies", rows[0][0], **cells)
    listed = ", ".join(f"{pattern}: {percent} %" for pattern, percent in patterns.items())
    remark = _("The efficiencies are concluded from the printed ones ({listed}). Check them.")
    chapter.remarks.append(remark.format(listed=listed))
