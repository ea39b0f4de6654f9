import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.projects.files import MOST_BYTES, FileError, read_file, write_file
from configurator.projects.models import Revision, SavedSizing
from configurator.projects.storing import StoredSizing
from tests.configurator.projects import scene
from tests.configurator.projects.scene import upload, words

FILE = write_file("Größe 1", scene.sizing().model_dump(mode="json"), None, "r1")
TEXT = json.dumps(json.loads(FILE), ensure_ascii=False, indent=2)


def changed(**keys):
    return json.dumps(json.loads(FILE) | keys).encode()


def test_a_download_loads_again_with_the_same_inputs_and_result(client, db):
    file = client.get(f"{scene.drive_url()}download/")
    content = file.json()
    assert (content["format"], content["format_version"]) == ("gearwise-sizing", 2)
    assert content["catalog_revision"]
    checks = {check["id"]: check["limit"] for check in content["result"]["checks"]}
    expected = {name: check["limit"] for name, check in scene.CASE["expected"]["checks"].items()}
    assert checks == pytest.approx(expected, rel=1e-5)

    home = upload(client, file.content).url
    assert "got the result that the file states" in client.get(home).text
    assert client.get(f"{home}download/").content == file.content


def test_the_largest_sizing_loads_again(client, db):
    segments = [
        {
            "duration_s": 0.01 + n / 7e6,
            "speed_start_rpm": -100 - n / 701,
            "speed_end_rpm": -100 - n / 703,
            "torque_nm": -10 - n / 907,
            "radial_force_n": -300 - n / 911,
            "axial_force_n": -100 - n / 919,
        }
        for n in range(10_000)
    ]
    largest = scene.sizing(segments=segments)
    file = client.get(f"{scene.drive_url(largest)}download/")
    resaved = json.dumps(file.json(), indent=4).replace("\n", "\r\n").encode("utf-16")
    page = client.get(upload(client, resaved).url)
    assert "first 50 of 10000 segments" in page.text
    revision = Revision.objects.get()
    assert StoredSizing(revision).sizing == largest
    assert len(revision.inputs) + len(revision.report) < 600_000


def test_a_files_own_verdict_is_never_taken_for_ours(client, sales):
    overloaded = scene.sizing(emergency_stop={"torque_nm": 380})
    content = client.get(f"{scene.drive_url(overloaded)}download/").json()
    content["result"] |= {"status": "pass", "summary": "Certified.", "designation": "FORGED"}
    home = upload(client, content).url
    assert "not verified Calculated on loading Verdict Pass Fail" in words(client.get(home))

    client.post(f"{home}share/")
    quote = scene.ask(client, f"{home}quote/")
    assert (quote.verdict, quote.kind) == ("fail", "question")
    for text in (
        scene.pdf_words(client.get(f"{home}pdf/")),
        client.get(f"{home}download/").text,
        client.get(f"/v/{scene.newest_sizing().share_token}/").text,
        sales.get(f"/inbox/{quote.pk}/").text,
    ):
        assert scene.DESIGNATION in text
        assert "FORGED" not in text
        assert "Certified" not in text


def test_a_file_opens_when_its_drive_is_gone(client, db):
    file = client.get(f"{scene.drive_url()}download/").content
    scene.remove_drive()
    home = upload(client, file).url
    page = words(client.get(home))
    assert "Verdict Pass No result" in page
    assert "PE412_0200 EZ401U" in page
    assert "no row for this type" in scene.pdf_words(client.get(f"{home}pdf/"))


def test_a_bad_file_stores_nothing(client, db):
    reply = upload(client, FILE[:200])
    assert reply.status_code == 422
    assert "not valid JSON at line" in reply.text
    assert not SavedSizing.objects.exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_reads_alike_however_an_editor_saved_it(encoding):
    loaded = read_file(TEXT.replace("\n", "\r\n").encode(encoding))
    assert (loaded.name, loaded.sizing) == ("Größe 1", scene.sizing())


def test_the_apis_forms_load_too():
    assert read_file(json.dumps(scene.CASE).encode()).sizing == scene.sizing()
    alone = json.dumps(scene.CASE["application"]).encode()
    assert read_file(alone).sizing == scene.sizing(drive=None)


def test_a_machine_is_stored_with_the_segments_it_gives():
    move = {"angle_deg": 360, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
    machine = {"kind": "rotary", "inertia_kgm2": 1, "moves": [move]}
    application = {"position": "EL1", "ambient_c": 20, "hours_per_day": 8, "machine": machine}
    loaded = read_file(json.dumps(application).encode()).sizing
    # One turn in 1.5 s at full speed.
    assert loaded.application.segments[0].speed_end_rpm == pytest.approx(40)
    assert loaded.machine.kind == "rotary"


def test_a_damaged_result_costs_only_the_comparison():
    loaded = read_file(changed(result={"status": "splendid"}))
    assert (loaded.sizing, loaded.claimed) == (scene.sizing(), None)
    assert "damaged" in loaded.remarks[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"duration_s;torque_nm\n1;2", "not a Gearwise sizing"),
        (b"%PDF-1.7\0\xff\xfe\0\0\x01", "not a Gearwise sizing"),
        (b'{"a":' * 100_000, "not a Gearwise sizing"),
        (changed(format="other"), "not a Gearwise sizing"),
        (changed(format_version=3), "newer version"),
        (changed(method_version=1.5), "method_version: Must be a whole number"),
        (changed(format_version="1"), "format_version: Must be a whole number"),
        (changed(inputs=None), "inputs: Must be an object"),
        (FILE.replace(b"70.0", b"NaN"), "segments.0.torque_nm: Must be a finite number"),
        (FILE.replace(b"70.0", b"9" * 5000), "segments.0.torque_nm: Must be a finite number"),
        (FILE.replace(b"70.0", b'"70"'), "segments.0.torque_nm: Must be a number"),
        (FILE.replace(b"70.0", b'70, "torque_nm": 7'), "“torque_nm” is given twice"),
        (FILE.replace(b"25.0", b"45"), "0 to 40 °C"),
        (FILE + b" " * MOST_BYTES, "limit of 16 MB"),
    ],
    ids=range(14),
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(FileError, match=cause):
        read_file(data)


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 1)):
            yield from places(value[key], (*path, key))


ODD = [None, True, -1, 0, 1e308, 10**400, "", "\0", "\ud800", "<b>", [], {}, {"\ud800\0": 1}]


def test_no_value_anywhere_in_a_file_gives_a_server_error(client, db):
    file = client.get(f"{scene.drive_url()}download/").content

    @given(st.sampled_from(list(places(json.loads(file)))[1:]), st.sampled_from(ODD))
    def check(path, odd):
        content = holder = json.loads(file)
        for key in path[:-1]:
            holder = holder[key]
        holder[path[-1]] = odd
        reply = upload(client, content)
        assert reply.status_code == 422 or client.get(reply.url).status_code == 200

    check()
