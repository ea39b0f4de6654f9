"""The page that imports a chapter of the printed catalog, or some of its tables."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.admin import pages
from catalog.admin.forms import ImportForm, SpelledField
from catalog.chapters.previewing import preview_chapter
from catalog.chapters.reading import Answers, is_printed
from catalog.content import Content
from catalog.exchange.importing import ImportPreview
from catalog.tables import FAMILIES, Table

if TYPE_CHECKING:
    from catalog.admin.base import ModelAdmin

_LAYOUTS = {
    "": gettext_lazy("As the text says"),
    "inline": gettext_lazy("Inline"),
    "right_angle": gettext_lazy("Right-angle"),
    "offset": gettext_lazy("Offset"),
}


def _family_field(column: str, label: Any, help_text: Any) -> SpelledField:
    field = FAMILIES.fields[column]
    return SpelledField(
        column=field, label=label, help_text=help_text, required=False, validators=field.validators
    )


class ChapterForm(ImportForm):
    family = _family_field(
        "code",
        gettext_lazy("Family"),
        gettext_lazy("Its short name, such as PE. Needed only for a table that names no type."),
    )
    name = _family_field(
        "name", gettext_lazy("Name"), gettext_lazy("What the family is, in a few words.")
    )
    layout = forms.ChoiceField(label=gettext_lazy("Layout"), choices=_LAYOUTS, required=False)
    motor_dimensions_from = _family_field(
        "motor_dimensions_from",
        gettext_lazy("Motor dimensions from"),
        gettext_lazy("A family whose motors are mounted alike, if the text has no motor table."),
    )

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["file"].label = _("File")
        self.fields["file"].help_text = _("The chapter's text, or a workbook with its tables.")
        self.fields["pasted"].label = _("Or paste the text")
        self.fields["pasted"].help_text = _("Keep each table's caption and headings with it.")

    def clean(self) -> None:
        super().clean()
        pasted = self.cleaned_data.get("pasted", "").strip()
        if len(self.cleaned_data.get("file", [])) + bool(pasted) > 1:
            raise ValidationError(_("Give one chapter at a time: one file, or pasted text."))

    def preview(self, content: Content, likely: Table) -> ImportPreview:
        given = self.cleaned_data
        cells = {name: given[name] for name in ("name", "motor_dimensions_from") if given[name]}
        if layout := given["layout"]:
            cells |= {it: "yes" if it == layout else "no" for it in ("right_angle", "offset")}
        [upload] = self.uploads()
        return preview_chapter(content, upload, Answers(given["family"], cells, self.options()))


def chapter_page(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    return pages.upload_page(admin, request, ChapterForm, "chapter", _("Import a chapter"))


def import_or_chapter_page(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    """Answer a list's import page, or the chapter page if a chapter's tables were sent to it."""
    form = ImportForm(request.POST, request.FILES)
    uploads = form.uploads() if form.is_valid() else []
    for file in request.FILES.getlist("file"):
        file.seek(0)
    if len(uploads) == 1 and is_printed(uploads[0].data, form.options()):
        return chapter_page(admin, request)
    return pages.import_page(admin, request)
