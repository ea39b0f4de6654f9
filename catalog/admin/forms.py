"""Form fields that read numbers and codes as the importer does."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop, pgettext_lazy

from catalog.content import Content
from catalog.designations import DesignationError
from catalog.exchange.importing import ImportPreview, ImportRules, Upload, preview_import
from catalog.models import Drive
from catalog.reading import family_records
from catalog.revision import read_consistently
from catalog.spelling import stored_drive, stored_fraction, stored_text
from catalog.summaries import phrase
from catalog.tables import Table
from catalog.wording import in_english, with_readers_mark
from tabular.cells import DECIMALS
from tabular.decoding import ENCODINGS
from tabular.delimited import DELIMITERS
from tabular.errors import MAX_BYTES
from tabular.headings import read_heading
from tabular.numbers import NumberError, format_number
from tabular.reading import TableOptions
from tabular.typed import read_quantity, received
from tabular.workbook import HIDDEN_ROWS

_MARKS = {
    "point": pgettext_lazy("sign", "Point"),
    "comma": pgettext_lazy("sign", "Comma"),
    "tab": pgettext_lazy("sign", "Tab"),
    "semicolon": pgettext_lazy("sign", "Semicolon"),
    "bar": pgettext_lazy("sign", "Bar"),
    "space": pgettext_lazy("sign", "Space"),
    "colon": pgettext_lazy("sign", "Colon"),
}


class NumberField(forms.Field):
    widget = forms.TextInput(attrs={"inputmode": "decimal", "class": "number"})

    def __init__(self, *, unit: str = "", **options: Any) -> None:
        self.unit = unit
        super().__init__(**options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"data-unit": self.unit}

    def prepare_value(self, value: Any) -> Any:
        return with_readers_mark(format_number(value)) if isinstance(value, float) else value

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        try:
            return read_quantity(received(str(value)), self.unit) + 0.0
        except NumberError as error:
            raise ValidationError(str(error)) from error


class WholeNumberField(NumberField):
    def to_python(self, value: Any) -> int | None:
        number = super().to_python(value)
        if number is not None and not number.is_integer():
            raise ValidationError(_("Enter a whole number."))
        return None if number is None else int(number)


class SpelledField(forms.CharField):
    def __init__(self, *, column: models.Field[Any, Any], **options: Any) -> None:
        super().__init__(**options)
        self._column = column

    def to_python(self, value: Any) -> str:
        return stored_text(self._column, super().to_python(value) or "")


def field_options(column: models.Field[Any, Any]) -> dict[str, Any]:
    """The arguments for a model field's `formfield`."""
    options: dict[str, Any] = {"label": label_of(column)}
    if isinstance(column, models.FloatField | models.IntegerField):
        whole = isinstance(column, models.IntegerField)
        options["form_class"] = WholeNumberField if whole else NumberField
        options["widget"] = NumberField.widget
        with in_english():
            options["unit"] = read_heading(str(column.verbose_name)).unit
    elif isinstance(column, models.CharField) and not column.choices:
        options |= {"form_class": SpelledField, "column": column}
        length = column.max_length or 0
        if length > 200:
            options["widget"] = forms.Textarea(attrs={"rows": 3, "cols": 60})
        else:
            options["widget"] = forms.TextInput(attrs={"size": min(length + 2, 42)})
    return options


def label_of(column: models.Field[Any, Any], heading: str = "") -> str:
    """The admin capitalises labels. An invisible first character keeps n1N from becoming N1N."""
    name = heading or str(column.verbose_name)
    with in_english():
        first_word = str(column.verbose_name).split()[0].replace("-", "").rstrip(":")
    is_word = first_word.isascii() and first_word.isalpha() and first_word.islower()
    return name[0].upper() + name[1:] if is_word and len(first_word) > 1 else f"\u2060{name}"


class DriveForm(forms.ModelForm):  # type: ignore[type-arg]
    instance: Drive

    def clean_type(self) -> str:
        _revision, content = read_consistently()
        try:
            values = stored_drive({"type": self.cleaned_data["type"]}, family_records(content))
        except DesignationError as error:
            raise ValidationError(str(error)) from error
        self.instance.family_id = values["family"]
        return str(values["type"])

    def clean_exact_ratio(self) -> str:
        return stored_fraction(self.cleaned_data["exact_ratio"], self.cleaned_data.get("ratio"))


class _SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class _SeveralFilesField(forms.FileField):
    widget = _SeveralFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(file, initial) for file in data or []]


def _translated(names: Mapping[str, str]) -> dict[str, Any]:
    return {value: capfirst(gettext_lazy(name)) for value, name in names.items()}


def _detected(label: Any, choices: Mapping[str, Any]) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, choices={"": gettext_lazy("Detect"), **choices}, required=False
    )


class ImportForm(forms.Form):
    file = _SeveralFilesField(
        label=gettext_lazy("Files"),
        required=False,
        help_text=gettext_lazy(
            "CSV, XLSX, ODS or XLS, one table a file. Several files are applied together."
        ),
    )
    pasted = forms.CharField(
        label=gettext_lazy("Or paste a table"),
        required=False,
        strip=False,
        max_length=2_000_000,
        widget=forms.Textarea(attrs={"rows": 8, "wrap": "off", "spellcheck": "false"}),
        help_text=gettext_lazy(
            "Cells from a spreadsheet, with their headings. Or a selection table as the "
            "catalog prints it, with the group headings that give n1N."
        ),
    )
    merge = forms.ChoiceField(
        label=gettext_lazy("If the catalog was changed after the file's export"),
        required=False,
        choices={
            "keep": gettext_lazy("Keep those changes"),
            "prefer_file": gettext_lazy("Keep them, but let the file win conflicts"),
            "replace": gettext_lazy("Undo them: take the file as it is"),
        },
    )
    decimal = _detected(gettext_lazy("Decimal mark"), {name: _MARKS[name] for name in DECIMALS})
    delimiter = _detected(gettext_lazy("Separator"), {name: _MARKS[name] for name in DELIMITERS})
    encoding = _detected(gettext_lazy("Encoding"), _translated(ENCODINGS))
    sheet = forms.CharField(label=gettext_lazy("Sheet"), required=False, max_length=100)
    hidden_rows = forms.ChoiceField(
        label=gettext_lazy("Hidden rows"),
        required=False,
        choices={"": pgettext_lazy("choice", "Ask"), **_translated(HIDDEN_ROWS)},
    )

    def clean(self) -> None:
        given = self.cleaned_data.get("file") or self.cleaned_data.get("pasted", "").strip()
        if not (given or self.errors):
            raise ValidationError(_("Choose a file or paste a table."))

    def uploads(self) -> list[Upload]:
        files = [Upload(file.name, file.read(MAX_BYTES + 1)) for file in self.cleaned_data["file"]]
        text = self.cleaned_data["pasted"]
        return files + (
            [Upload(phrase(gettext_noop("pasted text")), text.encode())] if text.strip() else []
        )

    def preview(self, content: Content, likely: Table) -> ImportPreview:
        """Return what importing would do. `likely` is the table of the list that asks."""
        rules = ImportRules(as_editor=True, merge=self.cleaned_data["merge"] or "keep")
        return preview_import(content, self.uploads(), self.options(), likely=likely, rules=rules)

    def options(self) -> TableOptions:
        names = ("decimal", "delimiter", "encoding", "sheet", "hidden_rows")
        return TableOptions(**{name: self.cleaned_data[name] or None for name in names})
