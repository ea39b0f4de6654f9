import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.auth.models import Permission

from catalog import review
from catalog.models import Change, Drive, Family, Motor, RunTimeFactor, ShaftLoad
from catalog.reading import read_catalog
from catalog.records import VerdictChange
from catalog.revision import current_revision
from catalog.tables import TABLES

pytestmark = pytest.mark.django_db

PE = "/admin/catalog/family/PE/change/"
DRIVES = "/admin/catalog/drive/"
NEW_DRIVE = {
    **{"type": "pe412 0250 ez401u", "n1n_rpm": "3000", "n2n_rpm": "120", "m2n_nm": "66,5"},
    **{"m20_nm": "71", "a_th": "4", "s": "1", "m2acc_nm": "100", "m2not_nm": "190", "ratio": "25"},
    **{"exact_ratio": "25/1", "n1max_db_rpm": "3400", "n1max_zb_rpm": "6000", "j1_kgcm2": "1,1"},
}


def drive():
    return Drive.objects.get(type="PE412_0200 EZ401U", n1n_rpm=3000)


def drive_url():
    return f"{DRIVES}{drive().pk}/change/"


def revert_page(editor, change=None):
    return editor.get(f"/admin/catalog/change/{(change or Change.objects.first()).pk}/revert/")


@pytest.fixture
def a_verdict_changes(monkeypatch):
    def impact(before, after):
        assert before.revision == current_revision() != after.revision
        return [VerdictChange("Sizing 7", "PE412SGR0200 EZ401U", "pass", "fail")]

    monkeypatch.setattr(review, "import_string", lambda name: impact)


def test_every_model_is_registered_and_every_field_has_help():
    assert all(map(admin.site.is_registered, apps.get_app_config("catalog").get_models()))
    assert all(field.help_text for table in TABLES.values() for field in table.fields.values())


@pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)
def test_each_table_has_its_pages_and_a_form_with_all_columns(editor, table):
    base = f"/admin/catalog/{table.model._meta.model_name}/"
    for page in ("", "?q=PE", "?q=%00", "?family__code__exact=%00", "import/", "export.xlsx"):
        assert editor.get(base + page, follow=True).status_code == 200
    fields = editor.form(editor.get(base + "add/")).values
    flags = {name for name, field in table.fields.items() if field.get_default() is False}
    assert set(table.fields) - flags - set(fields) <= {"family", "motor", "n1n_rpm", "cooling"}


def test_search_finds_an_order_code_and_filters_narrow_the_list(editor):
    assert editor.get(DRIVES, {"q": "pe412sgr0200ez401u"}).context["cl"].result_count == 2
    filtered = editor.get(DRIVES, {"gear_unit": "PE211", "motor": "EZ301U", "n1n_rpm": 3000})
    assert filtered.context["cl"].result_count == 2


def test_a_figure_column_sorts(editor):
    assert 'class="sortable column-number"' in editor.get(DRIVES).text
    # The ninth column is M2acc.
    assert editor.get(DRIVES, {"o": "-9"}).context["cl"].result_list[0].m2acc_nm == 43000


def test_an_edit_records_who_and_what_and_can_be_reverted(editor):
    shipped = current_revision()
    assert editor.change(drive_url(), m2acc_nm="118,5").status_code == 302
    assert (drive().m2acc_nm, Change.objects.first().author) == (118.5, "erika")
    history = editor.get(drive_url().replace("change", "history")).text
    assert "M2acc [Nm]: <del>120</del> → <ins>118.5</ins>" in history
    editor.confirm(revert_page(editor))
    assert current_revision() == shipped
    assert Change.objects.first().summary.startswith("Revert change")


@pytest.mark.parametrize("code", ["PE", "KS", "PKX", "PHQK", "PHKX"])
def test_saving_a_family_untouched_changes_nothing(editor, code):
    before = current_revision()
    assert editor.save(PE.replace("PE", code)).status_code == 302
    assert current_revision() == before


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"m2n_nm": "0"}, "Must be above 0."),
        ({"m2n_nm": "nan"}, "is not a number"),
        ({"m2n_nm": "1e999"}, "too large"),
        ({"m2not_nm": "1,500"}, "can mean 1.5 or 1500"),
        ({"m2acc_nm": "191"}, "M2acc cannot be above M2NOT."),
        ({"ratio": "25"}, "i is 25, but the type says 20."),
        ({"exact_ratio": "2\0"}, "Null characters"),
    ],
)
def test_a_refused_edit_says_why_and_keeps_what_was_typed(editor, values, message):
    before = current_revision()
    response = editor.save(drive_url(), **values, mass_kg="8,4")
    form = editor.form(response)
    assert message in response.text
    assert (form.values["mass_kg"], "_confirm" in form.buttons) == ("8,4", False)
    assert current_revision() == before


def test_a_warning_waits_for_a_confirmation_of_exactly_those_values(editor):
    warned = editor.save(drive_url(), m2n_nm="530")
    assert "Is the decimal point right?" in warned.text
    assert "successfully" not in warned.text
    assert editor.confirm(warned, m2n_nm="5300").status_code == 200
    assert drive().m2n_nm == 53
    assert editor.confirm(warned).status_code == 302
    assert drive().m2n_nm == 530


def test_a_new_drive_is_stored_in_the_tables_form_and_only_once(editor):
    assert editor.change(f"{DRIVES}add/", **NEW_DRIVE).status_code == 302
    added = Drive.objects.get(type="PE412_0250 EZ401U", n1n_rpm=3000)
    assert (added.family_id, added.m2n_nm, added.exact_ratio) == ("PE", 66.5, "")
    assert "already exists" in editor.save(f"{DRIVES}add/", **NEW_DRIVE).text
    editor.confirm(revert_page(editor))
    assert Drive.objects.get(pk=added.pk).withdrawn


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"runtimefactor_set-2-DELETE": "on"}, "gap from 16 to 24 h"),
        ({"runtimefactor_set-0-up_to_hours": "16"}, "duplicate"),
        ({"shaftload_set-0-DELETE": "on", "shaftload_set-4-DELETE": "on"}, "no shaft-load table"),
    ],
)
def test_inlines_are_validated_together(editor, values, message):
    before = current_revision()
    assert message in editor.save(PE, **values).text
    assert current_revision() == before


def test_a_family_edit_with_its_inlines_is_one_change(editor):
    shipped = current_revision()
    values = {"runtimefactor_set-2-factor": "1.25", "feature_set-0-DELETE": "on"}
    editor.change(PE, thermal_k0="0,9", **values)
    assert Change.objects.first().rows.count() == 3
    assert "1.25" in editor.get("/admin/catalog/family/PE/history/").text
    editor.confirm(revert_page(editor))
    assert current_revision() == shipped


def test_a_deleted_family_comes_back_whole(editor):
    shipped = current_revision()
    editor.confirm(editor.client.post("/admin/catalog/family/PHKX/delete/", {"post": "yes"}))
    assert not Family.objects.filter(code="PHKX").exists()
    editor.confirm(revert_page(editor))
    assert current_revision() == shipped


def test_a_deletion_that_leaves_a_gap_is_refused(editor):
    band = RunTimeFactor.objects.get(family="KS", up_to_hours=24)
    response = editor.client.post(f"/admin/catalog/runtimefactor/{band.pk}/delete/", {"post": "y"})
    assert "gap from 16 to 24 h" in response.text
    selected = list(ShaftLoad.objects.filter(family="PHQK").values_list("pk", flat=True))
    action = {"action": "delete_selected", "post": "yes", "_selected_action": selected}
    assert "no shaft-load table" in editor.client.post("/admin/catalog/shaftload/", action).text
    assert ShaftLoad.objects.filter(family="PHQK").count() == 8


@pytest.mark.parametrize("path", ["form", "inline", "action", "import", "revert"])
def test_every_path_shows_the_impact_first(editor, a_verdict_changes, path):
    Drive.objects.filter(pk=drive().pk).update(mass_kg=8.4)
    before = current_revision()
    response = {
        "form": lambda: editor.save(drive_url(), m2acc_nm="100"),
        "inline": lambda: editor.save(PE, **{"runtimefactor_set-2-factor": "1.3"}),
        "action": lambda: editor.client.post(
            DRIVES, {"action": "withdraw", "index": 0, "_selected_action": drive().pk}
        ),
        "import": lambda: editor.paste("type\tn1N\tM2acc\nPE412_0200 EZ401U\t3000\t100"),
        "revert": lambda: revert_page(editor),
    }[path]()
    assert "1 saved sizing would change its verdict" in response.text
    assert "Sizing 7" in response.text
    assert current_revision() == before
    assert editor.confirm(response).status_code == 302
    assert current_revision() != before


def test_a_preview_is_not_applied_to_a_catalog_that_has_moved_on(editor):
    previewed = editor.paste("type\tn1N\tM2acc\nPE412_0200 EZ401U\t3000\t130")
    Drive.objects.filter(pk=drive().pk).update(m2not_nm=125)
    assert "changed since the preview" in editor.get(editor.confirm(previewed).url).text
    assert drive().m2acc_nm == 120


def test_a_form_left_open_does_not_silently_undo_another_edit(editor):
    stale = editor.form(editor.get(drive_url())).values
    editor.change(drive_url(), m2acc_nm="110")
    response = editor.client.post(drive_url(), stale | {"mass_kg": "8.4"})
    assert "erika changed M2acc [Nm] after you opened this page" in response.text
    assert drive().m2acc_nm == 110


def test_a_revert_keeps_later_edits_of_other_values_and_names_the_rest(editor):
    editor.change(drive_url(), m2acc_nm="110")
    first = Change.objects.first()
    editor.change(drive_url(), m2acc_nm="115", mass_kg="8.4")
    page = revert_page(editor, first)
    assert "M2acc [Nm] is now 115" in page.text
    editor.confirm(page)
    assert (drive().m2acc_nm, drive().mass_kg) == (120, 8.4)


def test_a_motor_is_entered_with_its_curve_and_shows_in_the_coverage(editor):
    curve = {"0-speed_rpm": "0", "0-torque_nm": "3", "1-speed_rpm": "3000", "1-torque_nm": "2,8"}
    points = {f"curvepoint_set-{name}": value for name, value in curve.items()}
    editor.change(
        "/admin/catalog/motor/add/?motor=EZ401U&n1n_rpm=3000", peak_torque_nm="8.5", **points
    )
    (motor,) = read_catalog().motors
    assert (motor.peak_torque_nm, motor.curve) == (8.5, ((0, 3), (3000, 2.8)))
    assert "curve entered, peak entered" in editor.get("/admin/catalog/family/coverage/").text
    editor.confirm(revert_page(editor))
    assert not Motor.objects.exists()


def test_imported_motor_data_replaces_the_estimates_in_the_calculation(editor):
    def motor_checks():
        segments = [{"duration_s": 9, "speed_rpm": 75, "torque_nm": 20}]
        conditions = {"position": "EL1", "ambient_c": 20, "hours_per_day": 8}
        choice = {"type": drive().type, "n1n_rpm": 3000, "shaft": "G", "bearing": "R"}
        body = {"application": conditions | {"segments": segments}, "drive": choice}
        reply = editor.client.post("/api/v1/check", body, "application/json").json()
        found = {check["id"]: check for check in reply["checks"]}
        return [(found[id]["estimated"], found[id]["limit"]) for id in ("motor_rms", "motor_peak")]

    assert [estimated for estimated, _ in motor_checks()] == [True, True]
    editor.confirm(editor.paste("motor;n1N;Mmax\nEZ401U;3000;8,5", "motor"))
    editor.confirm(editor.paste("motor;n1N;n;M\nEZ401U;3000;0;3,1\nEZ401U;3000;3000;2,7", "motor"))
    assert motor_checks() == [(False, pytest.approx(2.9)), (False, 8.5)]


def test_nobody_deletes_a_drive(client, admin_user):
    client.force_login(admin_user, "django.contrib.auth.backends.ModelBackend")
    assert client.post(f"{DRIVES}{drive().pk}/delete/", {"post": "yes"}).status_code == 403
    client.post(DRIVES, {"action": "delete_selected", "post": "y", "_selected_action": drive().pk})
    assert Drive.objects.count() == 471


@pytest.mark.parametrize("outsider", ["anonymous", "customer", "staff", "viewer"])
def test_only_editors_change_anything(editor, django_user_model, outsider):
    editor.change(drive_url(), mass_kg="8.4")
    sealed = editor.form(revert_page(editor)).values
    posts = {
        drive_url(): editor.form(editor.get(drive_url())).values | {"mass_kg": "8.5"},
        DRIVES: {"action": "withdraw", "index": 0, "_selected_action": drive().pk},
        f"{DRIVES}import/": sealed,
        f"/admin/catalog/change/{Change.objects.first().pk}/revert/": sealed,
        "/admin/catalog/family/PHKX/delete/": {"post": "yes"},
    }
    client, before = editor.client, current_revision()
    client.logout()
    if outsider != "anonymous":
        user = django_user_model.objects.create(username="otto", is_staff=outsider != "customer")
        if outsider == "viewer":
            user.user_permissions.set(Permission.objects.filter(codename__startswith="view_"))
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    for url, values in posts.items():
        client.post(url, values)
    assert current_revision() == before
    assert (client.get(f"{DRIVES}export.csv").status_code == 200) == (outsider == "viewer")


@pytest.mark.parametrize("pk", ["9" * 30, "x"])
def test_an_impossible_id_is_not_found(editor, pk):
    for page in (f"change/{pk}/revert/", f"change/{pk}/change/", f"drive/{pk}/history/"):
        assert editor.get(f"/admin/catalog/{page}", follow=True).status_code == 404
    response = editor.client.post(DRIVES, {"action": "withdraw", "_selected_action": pk})
    assert response.status_code == 302


def test_the_change_log_offers_to_revert_all_but_the_first_load(editor):
    Drive.objects.filter(type="PE412_0200 EZ401U", n1n_rpm=3000).update(mass_kg=8.5)
    page = editor.get("/admin/catalog/change/").text
    assert page.count("/revert/") == 1
    assert f"/admin/catalog/change/{Change.objects.first().pk}/revert/" in page


def test_the_preview_counts_doubtful_rows_and_explains_a_respelled_type(editor, phkx_rows):
    page = editor.paste(phkx_rows.read_text(encoding="utf-8")).text
    assert "1 to check" in page
    assert "PH1032F0180 KX801VF0020 MF EZ805U as PH1032_0180 KX801VF0020 MF EZ805U" in page


def test_a_huge_id_in_a_list_is_no_server_error(editor):
    url, huge = "/admin/catalog/drive/", "9" * 30
    assert editor.get(url, {"id__in": huge}).status_code < 500
    selected = {"action": "withdraw", "index": 0, "_selected_action": huge}
    assert editor.client.post(url, selected).status_code < 500


def test_a_rating_typed_with_a_unit_is_stored_in_the_columns_own(editor):
    typed = NEW_DRIVE | {"m2not_nm": "0,19 kNm", "j1_kgcm2": "0.00011 kg·m²"}
    assert "unit of force" in editor.save(f"{DRIVES}add/", **typed | {"m2acc_nm": "100 N"}).text
    assert editor.change(f"{DRIVES}add/", **typed).status_code == 302
    added = Drive.objects.get(type="PE412_0250 EZ401U", n1n_rpm=3000)
    assert (added.m2not_nm, added.j1_kgcm2) == (190, 1.1)
