"""The envelope routes. tests/cad/read_back.py reads the STEP files with Open CASCADE."""

import html
import io
import re
import subprocess
import sys
from collections import Counter
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf import bbox

from configurator.charts.schematic import captioned, schematic
from configurator.drives.dimensions.envelope import envelope_of
from configurator.drives.dimensions.sheet import catalog_sheet
from configurator.drives.snapshot import Variant
from configurator.inputs.choice import DriveChoice
from tests.support.applications import KS, PE, PHQK, shipped
from tests.support.commands import REPOSITORY
from tests.support.envelopes import shapes
from tests.support.orders import KS_THREE_STAGE, PE_ONE_STAGE, sizing, url_of

pytestmark = pytest.mark.django_db

NOTICE = "envelope for planning space, not the manufacturer"
PKX_IN_DOUBT = {"type": "P722_0200 KX501VF0010 MF EZ401U", "n1n_rpm": 3000, "shaft": "G"}


def get(client, drive, file_format="step", **more):
    query = {key: value for key, value in drive.items() if value and key != "ratings"}
    return client.get(f"/api/v1/drives/envelope.{file_format}", query | more)


def fields(reply):
    return [error["field"] for error in reply.json()["errors"]]


def drawing(reply):
    document = ezdxf.read(io.StringIO(reply.content.decode()))
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    return document.modelspace()


def side_view(space, layer):
    """Return the layer's first outline, which is that of the side view, as (x0, y0, x1, y1)."""
    box = bbox.extents(space.query(f'*[layer=="{layer}"]')[:1])
    return (*box.extmin.vec2, *box.extmax.vec2)


def sheet_of(drive, **options):
    return catalog_sheet(shipped(), DriveChoice(**drive), **options)


def test_a_step_file_names_its_solids_and_says_what_it_is(client):
    reply = get(client, PE_ONE_STAGE | {"shaft": "P"}, brake="true")
    assert reply["Content-Type"] == "model/step"
    assert reply["Content-Disposition"].endswith('EZ501U-brake-envelope.step"')
    assert NOTICE in reply.text
    assert "SI_UNIT(.MILLI.,.METRE.)" in reply.text
    solids = re.findall(r"MANIFOLD_SOLID_BREP\('(\w+)'", reply.text)
    assert solids == ["pilot", "shaft", "key", "housing", "motor", "connectors"]


@pytest.mark.parametrize(
    ("options", "motor_mm"),
    [({}, 93), ({"brake": "true"}, 147.5), ({"brake": "1", "optical_encoder": "1"}, 169.5)],
)
def test_an_inline_drawing_has_the_printed_sizes(client, options, motor_mm):
    space = drawing(get(client, PE_ONE_STAGE, "dxf", **options))
    assert side_view(space, "SHAFT") == (-46, -11, -10, 11)
    assert side_view(space, "PILOT") == (-10, -34, 0, 34)
    # The motor's 115 mm are wider than the flange's 90 mm.
    assert side_view(space, "HOUSING") == (0, -57.5, 90.5, 57.5)
    assert side_view(space, "MOTOR") == (90.5, -57.5, 90.5 + motor_mm, 57.5)
    assert side_view(space, "CONNECTORS") == (90.5, 57.5, 90.5 + motor_mm, 100)
    assert sorted(circle.dxf.radius for circle in space.query("CIRCLE")) == [11, 34]
    assert NOTICE in " ".join(text.dxf.text for text in space.query("TEXT"))


def test_a_right_angle_drawing_has_the_printed_sizes(client):
    space = drawing(get(client, KS | {"shaft": "G"}, "dxf"))
    assert side_view(space, "SHAFT") == (-16, 17.5, 16, 75.5)
    assert side_view(space, "HOUSING") == (-62.5, -120, 62.5, 0)
    assert side_view(space, "MOTOR") == (140, -62 - 49, 140 + 98, -62 + 49)
    assert sorted(circle.dxf.radius for circle in space.query("CIRCLE")) == [16, 45, 60]


def test_a_shrink_disk_gets_room_wherever_its_length_begins(client):
    space = drawing(get(client, KS | {"shaft": "S"}, "dxf"))
    outlines = [bbox.extents([it]) for it in space.query('*[layer=="SHAFT"]')]
    # KS502: b1 = 120, i3 = 15.5, i2 = 19.5; Dsa = 92 is more than b2 = 90; k1 = 120, lsa = 179.5.
    assert {(-60, 15.5, 60, 19.5), (-46, -179.5, 46, -120)} <= {
        (*it.extmin.vec2, *it.extmax.vec2) for it in outlines
    }
    assert "room for the shrink disk" in captioned(sheet_of(KS | {"shaft": "S"})).caption


def test_a_drawing_of_each_gear_unit_has_the_tabulated_length(client):
    for shape in {shape.query["type"].split(" EZ")[0]: shape for shape in shapes()}.values():
        space = drawing(get(client, shape.query, "dxf"))
        start = side_view(space, "HOUSING" if shape.right_angle else "SHAFT")[0]
        assert side_view(space, "MOTOR")[2] - start == pytest.approx(shape.length_mm)


@pytest.mark.parametrize("file_format", ["step", "dxf"])
@pytest.mark.parametrize(
    ("drive", "more", "missing"),
    [
        (PE, {}, {"a1", "b1", "d", "i2", "mp"}),
        (KS, {"cooling": "forced"}, {"g", "qp0", "mp"}),
        (KS_THREE_STAGE, {"position": "EL5"}, {"hab"}),
        (PHQK, {}, {"m", "n"}),
        (PKX_IN_DOUBT, {"bearing": "R", "data_sheet": "true"}, {"a6"}),
    ],
)
def test_no_file_is_offered_with_a_gap(client, file_format, drive, more, missing):
    reply = get(client, drive, file_format, **more)
    assert reply.status_code == 404
    assert missing <= set(fields(reply))
    assert all(error["field"] in error["message"] for error in reply.json()["errors"])


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"type": "KS502_0201 EZ401U"}, "type"),
        ({"type": "no drive"}, "type"),
        ({"n1n_rpm": "1234"}, "n1n_rpm"),
        ({"n1n_rpm": "nan"}, "n1n_rpm"),
        ({"shaft": "X"}, "shaft"),
        ({"housing": "F"}, "housing"),
        ({"brake": "perhaps"}, "brake"),
        ({"break": "true"}, "break"),
    ],
)
def test_bad_input_is_named(client, change, field):
    reply = get(client, KS, **change)
    assert (reply.status_code, fields(reply)) == (422, [field])


def test_a_family_without_rows_needs_no_flag(client):
    drive = {"type": "PH731_0050 KX701VF0010 MF EZ703U", "n1n_rpm": 3000, "shaft": "F"}
    assert get(client, drive, bearing="S").status_code == 200


def test_the_variants_with_an_envelope_are_those_that_the_manual_counts():
    snapshot, every, offered = shipped(), Counter(), Counter()
    read_back = {
        (re.sub(r"(_|VF)\d{4}", "", it.query["type"]), it.query["shaft"]) for it in shapes()
    }
    for drive in snapshot.data.drives:
        for load in snapshot.loads_of(drive.family, drive.size):
            whole = not envelope_of(catalog_sheet(snapshot, Variant(drive, load).choice)).gaps
            assert whole == ((re.sub(r"(_|VF)\d{4}", "", drive.type), load.shaft) in read_back)
            every[drive.family] += 1
            offered[drive.family] += whole
    manual = (REPOSITORY / "docs/envelope.md").read_text()
    for family, count in every.items():
        assert f"| {family} | {offered[family]} of {count} |" in manual


@pytest.mark.parametrize(
    ("table", "symbol", "value"),
    [
        ("gear_unit", "l", "80"),
        ("gear_unit", "t", "30"),
        ("gear_unit", "u", "?"),
        ("gear_unit", "b1", "0"),
        ("geared_motor", "mp", "14"),
        ("motor", "w1", ""),
    ],
)
def test_a_slip_in_the_data_is_a_gap_and_still_draws(table, symbol, value):
    stored = sheet_of(KS | {"shaft": "P"}).model_dump()
    rows = next(it["rows"] for it in stored["tables"] if it["id"] == table)
    row = next(row for row in rows if row["symbol"] == symbol)
    row.update(value=value, nominal_mm=float(value) if value.isdigit() else None)
    sheet = type(sheet_of(KS)).model_validate(stored)
    assert [gap.symbol for gap in envelope_of(sheet).gaps] == [symbol]
    assert not re.search(r'(width|height)="-', schematic(sheet))


def test_the_schematic_is_to_scale_and_dashes_what_is_not():
    def boxes(sheet):
        return {it.get("data-part"): it for it in ElementTree.fromstring(schematic(sheet))}

    drawn = boxes(sheet_of(PE_ONE_STAGE, brake=True))
    scale = float(drawn["motor"].get("width")) / 147.5
    for part, size in (("shaft", (36, 22)), ("pilot", (10, 68)), ("motor", (147.5, 115))):
        on_paper = [float(drawn[part].get(side)) / scale for side in ("width", "height")]
        assert on_paper == pytest.approx(size, abs=0.02)
    assert "Dashed" not in captioned(sheet_of(PE_ONE_STAGE)).caption
    dashed = {
        part for part, it in boxes(sheet_of(PE)).items() if it.get("stroke-dasharray") == "5 4"
    }
    assert dashed - {"key"} == {"shaft", "pilot", "housing"}
    assert "Dashed parts are not to scale" in captioned(sheet_of(PE)).caption


@pytest.mark.parametrize("drive", [PE_ONE_STAGE, KS])
def test_the_page_links_the_files_as_ordered(client, drive):
    document = sizing(drive)
    order = document.order.model_copy(update={"brake": True})
    page = client.get(url_of("dimensions:sheet", document.model_copy(update={"order": order}))).text
    assert NOTICE in page
    links = re.findall(r'href="(/api/v1/drives/envelope[^"]+)"', page)
    assert len(links) == 2
    for link in links:
        assert "-brake-envelope." in client.get(html.unescape(link))["Content-Disposition"]


def test_the_page_names_what_is_missing_and_links_nothing(client):
    page = client.get(url_of("dimensions:sheet", sizing(PE))).text
    assert "i2 (Mounting face to shaft end) is not in the catalog data." in page
    assert "/api/v1/drives/envelope" not in page


def test_ezdxf_is_not_imported_at_start_up():
    program = "import configurator.report.cad.dxf, sys; sys.exit('ezdxf' in sys.modules)"
    subprocess.run([sys.executable, "-c", program], cwd=REPOSITORY, check=True)
