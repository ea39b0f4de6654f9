"""The admin heads shaft loads with their family's reference speed."""

import pytest

from catalog.models import Family, ShaftLoad

LIST = "/admin/catalog/shaftload/"


@pytest.fixture
def load(editor):
    Family.objects.filter(code="PE").update(shaft_reference_rpm=20)
    return ShaftLoad.objects.filter(family="PE").first()


def test_forms_and_a_familys_list_name_the_speed(editor, load):
    for url, speed in (
        (f"{LIST}{load.pk}/change/", 20),
        ("/admin/catalog/family/PE/change/", 20),
        ("/admin/catalog/family/KS/change/", 100),
        (f"{LIST}?family__code__exact=PE", 20),
        (f"{LIST}?family__code__exact=KS", 100),
    ):
        page = editor.get(url).text
        for heading in (f"F2ax{speed} [N]", f"F2rad{speed} [N]", f"M2k{speed} [Nm]"):
            assert heading in page, url
        assert "F2ax [N]" not in page
        assert "F2rad,acc [N]" in page


def test_a_list_of_several_speeds_gives_each_rows_own(editor, load):
    page = editor.get(LIST).text
    assert "F2ax [N]" in page
    assert all(f'reference_speed">{speed}<' in page for speed in (20, 100))


def test_the_review_names_the_speed_and_a_typed_unit_is_converted(editor, load):
    review = editor.save(f"{LIST}{load.pk}/change/", f2ax100_n="0.45 kN")
    assert "F2ax20 [N]: <del>" in review.text
    assert "F2ax [N]" not in review.text
    editor.confirm(review)
    load.refresh_from_db()
    assert load.f2ax100_n == 450


def test_an_imports_preview_names_the_speed(editor, load):
    row = f"PE;{load.size};{load.shaft};{load.bearing};450"
    page = editor.paste(f"family;size;shaft;bearing;F2ax\n{row}").text
    assert "F2ax20 [N]: <del>" in page
    assert "F2ax [N]" not in page
