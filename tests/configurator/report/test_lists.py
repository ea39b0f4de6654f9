import pytest

from configurator.report.axis import ReportAxis
from configurator.report.lists import order_list
from configurator.report.result import result_of
from configurator.web.downloads import download
from tabular.reading import read_table
from tests.support.applications import KS, segment, shipped
from tests.support.orders import BUSY, sizing

FORMATS = pytest.mark.parametrize("file_format", ["csv", "xlsx"])


def records(content):
    table = read_table(content)
    headings = [heading.text for heading in table.headings]
    return [dict(zip(headings, row.cells, strict=True)) for row in table.rows]


def axis(name, given, **more):
    return ReportAxis(name, given, result_of(shipped(), given), **more)


@FORMATS
def test_an_order_list_has_a_row_an_axis(file_format):
    axes = [
        axis("=1+1", sizing(KS, *BUSY, position="EL3"), quantity=3),
        axis("Lift", sizing(KS, segment(1, 20, 5000)), remark="The catalog has changed."),
        axis("Idle", sizing(None)),
    ]
    passing, failing, undecided = records(order_list(axes, file_format))
    assert {
        "Axis": "=1+1",
        "Quantity": "3",
        "Designation": "KS502GF0200 EZ401U",
        "Status": "Pass",
        "Warning": "",
        "Installation position": "EL3 (side 3 faces down)",
        "Output shaft seal": "FKM",
    }.items() <= passing.items()
    assert failing["Warning"].startswith("The catalog has changed. Do not order")
    assert (undecided["Status"], undecided["Designation"]) == ("No drive chosen", "")


def test_a_name_is_no_formula_in_csv():
    assert b"\n'=1+1," in order_list([axis("=1+1", sizing(KS))], "csv")


def test_a_slight_excess_does_not_read_as_100():
    # The rating of KS502_0200 for an emergency stop is 300 Nm.
    given = sizing(KS, emergency_stop={"torque_nm": 300.01})
    (row,) = records(order_list([axis("", given)], "csv"))
    assert (row["Status"], row["Utilisation (%)"]) == ("Fail", "100.1")


@FORMATS
@pytest.mark.django_db
def test_the_result_list_follows_the_filters_and_the_order(client, file_format):
    query = {"format": file_format, "family": "PKX", "failing": "1", "sort": "-mass"}
    rows = records(client.get("/s/new/results/export/", query).content)
    assert len(rows) == 132
    assert (rows[0]["Mass (kg)"], rows[-1]["Mass (kg)"]) == ("128", "90")
    assert {row["Emergency stop"] for row in rows} == {"not checked"}


@pytest.mark.django_db
def test_failing_drives_are_left_out_unless_asked_for(client):
    rows = records(client.get("/s/new/results/export/?format=csv").content)
    assert {row["Status"] for row in rows} == {"Pass", "Review"}


@pytest.mark.django_db
def test_an_unknown_format_is_refused(client):
    response = client.get("/s/new/results/export/?format=doc")
    assert response.status_code == 400
    assert "as csv or as xlsx" in response.text


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ('a"\r\nb/../c\0\ud800', 'filename="a-b-c.pdf"'),
        ("", 'filename="gearwise.pdf"'),
        ("x" * 500, f'filename="{"x" * 60}.pdf"'),
        ("轴", "filename*=utf-8''%E8%BD%B4.pdf"),
    ],
)
def test_any_name_gives_a_harmless_file_name(name, expected):
    assert download(b"", name, "pdf")["Content-Disposition"] == f"attachment; {expected}"
