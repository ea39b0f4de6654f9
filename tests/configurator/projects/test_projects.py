import csv
import io

import pytest

from configurator.projects.differences import input_differences
from configurator.projects.models import Project, SavedSizing
from configurator.web import drafts
from tests.configurator.projects import scene
from tests.configurator.projects.scene import submit, words


@pytest.fixture
def project(sales):
    submit(sales, "/projects/new/", name="Palletizer", company="Müller GmbH", notes="Tight budget")
    project = Project.objects.get()
    scene.saved("Gripper", project=project, quantity=6)
    return project


def test_an_axis_added_from_a_project_is_saved_into_it(sales, project):
    token = sales.post(f"/projects/{project.pk}/add-axis/").url.split("/")[2]
    edited = drafts.store(drafts.load(token).with_fields(ambient_c=30))
    url = f"/s/{edited.token}/drives/{scene.KEY}/save/"
    assert f'<option value="{project.pk}" selected>' in sales.get(url).text
    submit(sales, url, name="Lift", quantity=2, place=project.pk)
    assert [axis.name for axis in project.axes.order_by("pk")] == ["Gripper", "Lift"]


def test_saving_can_start_a_project(sales):
    url, entries = f"{scene.drive_url()}save/", {"name": "X", "quantity": 1, "place": "new"}
    assert "Give the new project a name" in submit(sales, url, **entries).text
    form = scene.hidden(sales.get(url)) | entries | {"project_name": "Saw", "company": "Acme"}
    assert sales.post(url, form).url == sales.post(url, form).url
    assert Project.objects.get().axes.get().private_token is None


def test_a_visitor_cannot_save_into_a_project(client, project):
    submit(client, f"{scene.drive_url()}save/", name="X", quantity=1, place=project.pk)
    scene.upload(client, scene.CASE, place=project.pk)
    assert (project.axes.count(), SavedSizing.objects.count()) == (1, 3)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("pallet", True),
        ("MÜLLER", True),
        ("müller gripper", True),
        ("PE412SGR", True),
        ("müller crane", False),
        ("%", False),
        ("ü(.*", False),
        ("\0ü\\", False),
    ],
)
def test_search(sales, project, text, found):
    assert ("Palletizer" in sales.get("/projects/", {"q": text}).text) == found


def test_an_archived_project_leaves_the_list_and_comes_back(sales, project):
    sales.post(f"/projects/{project.pk}/archive/")
    assert "Palletizer" not in sales.get("/projects/").text
    assert "Archived (1 found)" in sales.get("/projects/?q=pallet").text
    assert "Palletizer" in sales.get("/projects/?view=archived").text
    sales.post(f"/projects/{project.pk}/restore/")
    assert "Palletizer" in sales.get("/projects/").text


def test_a_duplicate_is_independent_and_shares_no_link(sales, project):
    original = project.axes.get()
    sales.post(f"/axes/{original.pk}/share/")
    sales.post(f"/projects/{project.pk}/duplicate/")
    twin = Project.objects.get(name="Palletizer (copy)", company="Müller GmbH").axes.get()
    assert (twin.name, twin.quantity, twin.share_token) == ("Gripper", 6, None)
    submit(sales, scene.edit(sales, f"/axes/{twin.pk}/", ambient_c=30))
    assert (original.revisions.count(), twin.revisions.count()) == (1, 2)


def test_named_revisions_show_what_changed(sales, project):
    home = f"/axes/{project.axes.get().pk}/"
    submit(sales, scene.edit(sales, home, stop_torque_nm=380), revision_name="Hard stop")
    submit(sales, f"{home}name/?revision=1", name="Offer A")
    page = words(sales.get(f"{home}revisions/"))
    for text in (
        "Revision 1: Offer A",
        "Revision 2: Hard stop",
        "Stop torque 150 Nm 380 Nm",
        "Verdict Pass Fail",
        "Pass: 150 Nm against 190 Nm (79 %) Fail: 380 Nm against 190 Nm (200 %)",
    ):
        assert text in page
    assert "Stop torque 150 Nm" in words(sales.get(f"{home}?revision=1"))


def test_one_inserted_segment_is_one_difference():
    segments = scene.CASE["application"]["segments"]
    extra = {"duration_s": 2, "speed_rpm": 50, "torque_nm": 5}
    before, after = (
        scene.sizing(segments=rows).model_dump(mode="json")
        for rows in (segments, [segments[0], extra, *segments[1:]])
    )
    assert input_differences(before, after) == [
        ("Segments", "4", "5"),
        ("Segment 2", "–", "2 s, 50 rpm, 50 rpm, 5 Nm, 0 N, 0 N"),
    ]


def test_the_report_and_the_order_list_hold_every_axis_and_no_note(sales, project):
    scene.saved("Undecided", scene.sizing(drive=None), project=project)
    scene.change_drive(m2acc_nm=56)
    home = f"/projects/{project.pk}/"
    assert "verdict is: Fail" in sales.get(home).text
    listed = sales.get(f"{home}order-list.csv").content.decode("utf-8-sig")
    for text in (scene.pdf_words(sales.get(f"{home}pdf/")), listed):
        for expected in ("Gripper", "Undecided", scene.DESIGNATION, "verdict is: Fail"):
            assert expected in text
        assert "Tight budget" not in text
    assert "6" in next(row for row in csv.reader(io.StringIO(listed)) if "Gripper" in row)
    assert sales.get(f"{home}order-list.xlsx").content.startswith(b"PK")


def test_a_project_without_axes_exports(sales):
    home = f"/projects/{Project.objects.create(name='Empty').pk}/"
    assert "Empty" in scene.pdf_words(sales.get(f"{home}pdf/"))
    assert sales.get(f"{home}order-list.csv").status_code == 200


def test_long_lists_are_paged(sales):
    Project.objects.bulk_create(Project(name=f"Job {number}") for number in range(51))
    assert "Page 2 of 2" in sales.get("/projects/?page=2").text
    assert "Page 1 of 2" in sales.get(f"/projects/?page={'9' * 5000}").text


def test_an_archived_project_still_takes_the_axis_that_was_started_in_it(sales, project):
    token = sales.post(f"/projects/{project.pk}/add-axis/").url.split("/")[2]
    sales.post(f"/projects/{project.pk}/archive/")
    submit(sales, f"/s/{token}/save/", name="Lift", quantity=1, place=project.pk)
    assert project.axes.count() == 2
