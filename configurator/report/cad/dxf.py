"""Boxes and cylinders as a DXF drawing: three views at full size in mm, with a layer per part."""

import io
import textwrap
from collections.abc import Sequence

from configurator.drives.dimensions.solids import Solid, X, Y, Z, bounds

_GAP_MM = 60
_TEXT_MM = 5
_LINE_LENGTH = 80
# AutoCAD's colour numbers: 7 is black or white, against the background.
_COLOURS = {"shaft": 1, "key": 1, "pilot": 5, "motor": 3, "connectors": 8}


def dxf_file(name: str, sentences: Sequence[str], solids: Sequence[Solid]) -> bytes:
    """Return the file. The side view keeps x and y, and the others follow in first angle."""
    # The import takes longer than a sizing, and only the process that does the jobs needs it.
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    document = new("R2010", units=MM)
    space = document.modelspace()
    for part in dict.fromkeys(solid.part for solid in solids):
        document.layers.add(part.upper(), color=_COLOURS.get(part, 7))
    document.layers.add("NOTES")
    (left, right), (low, high), (back, front) = bounds(solids)
    below, beside = low - _GAP_MM + back, right + _GAP_MM - back
    # Drawn last, the connectors' outlines would cover the motor's.
    for solid in sorted(solids, key=lambda solid: solid.part != "connectors"):
        x, y, z = solid.spans
        layer = {"layer": solid.part.upper()}
        for line_of_sight, (u0, u1), (v0, v1) in (
            (Z, x, y),
            (Y, x, (below - z[1], below - z[0])),
            (X, (beside + z[0], beside + z[1]), y),
        ):
            if solid.round_about == line_of_sight:
                space.add_circle(((u0 + u1) / 2, (v0 + v1) / 2), (u1 - u0) / 2, dxfattribs=layer)
            else:
                corners = (u0, v0), (u1, v0), (u1, v1), (u0, v1)
                space.add_lwpolyline(corners, close=True, dxfattribs=layer)
    lines = [name, *(line for it in sentences for line in textwrap.wrap(it, _LINE_LENGTH))]
    top = high + 2 * _TEXT_MM * (len(lines) + 1)
    for row, line in enumerate(lines):
        text = space.add_text(line, height=_TEXT_MM, dxfattribs={"layer": "NOTES"})
        text.set_placement((left, top - 2 * _TEXT_MM * row))
    # Opens with all of it in sight.
    width, height = beside + front - left, top - (below - front)
    document.set_modelspace_vport(1.2 * max(width, height), (left + width / 2, top - height / 2))
    written = io.StringIO()
    document.write(written)
    return document.encode(written.getvalue())
