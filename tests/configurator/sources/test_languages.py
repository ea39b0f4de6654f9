"""Machines, files and the optimiser, as readers of German and of US units meet them."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from configurator.cycles.files import ReadOptions, read_cycle
from configurator.cycles.machines import Machine, derive_cycle
from configurator.cycles.machines.cam_table import read_cam_table
from configurator.cycles.segment import Segment
from configurator.cycles.segment_table import TEMPLATE, write_segments
from configurator.inputs.machine_cards import MECHANISMS
from configurator.readers import writing_for
from configurator.web import drafts
from configurator.web.steps.examples import EXAMPLES
from tabular.errors import AmbiguityError, TableError
from tabular.phrases import recorded, spoken
from tabular.reader import PROGRAM, STORAGE, Reader
from tabular.typed import SHOWN_IN
from tests.support import traces
from tests.support.german import METRIC, english_in, texts_of

GERMAN_US = Reader("de", "us")
READERS = [PROGRAM, Reader("de"), Reader("en", "us"), GERMAN_US]
HEADER = "Dauer [s];Drehzahl [1/min];Moment [lbf·in]\n"
TRACE = traces.table(header="Zeit [s],Drehzahl [1/min],Moment [lbf·in]")
MOVE = {"distance_mm": 500, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
BELT = {"kind": "belt", "mass_kg": 100, "diameter_mm": 100, "moves": [MOVE]}


def switch(client, reader):
    client.cookies.load({"django_language": reader.language, "units": reader.units})
    return client


@pytest.fixture
def german(client, db):
    return switch(client, GERMAN_US)


def foreign(response):
    """Return what a page shows in English or in metric units."""
    texts = texts_of(re.search("<main.*</main>", response.text, re.DOTALL)[0])
    return english_in(texts) + [text for text in texts if METRIC.search(text)]


@pytest.mark.parametrize("kind", MECHANISMS)
def test_the_machine_page(german, kind):
    sent = {"shown": kind, "kind": kind, "action": "add_part:tube"}
    assert foreign(german.post("/s/new/machine/", sent, follow=True)) == []
    faulty = sent | {"diameter_mm": "0", "rod_mm": "1", "moves-0-accel_time_s": "99"}
    assert foreign(german.post("/s/new/machine/", faulty, follow=True)) == []


@pytest.mark.parametrize(
    ("way", "text", "choices"),
    [
        ("file", "", ""),
        ("file", "Hallo", ""),
        ("file", f"Titel\n{HEADER}0,5;140;12,5\n", ""),
        ("file", f"{HEADER}0,5;140;\n", ""),
        ("file", f"{HEADER}1,500;140;12\n", ""),
        ("file", "Dauer;Drehzahl;Moment\n1;2;3\n", ""),
        ("file", "a;b;c\n1;2;3\n", "kind=segments&skip_rows=x"),
        ("trace", TRACE, "action=use"),
        ("trace", TRACE, "side=motor"),
        ("trace", TRACE, "side=output&torque_unit=%25"),
        ("trace", TRACE, "side=output&speed_dead_band_rpm=500"),
    ],
    ids=lambda value: value[:20],
)
def test_the_upload_and_review_pages(german, way, text, choices):
    page = german.post(f"/s/new/{way}/", {"pasted": text})
    if page.status_code == 303:
        page = german.get(f"{page['Location']}?{choices}")
    assert foreign(page) == []


def test_the_optimisers_pages(german):
    assert foreign(german.get("/s/new/smaller/")) == []
    page = german.get(f"/s/{drafts.store(EXAMPLES['gantry'].draft()).token}/smaller/")
    assert "Ein kleinerer Antrieb genügt" in page.text
    assert foreign(page) == []


def test_a_drafts_source_reads_in_the_language_chosen_later(german):
    file = SimpleUploadedFile("{hub}.csv", f"{HEADER}0,5;140;12,5\n".encode())
    review = german.post("/s/new/file/", {"file": file})["Location"]
    from_file = german.post(review, {"action": "use"})["Location"]
    sent = {"shown": "hoist", "kind": "hoist", "action": "use"}
    from_machine = german.post("/s/new/machine/", sent)["Location"]
    assert "Aus der Maschine: Hubwerk." in german.get(from_machine).text
    english = switch(german, PROGRAM)
    assert "From “{hub}.csv”." in english.get(from_file).text
    assert "From the machine: Hoist." in english.get(from_machine).text


@pytest.mark.parametrize(("units", "unit", "end_mm"), [("si", "mm", 10), ("us", "inches", 254)])
def test_a_cam_table_without_a_unit_is_read_in_the_one_that_the_page_names(
    client, db, units, unit, end_mm
):
    page = switch(client, Reader("en", units)).get("/s/new/machine/?kind=belt")
    assert f"Positions without a unit are read in {unit}." in page.text
    sent = {SHOWN_IN: re.search(f'name="{SHOWN_IN}" value="([^"]*)"', page.text)[1]}
    sent |= {"shown": "belt", "moves-0-profile": "cam", "moves-0-move_time_s": "2", "action": "use"}
    table = "0;0\n1;5\n2;10"
    file = SimpleUploadedFile("cam.csv", table.encode())
    for cam in ({"moves-0-cam": table}, {"moves-0-file": file}):
        token = client.post("/s/new/machine/", sent | cam)["Location"].split("/")[2]
        assert drafts.load(token).extras.machine["moves"][0]["cam"][-1][1] == pytest.approx(end_mm)


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("mark", ".,")
def test_a_cam_table_in_doubt_says_what_to_write_and_is_then_read(reader, mark):
    table = f"0;0\n90;1{mark}250\n180;2{mark}500\n360;0"
    with writing_for(reader), pytest.raises(TableError, match=" 1250") as question:
        read_cam_table(table.encode(), "in")
    advised = re.search(r"1[.,]2500", str(question.value))[0]
    mended = read_cam_table(table.replace(f"1{mark}250", advised).encode(), "in")
    assert [position for _master, position in mended.points] == [0, 1.25, 2.5, 0]


def test_a_cam_files_refusal_reads_in_the_language_chosen_later(german):
    sent = {"shown": "belt", "moves-0-file": SimpleUploadedFile("cam.csv", b"0;0\n1;5\n2;x")}
    url = german.post("/s/new/machine/", sent)["Location"]
    assert "Zeile 3, Spalte B: " in german.get(url).text
    assert "Row 3, column B: “x”" in switch(german, PROGRAM).get(url).text


@pytest.mark.parametrize("reader", READERS)
def test_a_column_without_a_unit_is_asked_about(reader):
    with writing_for(reader), pytest.raises(AmbiguityError) as question:
        read_cycle(b"Dauer [s];Drehzahl [1/min];Moment\n1;140;12\n", "cycle.csv")
    assert question.value.option == "torque_unit"


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
@pytest.mark.parametrize("writer", READERS)
def test_an_export_reads_back_alike_for_every_reader(writer, file_format):
    still = {"speed_start_rpm": 0, "speed_end_rpm": 0}
    held = Segment(duration_s=1, torque_nm=1234.56789012, axial_force_n=-5, braked=True, **still)
    # Alone, 1,125 could be a thousand times as much.
    doubtful = Segment(duration_s=1.125, speed_start_rpm=1, speed_end_rpm=1, torque_nm=0)
    for segments in ([*TEMPLATE, held], [doubtful]):
        with writing_for(writer):
            data = write_segments(segments, file_format)
        for reader in READERS:
            with writing_for(reader):
                assert read_cycle(data, "cycle").segments == segments


def test_the_template_names_the_readers_units(german):
    header, first, *_others = german.get("/cycle-template/").content.decode().splitlines()
    assert "Drehmoment [lbf·in];Radialkraft [lbf]" in header
    # 70 Nm / 0.112984829 = 619.552, and 900 N / 4.44822162 = 202.328.
    assert re.fullmatch(r"0,2;0;140;619,552\d*;202,328\d*;0", first)


def test_a_large_traces_remarks_are_not_kept_for_the_next_reader():
    data = ("# " + "x" * 100 + "\n") * 11_000
    data = (traces.table(speed=traces.SPEED[::-1], time=traces.TIME[::-1]) + data).encode()
    for reader, words in [(PROGRAM, "newest sample"), (GERMAN_US, "neueste Messwert")]:
        with writing_for(reader):
            assert words in " ".join(read_cycle(data, "trace", ReadOptions()).remarks)


def test_a_machines_stored_remark_follows_the_reader():
    with writing_for(STORAGE):
        stored = recorded(derive_cycle(Machine.model_validate(BELT)).remarks)
    # 100 kg reach 1/3 m/s in 0.5 s with 66.67 N, or 14.99 lbf.
    assert "66.67 N in each strand" in spoken(stored)[0]
    with writing_for(GERMAN_US):
        assert "14,99 lbf je Trum" in spoken(stored)[0]


def test_a_least_size_is_rounded_up_in_inches():
    crank = {"kind": "slider_crank", "crank_mm": 99, "rod_mm": 50}
    crank["moves"] = [{"angle_deg": 360, "move_time_s": 1}]
    # 1.01 · 99 mm are 3.936614 in.
    with writing_for(GERMAN_US), pytest.raises(ValueError, match="mindestens 3,93662 in"):
        Machine.model_validate(crank)
