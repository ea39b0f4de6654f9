"""A drive's envelope from the side with its main dimensions, as SVG for the page and the report.

It is to scale. A part whose size the catalog data lacks is sketched with a dashed outline, and a
dimension without a value is left out.
"""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from configurator.charts.theme import ACCENT, INK, MUTED, ZERO_LINE
from configurator.drives import length
from configurator.drives.dimensions.envelope import Envelope, envelope_of
from configurator.drives.dimensions.sheet import DimensionSheet
from configurator.drives.dimensions.solids import Part, Solid, Span, X, Y, bounds
from configurator.sizing.formatting import MISSING
from tabular.translation import gettext as _

_WIDTH = 560
_BODY, _MOTOR, _PAPER = "#dfe5ea", "#aab6c1", "#ffffff"
_FILLS = {"shaft": _PAPER, "key": _MOTOR, "motor": _MOTOR, "connectors": "#f4f6f8"}
# The labels of the shaft, the pilot and the flange stand above the drive, one line each.
_LINE, _TOP, _ROW = 18, 68, 30
_CHARACTER_WIDTH = 7


class Picture(NamedTuple):
    svg: str
    caption: str


def schematic(sheet: DimensionSheet) -> str:
    return _svg(sheet, envelope_of(sheet))


def captioned(sheet: DimensionSheet, *, with_table: bool = True) -> Picture:
    """Return the schematic with its caption. With no table beside it, that holds the remarks."""
    envelope = envelope_of(sheet)
    svg = _svg(sheet, envelope)
    return Picture(svg, _caption(sheet, envelope, svg, with_table))


def _svg(sheet: DimensionSheet, envelope: Envelope) -> str:
    view = _View(sheet, envelope)
    parts = [*view.outline(), *view.callouts(), *view.dimensions()]
    description = _("The drive from the side. Overall length: {length}.").format(
        length=_overall_length(sheet)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {view.height}" role="img" '
        f'aria-label="{escape(description)}" font-family="FiraGO, system-ui, sans-serif" '
        f'font-size="13" fill="{INK}">{"".join(parts)}</svg>'
    )


def _caption(sheet: DimensionSheet, envelope: Envelope, svg: str, with_table: bool) -> str:
    sentences = [
        _("An envelope for planning space, to scale, not the manufacturer's drawing."),
        _("Dimensions are in inches. Fits, keys and threads stay metric.")
        if sheet.in_inches
        else _("Dimensions are in millimetres."),
    ]
    if not all(solid.to_scale for solid in envelope.solids):
        sentences.append(_("Dashed parts are not to scale, as the catalog data lacks their size."))
    elif envelope.gaps:
        sentences.append(_("A dimension is not settled, so the drive may need more space."))
    if sheet.right_angle and sheet.shaft_form == "hollow":
        sentences.append(_("The cylinder behind the housing is room for the shrink disk."))
    if envelope.of("connectors"):
        sentences.append(_("Pale areas are kept free for the plug connectors."))
    if not with_table:
        rows = (row for table in sheet.tables for row in table.rows if row.remark)
        marked = (row for row in rows if f"{row.symbol} = {row.shown}*" in svg)
        sentences += dict.fromkeys(f"* {row.symbol}: {row.remark}" for row in marked)
    elif "*" in svg:
        sentences.append(_("* See the remark in the table."))
    return " ".join(sentences)


class _View:
    """Places an envelope on the paper: x to the right and y upwards, at one scale."""

    def __init__(self, sheet: DimensionSheet, envelope: Envelope) -> None:
        self.sheet, self.envelope = sheet, envelope
        (self._left, right), (low, self._high), _z = bounds(envelope.solids)
        margin, tallest = (84, 250) if sheet.right_angle else (44, 190)
        room = _WIDTH - margin - 44
        self._scale = min(room / (right - self._left), tallest / (self._high - low))
        self._margin = margin + (room - self._scale * (right - self._left)) / 2
        self._bottom = self.y(low)
        self.height = round(self._bottom + 3 * _ROW + 10)

    def x(self, x_mm: float) -> float:
        return round(self._margin + (x_mm - self._left) * self._scale, 2)

    def y(self, y_mm: float) -> float:
        return round(_TOP + (self._high - y_mm) * self._scale, 2)

    def outline(self) -> Iterator[str]:
        # The connectors in front of the motor and behind it would only hide it.
        motor = self._first("motor")
        seen = (it for it in self.envelope.solids if it is motor or it.spans[:2] != motor.spans[:2])
        for solid in sorted(seen, key=lambda solid: solid.part != "connectors"):
            yield self._box(solid)
        (start, end), axis = motor.spans[X], self.y(self.envelope.motor_axis_y_mm)
        housing = self._first("housing").spans
        if self.sheet.right_angle:
            low, high = bounds(self.envelope.of("shaft", "pilot", "housing"))[Y]
            yield _axis(self.x(0), self.y(high) - 8, self.x(0), self.y(low) + 8)
        elif self.sheet.offset:
            yield _axis(self.x(self._left) - 10, self.y(0), self.x(housing[X][1]) + 10, self.y(0))
        inline = not (self.sheet.right_angle or self.sheet.offset)
        yield _axis(self.x(self._left if inline else 0) - 10, axis, self.x(end) + 10, axis)
        middle = self.x((start + end) / 2)
        yield _text(middle, axis - 7, _("Motor"))
        if self.sheet.value("motor", *length.MOTOR_WITH_BRAKE):
            yield _text(middle, axis + 16, _("with brake"))

    def callouts(self) -> Iterator[str]:
        """Yield the diameters and widths. Each label lies below and right of the one before."""
        shaft, pilot = self._first("shaft").spans, self._first("pilot").spans
        flange = self.sheet.value("gear_unit", "a1")
        edge = (flange.value_mm or 0) / 2 if flange else 0
        if self.sheet.right_angle:
            points = [(0.6 * shaft[X][1], shaft[Y][1]), (0.9 * pilot[X][1], pilot[Y][1]), (edge, 0)]
        else:
            points = [(_middle(it[X]), it[Y][1]) for it in (shaft, pilot)] + [(0, edge)]
        ends = (self._label("gear_unit", *symbols) for symbols in (("d", "bf"), ("l",)))
        labels = [
            ", ".join(filter(None, ends)),
            *(self._label("gear_unit", s) for s in ("b1", "a1")),
        ]
        for row, ((x, y), label) in enumerate(zip(points, labels, strict=True), 1):
            yield _callout(self.x(x), self.y(y), row * _LINE, label)
        motor = self._first("motor").spans
        x = self.x(motor[X][1]) - 10
        above = self.y(bounds(self.envelope.of("motor", "connectors"))[Y][1]) - 6
        yield _callout(x, self.y(motor[Y][1]), above, self._label("motor", "g"), leftwards=True)

    def dimensions(self) -> Iterator[str]:
        start, end = self._first("motor").spans[X]
        encoder = self.sheet.value("motor", *length.ENCODER)
        joint = end - (encoder.value_mm or 0) if encoder else end
        size = self.sheet.size("length")
        first = self._label("gear_unit", "m1" if self.sheet.right_angle else "i2")
        if size and size.terms and size.formula.startswith("a1/2"):
            first = f"a1/2 = {size.terms[0]}"
        body = self._label("motor", *length.MOTOR_WITHOUT_BRAKE, *length.MOTOR_WITH_BRAKE)
        overall = _("Overall length: {length}").format(length=_overall_length(self.sheet))
        # Neighbours take turns between two rows, so that a short one has room for its label.
        for row, left, right, label in (
            (1, self._left, 0, first),
            (2, 0, start, self._label("geared_motor", *length.TO_MOTOR)),
            (1, start, joint, body),
            (2, joint, end, self._label("motor", *length.ENCODER)),
            (3, self._left, end, overall),
        ):
            y = self._bottom + row * _ROW
            yield _horizontal(self.x(left), self.x(right), y, self._bottom + 4, label)
        if self.sheet.right_angle:
            side, face = self.x(self._left), self.y(0)
            for column, to_y, symbol in (
                (1, self._first("shaft").spans[Y][1], "i2"),
                (1, self.envelope.motor_axis_y_mm, "o"),
                (2, self._first("housing").spans[Y][0], "k1"),
            ):
                top, bottom = sorted((face, self.y(to_y)))
                label = self._label("gear_unit", symbol)
                yield _vertical(top, bottom, side - 28 * column, side, label, symbol == "i2")

    def _first(self, part: Part) -> Solid:
        return self.envelope.of(part)[0]

    def _label(self, table: str, *symbols: str) -> str:
        found = self.sheet.value(table, *symbols)
        return f"{found.symbol} = {found.shown}{'*' * bool(found.remark)}" if found else ""

    def _box(self, solid: Solid) -> str:
        (left, right), (low, high), _z = solid.spans
        stroke = f'stroke="{ZERO_LINE if solid.part == "connectors" else INK}" stroke-width="1.2"'
        dashes = "" if solid.to_scale else ' stroke-dasharray="5 4"'
        return (
            f'<rect data-part="{solid.part}" x="{self.x(left)}" y="{self.y(high)}" '
            f'width="{(right - left) * self._scale:.2f}" height="{(high - low) * self._scale:.2f}" '
            f'fill="{_FILLS.get(solid.part, _BODY)}" {stroke}{dashes}/>'
        )


def _overall_length(sheet: DimensionSheet) -> str:
    size = sheet.size("length")
    return size.text if size else _(MISSING)


def _middle(span: Span) -> float:
    return sum(span) / 2


def _horizontal(start: float, end: float, y: float, from_y: float, label: str) -> str:
    if not label:
        return ""
    extensions = "".join(_line(x, from_y, x, y + 5) for x in (start, end))
    arrows = f"M{start} {y:g}H{end}M{start} {y:g}l7 -2.5v5zM{end} {y:g}l-7 -2.5v5z"
    if end - start > _CHARACTER_WIDTH * len(label):
        words = _text((start + end) / 2, y - 6, label)
    elif start < _WIDTH / 2 and start > _CHARACTER_WIDTH * len(label):
        words = _text(start - 5, y + 4, label, "end")
    else:
        words = _text((start + end) / 2, y - 6, label, backed=True)
    return extensions + _arrows(arrows) + words


def _vertical(start: float, end: float, x: float, from_x: float, label: str, upper: bool) -> str:
    """Return a dimension whose label, if too long, runs upwards for `upper`, else downwards."""
    if not label:
        return ""
    extensions = "".join(_line(x - 5, y, from_x - 4, y) for y in (start, end))
    arrows = f"M{x:g} {start}V{end}M{x:g} {start}l-2.5 7h5zM{x:g} {end}l-2.5 -7h5z"
    excess = max(_CHARACTER_WIDTH * len(label) - (end - start), 0)
    middle = (start + end + (-excess if upper else excess)) / 2
    turned = f'<g transform="translate({x - 7:g} {middle:g}) rotate(-90)">'
    return f"{extensions}{_arrows(arrows)}{turned}{_text(0, 0, label)}</g>"


def _callout(x: float, y: float, to_y: float, label: str, leftwards: bool = False) -> str:
    if not label:
        return ""
    dot = f'<circle cx="{x:g}" cy="{y:g}" r="2.2" fill="{ACCENT}"/>'
    text = _text(x - 4, to_y, label, "end") if leftwards else _text(x + 4, to_y, label, "start")
    return _line(x, y, x, to_y - 10) + dot + text


def _axis(x1: float, y1: float, x2: float, y2: float) -> str:
    return _line(x1, y1, x2, y2, "9 3 2 3")


def _line(x1: float, y1: float, x2: float, y2: float, dashes: str = "none") -> str:
    return (
        f'<path d="M{x1:g} {y1:g}L{x2:g} {y2:g}" stroke="{MUTED}" stroke-width=".7" '
        f'stroke-dasharray="{dashes}"/>'
    )


def _arrows(path: str) -> str:
    return f'<path d="{path}" stroke="{ACCENT}" fill="{ACCENT}"/>'


def _text(x: float, y: float, label: str, anchor: str = "middle", backed: bool = False) -> str:
    """Return a label. A `backed` one is centred, and blanks out the lines that would cross it."""
    # Left to font fallback, the square would take the whole label into another font.
    words = escape(label).replace("□", '<tspan font-family="DejaVu Sans Mono, monospace">□</tspan>')
    width = _CHARACTER_WIDTH * len(label)
    back = f'<path d="M{x - width / 2:g} {y - 12:g}h{width}v15h-{width}z" fill="{_PAPER}"/>'
    text = f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{words}</text>'
    return back + text if backed else text
