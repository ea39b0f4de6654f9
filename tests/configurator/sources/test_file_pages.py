from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from configurator.sources.cleanup import remove_stale_uploads
from configurator.sources.models import Upload
from configurator.web import drafts
from tests.support.workbooks import SAVED

pytestmark = pytest.mark.usefixtures("db")

TABLE = "Dauer [ms];Drehzahl [1/min];Moment [Nm]\n500;140;12,5\n"
TRACE = "time_s,speed_rpm,torque_nm\n0,1000,2\n1,1000,2\n2,1000,2\n"


def upload(client, data, way="file", name="cycle.csv", token="new"):
    data = data.encode() if isinstance(data, str) else data
    return client.post(f"/s/{token}/{way}/", {"file": SimpleUploadedFile(name, data)})


def use(client, url, **choices):
    response = client.post(url, {"action": "use", **choices})
    return drafts.load(response["Location"].split("/")[2]) if response.status_code == 302 else None


def test_a_file_is_previewed_and_then_becomes_the_segments(client):
    url = upload(client, TABLE, name="<i>Förderer.csv")["Location"]
    page = client.get(url).text
    assert "duration, ms" in page
    assert "&lt;i&gt;Förderer.csv" in page
    assert use(client, url).segments == [[0.5, 140, 140, 12.5, 0, 0]]


def test_the_user_can_correct_a_column_and_a_unit(client):
    url = client.post("/s/new/file/", {"pasted": TABLE})["Location"]
    draft = use(
        client,
        url,
        duration_unit="s",
        speed_column="C",
        speed_unit="rpm",
        torque_column="B",
        torque_unit="Nm",
    )
    assert draft.segments == [[500, 12.5, 12.5, 140, 0, 0]]


def test_a_question_holds_the_file_back_until_it_is_answered(client):
    url = upload(client, "duration_s;speed_rpm;torque_nm\n1;2;1,500")["Location"]
    assert client.get(url).context["asked"] == "decimal"
    assert use(client, url) is None
    assert use(client, url, decimal="point").segments[0][3] == 1500


def test_a_workbook_waits_until_its_hidden_row_is_counted_or_left_out(client):
    url = upload(client, (SAVED / "hidden_row.xlsx").read_bytes())["Location"]
    page = client.get(url).text
    assert "The sheet has hidden rows: 6." in page
    assert 'name="hidden_rows"' in page
    assert use(client, url) is None
    assert use(client, url, hidden_rows="keep").segments[-1] == [1, 140, 140, 400, 0, 0]


def test_a_bad_row_is_named_and_can_be_left_out_or_edited(client):
    url = client.post("/s/new/file/", {"pasted": f"{TABLE}1;2;<script>"})["Location"]
    page = client.get(url).text
    assert "Row 3, column C" in page
    assert "&lt;script&gt;" in page
    assert len(use(client, url, skip_rows="3").segments) == 1
    back, key, _ = url.rsplit("/", 2)
    assert "500;140;12,5" in client.get(f"{back}/?edit={key}").text


def test_a_trace_needs_its_side_and_a_motor_its_old_drive(client):
    url = upload(client, TRACE, "trace")["Location"]
    assert use(client, url) is None
    assert use(client, url, side="motor", ratio="10") is None
    draft = use(
        client, url, side="motor", ratio="10", efficiency="0,9", inertia_kgcm2="5", end_s="1"
    )
    assert draft.segments == [[1, 100, 100, 18, 0, 0]]


def test_a_cycle_that_never_moves_is_not_handed_over(client):
    url = upload(client, TABLE.replace("140", "0"))["Location"]
    assert "never moves" in client.get(url).text
    assert use(client, url) is None


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "empty"),
        (lambda: b"%PDF-1.4", "is a PDF"),
        (lambda: TRACE.encode() + b"1,1,1\n" * 999_998, "1,000,000"),
        (lambda: bytes(50 * 2**20 + 1), "50 MB"),
    ],
)
def test_what_cannot_be_read_is_refused_and_not_stored(client, make, message):
    response = upload(client, make(), "trace")
    assert response.status_code == 422
    assert message in response.context["error"]
    assert not Upload.objects.exists()


@pytest.mark.parametrize("text", ["\x00", "1e999", "-1", "9" * 5000, "none", "%", "segments", "A"])
def test_no_choice_breaks_the_review(client, text):
    url = upload(client, TRACE, "trace")["Location"]
    names = "kind decimal encoding delimiter sheet skip_rows side start_s ratio speed_column"
    for name in [*names.split(), "time_column", "torque_unit", "speed_dead_band_rpm"]:
        assert client.get(url, {name: text}).status_code == 200


def test_an_upload_opens_only_with_its_draft_and_expires(client):
    url = upload(client, TABLE)["Location"]
    assert client.get(url.replace(url.split("/")[2], "new")).status_code == 404
    assert remove_stale_uploads() == 0
    Upload.objects.update(created=timezone.now() - timedelta(hours=25))
    assert "no longer stored" in client.get(url).text
    assert remove_stale_uploads() == 1


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
def test_the_export_and_the_template_import_again(client, file_format):
    exported = client.get("/s/new/export/", {"format": file_format})
    assert f"cycle.{file_format}" in exported["Content-Disposition"]
    assert (
        use(client, upload(client, exported.content)["Location"]).segments
        == drafts.STARTER.segments
    )
    template = client.get("/cycle-template/", {"format": file_format}).content
    assert len(use(client, upload(client, template)["Location"]).segments) == 4


def test_a_faulty_cycle_is_not_exported(client):
    draft = drafts.store(drafts.Draft([["x", 0, 1, 1, 0, 0]], {}))
    assert client.get(f"/s/{draft.token}/export/")["Location"].endswith("/cycle/")
    assert client.get("/s/new/export/?format=pdf").status_code == 404
