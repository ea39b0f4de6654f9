"""A schematic of a drive with its main dimensions, as SVG for the page and the report.

It is not to scale, so that every label has room. A dimension without a value is left out.
"""

from collections.abc import Iterator
from html import escape

from configurator.charts.theme import ACCENT, INK, MUTED
from configurator.drives import length
from configurator.drives.dimensions.sheet import DimensionSheet

_WIDTH = 560
_BODY, _MOTOR, _PAPER = "#dfe5ea", "#aab6c1", "#ffffff"
_MOTOR_START, _MOTOR_END, _ENCODER_END = 280, 465, 520


def schematic(sheet: DimensionSheet) -> str:
    height, parts = (350, _right_angle(sheet)) if sheet.right_angle else (290, _parallel(sheet))
    size = sheet.size("length")
    description = f"Schematic, not to scale. Overall length: {size.text if size else 'unknown'}."
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" role="img" '
        f'aria-label="{escape(description)}" font-family="FiraGO, system-ui, sans-serif" '
        f'font-size="13" fill="{INK}">{"".join(parts)}</svg>'
    )


def _parallel(sheet: DimensionSheet) -> Iterator[str]:
    """Yield an inline drive, or an offset one, whose motor lies above the output axis."""
    axis, face = 125, 150
    motor_axis = axis - 50 if sheet.offset else axis
    top = motor_axis - 52
    end, half = (50, 13) if sheet.shaft_form == "solid" else (80, 26)
    yield from _motor(sheet, motor_axis)
    yield _box(face, top, _MOTOR_START, axis + 52, _BODY)
    yield _box(face - 16, axis - 38, face, axis + 38, _BODY)
    yield _box(end, axis - half, face - 16, axis + half, _PAPER)
    if sheet.value("gear_unit", "u"):
        yield _box(end + 22, axis - half - 5, face - 26, axis - half, _MOTOR)
    if sheet.offset:
        yield _axis(end - 15, axis, _MOTOR_START + 15, axis)
    yield _axis(
        face + 40 if sheet.offset else end - 15, motor_axis, _end_of_motor(sheet) + 15, motor_axis
    )
    yield _callout(end + 12, axis - half, end + 12, 72, _label(sheet, "gear_unit", "d", "bf"))
    yield _callout(
        face - 8, axis - 38, face - 8, 18 if sheet.offset else 44, _label(sheet, "gear_unit", "b1")
    )
    yield _callout(235, top, 235, 18 if sheet.offset else 44, _label(sheet, "gear_unit", "a1"))
    yield _horizontal(end, face - 16, 190, axis + half, _label(sheet, "gear_unit", "l"))
    yield _horizontal(end, face, 228, axis + 56, _label(sheet, "gear_unit", "i2"))
    yield from _chain_to_motor_end(sheet, end, face, 228, axis + 56)


def _right_angle(sheet: DimensionSheet) -> Iterator[str]:
    output, left, right, face, axis, back = 165, 95, 235, 105, 185, 245
    solid, pilot = sheet.shaft_form == "solid", face - 14
    top, half = (22, 13) if solid else (50, 34)
    yield from _motor(sheet, axis)
    yield _box(right, axis - 40, _MOTOR_START, axis + 40, _BODY)
    yield _box(left, face, right, back, _BODY)
    yield _box(left, face, right, face + 12, _BODY)
    yield _box(output - 50, pilot, output + 50, face, _BODY)
    yield _box(output - half, top, output + half, pilot, _PAPER)
    if sheet.value("gear_unit", "u"):
        yield _box(output - half - 5, top + 10, output - half, pilot - 10, _MOTOR)
    if sheet.shaft_form == "hollow":
        yield "".join(_line(output + dx, top, output + dx, back, "4 3") for dx in (-20, 20))
    yield _axis(output, top - 12, output, back + 8)
    yield _axis(output - 12, axis, _end_of_motor(sheet) + 15, axis)
    shaft = (_label(sheet, "gear_unit", *names) for names in (("d", "bf"), ("l",)))
    yield _callout(output + half, top + 14, 270, top + 14, ",  ".join(filter(None, shaft)))
    yield _callout(output + 50, pilot + 4, 270, 84, _label(sheet, "gear_unit", "b1"))
    yield _callout(right, face + 6, 270, 104, _label(sheet, "gear_unit", "a1"))
    yield _vertical(top, face, 32, output - half, _label(sheet, "gear_unit", "i2"))
    yield _vertical(face, back, 32, left, _label(sheet, "gear_unit", "k1"))
    yield _vertical(face, axis, 68, left, _label(sheet, "gear_unit", "o"))
    size = sheet.size("length")
    reach = _label(sheet, "gear_unit", "m1")
    if size and size.numbers and size.formula.startswith("a1/2"):
        reach = f"a1/2 = {size.numbers.split(' ')[0]}"
    yield _horizontal(left, output, 288, back + 4, reach)
    yield from _chain_to_motor_end(sheet, left, output, 288, back + 4)


def _motor(sheet: DimensionSheet, axis: int) -> Iterator[str]:
    yield _box(405, axis - 66, 440, axis - 46, _PAPER)
    yield _box(_MOTOR_START, axis - 46, _MOTOR_END, axis + 46, _MOTOR)
    if _end_of_motor(sheet) > _MOTOR_END:
        yield _box(_MOTOR_END, axis - 34, _ENCODER_END, axis + 34, _BODY)
    middle = (_MOTOR_START + _MOTOR_END) / 2
    braked = sheet.value("motor", *length.MOTOR_WITH_BRAKE)
    yield _text(middle, axis - 18, "Motor with brake" if braked else "Motor")
    yield _text(middle, axis + 27, _label(sheet, "motor", "g"))


def _chain_to_motor_end(
    sheet: DimensionSheet, start: int, reference: int, y: int, from_y: int
) -> Iterator[str]:
    body = _label(sheet, "motor", *length.MOTOR_WITHOUT_BRAKE, *length.MOTOR_WITH_BRAKE)
    adapter = _label(sheet, "geared_motor", *length.TO_MOTOR)
    yield _horizontal(reference, _MOTOR_START, y, from_y, adapter)
    yield _horizontal(_MOTOR_START, _MOTOR_END, y, from_y, body)
    yield _horizontal(_MOTOR_END, _ENCODER_END, y, from_y, _label(sheet, "motor", *length.ENCODER))
    if size := sheet.size("length"):
        yield _horizontal(start, _end_of_motor(sheet), y + 40, from_y, f"{size.name}: {size.text}")


def _end_of_motor(sheet: DimensionSheet) -> int:
    return _ENCODER_END if sheet.value("motor", *length.ENCODER) else _MOTOR_END


def _label(sheet: DimensionSheet, table: str, *symbols: str) -> str:
    found = sheet.value(table, *symbols)
    return f"{found.symbol} = {found.value}{'*' * bool(found.remark)}" if found else ""


def _horizontal(start: int, end: int, y: int, from_y: int, label: str) -> str:
    if not label:
        return ""
    extensions = "".join(_line(x, from_y, x, y + 5) for x in (start, end))
    arrows = f"M{start} {y}H{end}M{start} {y}l8 -2.5v5zM{end} {y}l-8 -2.5v5z"
    return extensions + _arrows(arrows) + _text((start + end) / 2, y - 7, label)


def _vertical(start: int, end: int, x: int, from_x: int, label: str) -> str:
    if not label:
        return ""
    extensions = "".join(_line(x - 5, y, from_x - 4, y) for y in (start, end))
    arrows = f"M{x} {start}V{end}M{x} {start}l-2.5 8h5zM{x} {end}l-2.5 -8h5z"
    turned = f'<g transform="translate({x - 7} {(start + end) / 2}) rotate(-90)">'
    return f"{extensions}{_arrows(arrows)}{turned}{_text(0, 0, label)}</g>"


def _callout(x: int, y: int, to_x: int, to_y: int, label: str) -> str:
    if not label:
        return ""
    dot = f'<circle cx="{x}" cy="{y}" r="2.2" fill="{ACCENT}"/>'
    text = _text(to_x, to_y - 5, label) if to_x == x else _text(to_x + 5, to_y + 4, label, "start")
    return _line(x, y, to_x, to_y) + dot + text


def _box(left: int, top: int, right: int, bottom: int, fill: str) -> str:
    return (
        f'<rect x="{left}" y="{top}" width="{right - left}" height="{bottom - top}" rx="2" '
        f'fill="{fill}" stroke="{INK}" stroke-width="1.4"/>'
    )


def _axis(x1: int, y1: int, x2: int, y2: int) -> str:
    return _line(x1, y1, x2, y2, "9 3 2 3")


def _line(x1: int, y1: int, x2: int, y2: int, dashes: str = "none") -> str:
    return (
        f'<path d="M{x1} {y1}L{x2} {y2}" stroke="{MUTED}" stroke-width=".7" '
        f'stroke-dasharray="{dashes}"/>'
    )


def _arrows(path: str) -> str:
    return f'<path d="{path}" stroke="{ACCENT}" fill="{ACCENT}"/>'


def _text(x: float, y: float, label: str, anchor: str = "middle") -> str:
    # Left to font fallback, the square would take the whole label into another font.
    words = escape(label).replace("□", '<tspan font-family="DejaVu Sans Mono, monospace">□</tspan>')
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'
