"""Open CASCADE reads every distinct STEP shape. `make test-cad` runs this; `make test` does not."""

import math
from collections import defaultdict

import pytest
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer

from tests.support.envelopes import shapes

pytestmark = pytest.mark.django_db

BY_GEAR_UNIT = defaultdict(list)
for _shape in shapes():
    BY_GEAR_UNIT[f"{_shape.query['type'].split(' EZ')[0]} {_shape.query['shaft']}"].append(_shape)


def solids_in(path):
    """Return each solid as (x0, x1, y0, y1, z0, z1, volume), having checked that it is valid."""
    reader = STEPControl_Reader()
    assert reader.ReadFile(str(path)) == IFSelect_RetDone
    assert reader.TransferRoots() == 1
    whole = reader.OneShape()
    assert BRepCheck_Analyzer(whole).IsValid()
    found, explorer = [], TopExp_Explorer(whole, TopAbs_SOLID)
    while explorer.More():
        box, mass = Bnd_Box(), GProp_GProps()
        BRepBndLib.Add_s(explorer.Current(), box, False)
        BRepGProp.VolumeProperties_s(explorer.Current(), mass)
        ends = zip(box.CornerMin().Coord(), box.CornerMax().Coord(), strict=True)
        found.append((*(end for pair in ends for end in pair), mass.Mass()))
        explorer.Next()
    assert len(found) == path.read_text().count("MANIFOLD_SOLID_BREP")
    assert all(solid[-1] > 0 for solid in found)
    return found


def cylinder(shape, diameter, start, end):
    """Return a cylinder on the output axis, between two distances in front of the mounting face."""
    across = -diameter / 2, diameter / 2
    spans = (*across, start, end) if shape.right_angle else (-end, -start, *across)
    volume = math.pi / 4 * diameter**2 * (end - start)
    return pytest.approx((*spans, *across, volume), abs=1e-3)


def holds(solids, x, y, z):
    """Tell whether one solid holds the box with these spans."""
    return any(
        all(it[2 * i] - 1e-3 <= lo and hi <= it[2 * i + 1] + 1e-3 for i, (lo, hi) in enumerate(box))
        for it in solids
        for box in [(x, y, z)]
    )


def assert_tabulated_size(shape, solids):
    mm = shape.mm
    shoulder = mm["i2"] - mm["l"] if "d" in mm else mm["i3"]
    assert cylinder(shape, mm.get("d") or mm.get("bf") or mm["b1"], shoulder, mm["i2"]) in solids
    assert cylinder(shape, mm["b1"], 0, shoulder) in solids
    half, axis, end = mm["g"] / 2, -mm.get("o", 0), mm["mp"] + mm["q"]
    motor = mm["mp"], end, axis - half, axis + half, -half, half, mm["q"] * mm["g"] ** 2
    assert pytest.approx(motor, abs=1e-3) in solids
    length = max(it[1] for it in solids) - min(it[0] for it in solids)
    assert length == pytest.approx(shape.length_mm, abs=1e-3)
    assert holds(solids, (mm["mp"], end), (axis + half, axis + mm["w1"]), (-half, half))
    flange = -mm["a1"] / 2, mm["a1"] / 2
    if shape.right_angle:
        assert holds(solids, (-mm["m1"], flange[1]), (-mm["k1"], 0), flange)
        plate = max(half, mm.get("a6", 0) / 2)
        assert holds(
            solids, (flange[1] + 15, mm["mp"]), (axis - plate, axis + plate), (-plate, plate)
        )
    else:
        assert holds(solids, (0, mm["mp"]), flange, flange)
    if "f2" in mm:
        assert cylinder(shape, mm["b2"], -mm["k1"] - mm["f2"], -mm["k1"]) in solids
    if "lsa" in mm:
        assert cylinder(shape, max(mm["b2"], mm["Dsa"]), -mm["lsa"], -mm["k1"]) in solids
    if "t" in mm:
        top = mm["t"] - mm["d"] / 2
        assert pytest.approx(top, abs=1e-3) in [
            -it[0] if shape.right_angle else it[3] for it in solids
        ]


@pytest.mark.parametrize("gear_unit", BY_GEAR_UNIT)
def test_every_shape_is_valid_and_has_the_tabulated_size(client, tmp_path, gear_unit):
    path = tmp_path / "envelope.step"
    for shape in BY_GEAR_UNIT[gear_unit]:
        reply = client.get("/api/v1/drives/envelope.step", shape.query)
        assert reply.status_code == 200, (shape.query, reply.json())
        path.write_bytes(reply.content)
        assert_tabulated_size(shape, solids_in(path))
