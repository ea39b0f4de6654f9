"""Charts, dimensions, orders, spreadsheets and PDFs in German and in US units.

1 in is 25.4 mm, 1 lb is 0.45359237 kg, 1 lbf is 4.448222 N, and 1 Nm is 8.850746 lbf·in.
"""

import csv
import io
import re

import pytest
from django.urls import reverse
from python_calamine import CalamineWorkbook

from catalog.models import Drive
from configurator.charts.chart import Axis, Chart, Series
from configurator.charts.choice import Point, mass_reserve_chart
from configurator.charts.drive import over_time, radial_force_charts, torque_speed_plane
from configurator.charts.motion import motion_charts
from configurator.charts.schematic import captioned, schematic
from configurator.drives.assessment import assess
from configurator.drives.dimensions.envelope import envelope_of
from configurator.drives.dimensions.sheet import Dimension, OverallSize, dimension_sheet
from configurator.drives.dimensions.suspect_values import doubt_about
from configurator.projects.storing import StoredSizing, freeze
from configurator.readers import writing_for
from configurator.report.axis import ReportAxis
from configurator.report.drawing import plot_svg
from configurator.report.formulas import formula_tree
from configurator.report.lists import order_list
from configurator.report.records import Result
from configurator.web import drafts
from configurator.web.drive_links import variant_url
from tabular.reader import Reader
from tests.configurator.report.test_pages import REPORTS, format_1_axis, hoist_with_open_points
from tests.configurator.report.test_pdf import Pages, axis, printed
from tests.support.applications import KS, PE, PHKX, PHQK, PKX, segment, shipped
from tests.support.german import METRIC, english_in, texts_of
from tests.support.orders import BUSY, KS_THREE_STAGE, sizing, url_of

GERMAN, AMERICAN, BOTH = Reader("de", "si"), Reader("en", "us"), Reader("de", "us")
LOADED = sizing(KS, segment(1, 20, 10, radial=500), segment(1, 0))
# A fit stays metric, and the N of n1N or M2N is no unit.
EXEMPT = re.compile(r"[A-Za-z]+\d+\smm|[nM]\s?\dN")


def assessed(given):
    return assess(shipped(), given.application, given.drive, given.order)


def stored(given):
    """Return an axis as the current reader gets it from the database."""
    return ReportAxis("X", given, StoredSizing(freeze(shipped(), given)).report)


def visit_as_german_with_us_units(client):
    client.cookies.load({"django_language": "de", "units": "us"})


def test_a_chart_converts_each_series_by_its_own_axis():
    lines = [Series("", "solid", "#000000", [0, None, 254], [20, None, 100], at) for at in (0, 1)]
    axes = [Axis("A", "rpm"), Axis("B", "Nm", end=100, mark=10)]
    chart = Chart("", "over_time", 200, Axis("X", "mm"), axes, lines)
    with writing_for(BOTH):
        figure = chart.figure
    (speed, torque), layout = figure["data"], figure["layout"]
    assert (speed["x"], speed["y"]) == ([0, None, 10], [20, None, 100])
    assert torque["y"] == [177.0149, None, 885.0746]
    titles = [layout[key]["title"]["text"] for key in ("xaxis", "yaxis", "yaxis2")]
    assert titles == ["X (in)", "A (min⁻¹)", "B (lbf·in)"]
    assert (layout["yaxis2"]["range"], layout["shapes"][0]["y0"]) == ([0, 885.0746], 88.5075)
    assert (layout["separators"], chart.figure["layout"]["separators"]) == (", ", ". ")
    assert chart.figure["data"][1]["y"] == [20, None, 100]


def test_hover_texts_and_tables_are_in_the_unit_of_their_axis():
    hoist = hoist_with_open_points().sizing
    with writing_for(AMERICAN):
        (markers,) = mass_reserve_chart([Point("meets", "A", "a", 10, 30)], None).figure["data"]
        assert markers["x"] == [22.0462]
        assert " lb, " in markers["hovertemplate"]
        found = assessed(LOADED)
        cycle, plane = over_time(found), torque_speed_plane(found)
        assert (cycle.header[-1], cycle.rows[0][-1]) == ("Torque (lbf·in)", "88.51")
        # The catalog gives M2acc = 160 Nm and M2NOT = 300 Nm.
        assert ("Acceleration limit M2acc", "", "", "±1416") in cycle.rows
        assert ("Emergency limit M2NOT", "", "2655") in plane.rows
        by_distance, _by_speed = radial_force_charts(found)
        assert by_distance.rows[-2] == ("Your peak force (lbf)", "", "", "", "112.4")
        # The hoist lifts by 1200 mm in 3 s, with ramps of 0.4 s: 1.2 / 2.6 m/s is 90.85 ft/min.
        motion, _torque = motion_charts(hoist.application.machine, assessed(hoist).duty.cycle)
        assert motion.header[1:4] == ["Travel (in)", "Time (s)", "Top speed (ft/min)"]
        assert motion.rows[0][1:4] == ["47.24", "3", "90.85"]


def test_stored_dimensions_read_in_inches_but_fits_and_threads_stay_metric():
    with writing_for(BOTH):
        sheet = stored(LOADED).result.drive.dimensions
        length = sheet.size("length")
        # 62.5 + 140 + 98 = 300.5 mm
        assert (length.sum_text, length.text) == ("2,461 + 5,512 + 3,858", "11,831 in")
        assert sheet.value("motor", "g").text == "□3,858 in"
        assert sheet.value("gear_unit", "d").text == "Ø32 k6 mm"
        assert sheet.value("gear_unit", "s2").text == "M12"
        picture = schematic(sheet)
        assert "m1 = 2,461<" in picture
        assert "d = Ø32 k6 mm" in picture
        assert "Maße in Zoll" in captioned(sheet).caption
        shape = envelope_of(sheet).solids
    assert shape == envelope_of(dimension_sheet(assessed(LOADED), LOADED.order)).solids
    with writing_for(GERMAN):
        assert (length.sum_text, length.text) == ("62,5 + 140 + 98", "300,5 mm")
        assert "Maße in Millimetern" in captioned(sheet).caption


def test_dimensions_that_the_release_stored_stay_in_millimetres():
    row = Dimension(symbol="m1", value="62.5", unit="mm")
    size = OverallSize(id="", name="", span="", value_mm=98.5, formula="", numbers="62.5 + 36")
    with writing_for(AMERICAN):
        assert (row.shown, row.text, row.value_mm) == ("62.5", "62.5 mm", 62.5)
        assert (size.sum_text, size.text) == ("62.5 + 36", "98.5 mm")
        assert "in millimetres" in captioned(format_1_axis().result.drive.dimensions).caption


def test_a_doubt_is_worded_anew_for_each_reader():
    snapshot = shipped()
    cell = next(it for it in snapshot.data.dimensions if "353 mm" in doubt_about(snapshot, it))
    with writing_for(BOTH):
        assert "Die Tabelle nennt 13,9 in" in doubt_about(snapshot, cell)


def test_a_plot_keeps_its_figures_and_its_unit_together():
    # As an exported file holds it: with finished words.
    exported = Result.model_validate_json(axis(LOADED).result.model_dump_json())
    with writing_for(AMERICAN):
        new, old = (
            plot_svg(result.drive.plots[0], 400, 200)
            for result in (exported, format_1_axis().result)
        )
    # M2NOT = 300 Nm is 2655 lbf·in.
    assert ">Output torque (lbf·in)<" in new
    assert ">3000<" in new
    assert ">Output torque (Nm)<" in old
    assert ">1000<" not in old


def test_a_formula_takes_decimal_commas():
    assert formula_tree("1,5 / 2") == ["fraction", ["number", "1,5"], ["number", "2"]]


def test_a_german_order_list_has_numbers_that_a_german_excel_reads():
    with writing_for(BOTH):
        axes = [stored(LOADED)]
        text, book = order_list(axes, "csv").decode("utf-8-sig"), order_list(axes, "xlsx")
    (row,) = csv.DictReader(io.StringIO(text), delimiter=";")
    header, cells = (
        CalamineWorkbook.from_filelike(io.BytesIO(book)).get_sheet_by_index(0).to_python()
    )
    pounds = dict(zip(header, cells, strict=True))["Masse je Stück (lb)"]
    # The catalog gives 16 kg. A fourth decimal keeps the comma from being read as grouping.
    assert (pounds, row["Masse je Stück (lb)"]) == (35.274, "35,2740")
    assert english_in([*row, *row.values()], ["shipped"]) == []


@pytest.mark.django_db
def test_the_result_list_is_converted_under_its_headings(client):
    visit_as_german_with_us_units(client)
    url = reverse("report:results", args=[drafts.store(drafts.from_sizing(LOADED)).token])
    text = client.get(url, {"format": "csv", "family": "KS"}).content.decode("utf-8-sig")
    rows = csv.DictReader(io.StringIO(text), delimiter=";")
    row = next(it for it in rows if it["Typenbezeichnung"] == "KS502GF0200 EZ401U")
    assert (row["M2acc (lbf·in)"], row["Länge (in)"]) == ("1416,12", "11,8307")
    assert english_in([*row, *row.values()]) == []
    assert not METRIC.search(EXEMPT.sub("", " ".join(row)))


@pytest.mark.django_db
@pytest.mark.parametrize(
    "given",
    [
        sizing(KS_THREE_STAGE, *BUSY, position="EL5", order={"seal": "NBR", "plug_side": 1}),
        sizing(PKX, order={"brake": True, "optical_encoder": True}),
        sizing(PE, segment(1, 20, 900, radial=500), cooling="forced"),
        sizing(PHKX),
        sizing(PHQK),
    ],
)
def test_the_order_and_dimension_pages_have_no_english_and_no_metric_size(client, given):
    visit_as_german_with_us_units(client)
    order = url_of("ordering:order", given)
    pages = [client.get(url_of("dimensions:sheet", given)), client.get(order)]
    pages.append(client.post(order, {"brake": "x"}))
    assert [page.status_code for page in pages] == [200, 200, 422]
    texts = [text for page in pages for text in texts_of(page.text)]
    # "Axial" is German too.
    assert english_in(texts, ["axial"]) == []
    # The catalog's own sentence on the shaft's alignment gives a tolerance.
    sizes = (EXEMPT.sub("", text) for text in texts if "Fluchtabweichung" not in text)
    assert [text for text in sizes if METRIC.search(text)] == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["two axes", "hoist", "failing", "no drive"])
def test_a_german_report_takes_no_more_pages_and_has_no_english(name):
    axes, count = REPORTS[name]
    with writing_for(BOTH):
        pages = list(printed(*(stored(it.sizing) for it in axes()), title="Bericht"))
    assert len(pages) == count
    # pypdf reads every hyphen as a soft one, once the document has one.
    text = re.sub("- ?(?=[a-zäöü])", "", " ".join(pages).replace("\u00ad", "-"))
    assert english_in(text.split(), ["shipped"]) == []
    assert "lbf·in" in text
    assert not METRIC.search(EXEMPT.sub("", text).replace("0,03 mm", ""))


@pytest.mark.slow
def test_a_result_of_the_release_prints_in_english_and_si_even_beside_a_new_one():
    with writing_for(BOTH):
        alone = " ".join(printed(format_1_axis()))
        mixed = printed(stored(LOADED), format_1_axis())
    assert "Peak torque 70 Nm" in alone
    assert "Page 1 of 3" in alone
    assert "lbf" not in alone
    assert "Spitzendrehmoment 88,51 lbf·in" in mixed[1]
    assert "Peak torque 70 Nm" in mixed[-3]


@pytest.mark.slow
@pytest.mark.django_db
@pytest.mark.parametrize("family", ["PE", "PKX", "PHQK"])
def test_a_german_data_sheet_is_one_page(client, family):
    visit_as_german_with_us_units(client)
    variant = next(it for it in reversed(shipped().listed) if it.drive.family == family)
    Drive.objects.filter(type=variant.drive.type).update(withdrawn=True)
    (page,) = Pages(client.get(variant_url(variant.choice, "finder:data_sheet")).content)
    assert "Hauptabmessungen" in page
    assert "lbf·in" in page
