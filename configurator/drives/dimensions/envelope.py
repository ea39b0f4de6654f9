"""The space that a drive takes: one geometry for the schematic, the STEP file and the DXF file.

The origin is where the output axis meets the mounting face, and the motor points along +x. The
shaft of an inline drive points along −x, and that of a right-angle drive along +y. Where the
tables leave a shape open, a part takes the largest that they allow. docs/envelope.md has the rules.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from configurator.drives import length
from configurator.drives.dimensions.sheet import DimensionSheet
from configurator.drives.dimensions.solids import Part, Solid, Span, X, Y, centred
from tabular.translation import gettext as _
from tabular.translation import gettext_noop

NOTICE = gettext_noop("This is an envelope for planning space, not the manufacturer's model.")
LEFT_OUT = gettext_noop(
    "Leave further room for casting tolerances, turned connectors, plugs and cables, "
    "and for an oil expansion tank where the position needs one."
)

_OUTLINE = "a a1 a6 b1 b2 bf d f2 i2 i3 k1 l m m1 mp o t"
# Holes, bolt circles, steps and tolerances, which lie within the outline.
_WITHIN = "b c1 df df1 Df e1 e2 ef f1 f3 l1 lf lf2 lh r s1 s2 s4 s5 s7 sf t2 t4 tf u"
_ACCOUNTED_FOR = frozenset(f"{_OUTLINE} {_WITHIN}".split())
_SHRINK_DISK, _WITHIN_SHRINK_DISK = "Dsa Dss ls lsa", "ds ds1 ds2 ds3 Ds m2 m3 m4 m5"
_OF_A_HOLLOW_SHAFT = frozenset(f"{_SHRINK_DISK} {_WITHIN_SHRINK_DISK}".split())
_ADAPTER = ("a6", "a")
_KEY_WIDTH = re.compile(r"[A-Z]*(\d+)x")


class Gap(NamedTuple):
    """A dimension that an envelope needs, and a sentence on why it cannot be used."""

    symbol: str
    text: str


class Envelope(NamedTuple):
    """A drive's solids. With any gap they are only good for a sketch, and no file is offered."""

    solids: tuple[Solid, ...]
    gaps: tuple[Gap, ...]
    right_angle: bool
    motor_axis_y_mm: float

    def of(self, *parts: Part) -> list[Solid]:
        return [solid for solid in self.solids if solid.part in parts]


def envelope_of(sheet: DimensionSheet) -> Envelope:
    sizes = _Sizes(sheet)
    width = sizes.need("motor", "g", sketched=100)
    body = sizes.need(
        "motor", *length.MOTOR_WITHOUT_BRAKE, *length.MOTOR_WITH_BRAKE, sketched=1.3 * width
    )
    if encoder := sizes.listed("motor", *length.ENCODER):
        body += sizes.need("motor", encoder, sketched=0.2 * width)
    gear_unit = _right_angle if sheet.right_angle else _parallel
    solids, axis = gear_unit(sizes, width)
    start = max(solid.spans[X][1] for solid in solids)
    along = start, start + body
    known = sizes.has("g", *length.MOTOR_WITHOUT_BRAKE, *length.MOTOR_WITH_BRAKE, *length.ENCODER)
    solids.append(Solid("motor", (along, centred(width, axis), centred(width)), None, known))
    solids += _connectors(sizes, along, width, axis)
    gaps = (*sizes.gaps, *_unsettled(sheet))
    return Envelope(tuple(solids), gaps, sheet.right_angle, axis)


class _Sizes:
    """Reads a sheet's values, and notes each that is missing or in doubt."""

    def __init__(self, sheet: DimensionSheet) -> None:
        self.sheet = sheet
        self.gaps: list[Gap] = []
        self._rows = {(table.id, row.symbol): row for table in sheet.tables for row in table.rows}
        self._missing: set[str] = set()

    def listed(self, table: str, *symbols: str) -> str | None:
        """Return the first of these symbols that the table lists, with or without a value."""
        return next((symbol for symbol in symbols if (table, symbol) in self._rows), None)

    def has(self, *symbols: str) -> bool:
        """Tell whether none of these symbols was needed in vain."""
        return self._missing.isdisjoint(symbols)

    def need(self, table: str, *symbols: str, sketched: float) -> float:
        """Return the value of one of these symbols. Without one, note a gap and use `sketched`."""
        symbol = self.listed(table, *symbols) or symbols[0]
        row = self._rows.get((table, symbol))
        if row is None or not row.value_mm:
            self.lack(symbol, row.meaning if row else "")
            return sketched
        # The only doubt about a shaft's diameter is its fit, which takes no space.
        if row.remark and symbol != "d":
            text = _("{symbol} is in doubt. {remark}").format(symbol=symbol, remark=row.remark)
            self.gaps.append(Gap(symbol, text))
        return row.value_mm

    def optional(self, table: str, *symbols: str) -> float:
        """Return the value of a dimension that only some designs have, or else 0."""
        return self.need(table, *symbols, sketched=0) if self.listed(table, *symbols) else 0

    def lack(self, symbol: str, meaning: str) -> None:
        text = (
            _("{symbol} ({meaning}) is not in the catalog data.")
            if meaning
            else _("{symbol} is not in the catalog data.")
        )
        self._missing.add(symbol)
        self.gaps.append(Gap(symbol, text.format(symbol=symbol, meaning=meaning)))


def _parallel(sizes: _Sizes, motor_width: float) -> tuple[list[Solid], float]:
    """Return an inline or offset gear unit, and the y of its motor's axis."""
    flange = sizes.need("gear_unit", "a1", sketched=motor_width)
    to_motor = sizes.need("geared_motor", *length.TO_MOTOR, sketched=1.1 * flange)
    # The tables do not say where the housing widens to take the motor.
    width = max(flange, motor_width, sizes.optional("geared_motor", *_ADAPTER))
    axis = width / 2 if sizes.sheet.offset else 0
    known = sizes.has("a1", *length.TO_MOTOR) and not sizes.sheet.offset
    spans = (0, to_motor), (-width / 2, axis + width / 2), centred(width)
    return [*_output(sizes, flange), Solid("housing", spans, None, known)], axis


def _right_angle(sizes: _Sizes, motor_width: float) -> tuple[list[Solid], float]:
    """Return a right-angle gear unit, and the y of its motor's axis."""
    flange = sizes.need("gear_unit", "a1", sketched=1.1 * motor_width)
    reach = max(flange / 2, sizes.need("gear_unit", "m1", sketched=0))
    to_axis = sizes.need("gear_unit", "o", sketched=0.7 * flange)
    depth = sizes.need("gear_unit", "k1", sketched=to_axis + flange / 2)
    to_motor = sizes.need("geared_motor", *length.TO_MOTOR, sketched=reach + 0.6 * flange)
    # The angular stage lies round the motor's axis, and shows its size at the back.
    stage = 2 * (depth - to_axis)
    plate = sizes.optional("geared_motor", *_ADAPTER)
    adapter = max(motor_width, stage, plate)
    known = sizes.has("a1", "m1", "o", "k1")
    across = centred(max(2 * reach, adapter))
    solids = [
        *_output(sizes, flange),
        Solid("housing", (centred(2 * reach), (-depth, 0), across), None, known),
    ]
    rear_pilot = 0.0
    if sizes.listed("gear_unit", "f2"):
        rear_pilot = sizes.need("gear_unit", "b2", sketched=0.7 * flange)
        behind = -depth - sizes.need("gear_unit", "f2", sketched=0.03 * flange), -depth
        spans = centred(rear_pilot), behind, centred(rear_pilot)
        solids.append(Solid("pilot", spans, Y, sizes.has("b2", "f2")))
    if sizes.sheet.shaft_form == "hollow":
        solids.append(_shrink_disk(sizes, flange, depth, rear_pilot))
    if to_motor <= reach:
        text = _("The motor would begin inside the housing, so mp, m1 or a1 is in doubt.")
        sizes.gaps.append(Gap("mp", text))
        to_motor, known = 1.2 * reach, False
    known = known and sizes.has(*length.TO_MOTOR)
    low, high = centred(adapter, -to_axis)
    # Without a size of its own, the adapter keeps the housing's section too.
    section = ((low, high), centred(adapter)) if plate else ((low, max(high, 0)), across)
    solids.append(Solid("adapter", ((reach, to_motor), *section), None, known))
    if low < -depth - 1e-6 and rear_pilot / 2 < reach:
        # The tables do not say where the adapter begins to stand out behind the housing.
        step = (rear_pilot / 2, reach), (low, -depth), centred(adapter)
        solids.append(Solid("adapter", step, None, known))
    return solids, -to_axis


def _shrink_disk(sizes: _Sizes, flange: float, depth: float, rear_pilot: float) -> Solid:
    """Return the room behind the housing for a hollow shaft's end, its shrink disk and cover.

    The tables do not say where the shaft's lengths begin. Counted from the mounting face, they
    reach furthest.
    """
    lengths, diameters = ("ls", "lsa"), ("Dss", "Dsa")
    end = max(sizes.need("gear_unit", it, sketched=depth + 0.3 * flange) for it in lengths)
    width = max(rear_pilot, *(sizes.need("gear_unit", it, sketched=flange / 2) for it in diameters))
    known = sizes.has("k1", *lengths, *diameters)
    if end <= depth:
        sizes.gaps.append(Gap("lsa", _("lsa is not more than k1, so one of them is in doubt.")))
        end, known = depth + 0.3 * flange, False
    return Solid("shaft", (centred(width), (-end, -depth), centred(width)), Y, known)


def _output(sizes: _Sizes, flange: float) -> Iterator[Solid]:
    """Yield the pilot, the shaft and its key: what lies in front of the mounting face."""
    form = sizes.sheet.shaft_form
    pilot = sizes.need("gear_unit", "b1", sketched=0.75 * flange)
    if form == "solid":
        used = "d", "l"
        diameter = sizes.need("gear_unit", "d", sketched=flange / 4)
        free = sizes.need("gear_unit", "l", sketched=0.4 * flange)
        end = sizes.need("gear_unit", "i2", sketched=free + 0.1 * flange)
        # The pilot also covers the shaft's shoulder, whose diameter is not tabulated.
        shoulder = end - free
    else:
        used = "bf", "i3"
        diameter = sizes.need("gear_unit", "bf", sketched=0.7 * pilot) if form == "flange" else 0
        end = sizes.need("gear_unit", "i2", sketched=0.2 * flange)
        shoulder = sizes.need("gear_unit", "i3", sketched=0.7 * end)
    known = sizes.has("i2", *used)
    if not 0 < shoulder < end:
        text = _("{symbol} is not less than i2, so one of them is in doubt.")
        sizes.gaps.append(Gap(used[1], text.format(symbol=used[1])))
        shoulder, known = end / 2, False

    def placed(part: Part, out: Span, side: Span, z: Span, to_scale: bool) -> Solid:
        if sizes.sheet.right_angle:
            spans, axis = ((-side[1], -side[0]), out, z), Y
        else:
            spans, axis = ((-out[1], -out[0]), side, z), X
        return Solid(part, spans, None if part == "key" else axis, to_scale)

    yield placed("pilot", (0, shoulder), centred(pilot), centred(pilot), known and sizes.has("b1"))
    # The tables do not say which diameter a hollow shaft has in front. None exceeds the pilot.
    section = centred(diameter or pilot)
    yield placed("shaft", (shoulder, end), section, section, known)
    if form == "solid" and sizes.listed("gear_unit", "t", "u"):
        radius = diameter / 2
        top = sizes.need("gear_unit", "t", sketched=1.1 * diameter) - radius
        key = sizes.sheet.value("gear_unit", "u")
        printed = _KEY_WIDTH.match(key.value) if key else None
        width = float(printed[1]) if printed else 0
        if not 0 < width < diameter:
            sizes.lack("u", key.meaning if key else "")
        elif top > radius:
            seat = math.sqrt(radius**2 - (width / 2) ** 2), top
            yield placed("key", (shoulder, end), seat, centred(width), known and sizes.has("t"))
        else:
            text = _("t is not more than d, so one of them is in doubt.")
            sizes.gaps.append(Gap("t", text))


def _connectors(sizes: _Sizes, along: Span, width: float, axis: float) -> Iterator[Solid]:
    """Yield the space that the plug connectors may take, over the motor's whole length.

    An inline drive can be turned to suit. On a right-angle drive their side is an order option
    whose standard is not in the data, so all four sides are kept free.
    """
    half, height = width / 2, sizes.need("motor", "w1", sketched=0)
    if not sizes.has("w1", "g") or height <= half:
        return
    yield Solid("connectors", (along, (axis + half, axis + height), centred(width)))
    if sizes.sheet.right_angle:
        yield Solid("connectors", (along, (axis - height, axis - half), centred(width)))
        for z in ((half, height), (-height, -half)):
            yield Solid("connectors", (along, centred(width, axis), z))


def _unsettled(sheet: DimensionSheet) -> Iterator[Gap]:
    """Yield what may reach beyond the solids by an amount that the tables do not settle."""
    if sheet.offset:
        yield Gap("offset", _("The distance between the motor's and the output axis is not known."))
    if any(table.id == "oil_tank" for table in sheet.tables):
        yield Gap("hab", _("The tables do not settle where the oil expansion tank sits (hab)."))
    if sheet.shaft_form == "hollow" and not sheet.right_angle:
        text = _("The tables do not settle how far the hollow shaft stands out at the back (ls).")
        yield Gap("ls", text)
        return
    settled = (
        _ACCOUNTED_FOR | _OF_A_HOLLOW_SHAFT if sheet.shaft_form == "hollow" else _ACCOUNTED_FOR
    )
    for table in sheet.tables:
        for row in table.rows if table.id in ("gear_unit", "geared_motor") else ():
            if row.value_mm and row.symbol not in settled:
                text = _("The tables do not settle what {symbol} measures, and it may add space.")
                yield Gap(row.symbol, text.format(symbol=row.symbol))
