import hashlib
import json
import secrets
from typing import TYPE_CHECKING, Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Model, Q
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from catalog.admin.forms import WholeNumberField
from configurator.projects.access import sales_engineers
from configurator.projects.files import MOST_BYTES, FileError, Loaded, read_file
from configurator.projects.models import (
    CONTACT_FIELDS,
    MOST_PIECES,
    NAME_LENGTH,
    Project,
    QuoteRequest,
    SavedSizing,
)
from configurator.projects.text import lines, one_line

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_LONGEST_TEXT = 5000
NEW_PROJECT, PRIVATE = "new", "private"


class LineField(forms.CharField):
    def __init__(
        self, label: "StrOrPromise", max_length: int = NAME_LENGTH, **options: Any
    ) -> None:
        if autocomplete := options.pop("autocomplete", None):
            options["widget"] = forms.TextInput({"autocomplete": autocomplete})
        super().__init__(label=label, max_length=max_length, **options)

    def to_python(self, value: Any) -> str:
        return one_line(super().to_python(value) or "")


class TextField(forms.CharField):
    def __init__(self, label: "StrOrPromise", **options: Any) -> None:
        widget = forms.Textarea({"rows": 4})
        super().__init__(label=label, max_length=_LONGEST_TEXT, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        return lines(super().to_python(value) or "")


class EmailField(forms.EmailField):
    def __init__(self, **options: Any) -> None:
        super().__init__(label=_("Email"), max_length=254, **options)

    def to_python(self, value: Any) -> str:
        return one_line(super().to_python(value) or "")


def quantity_field() -> WholeNumberField:
    bounds = [MinValueValidator(1), MaxValueValidator(MOST_PIECES)]
    return WholeNumberField(label=_("Quantity"), validators=bounds, initial=1)


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, default=str).encode()).hexdigest()


class OnceForm(forms.Form):
    """Sent twice with the same entries, it is one submission."""

    nonce = forms.CharField(
        widget=forms.HiddenInput,
        initial=secrets.token_urlsafe,
        min_length=20,
        max_length=100,
        required=False,
    )

    def submission(self, *context: object) -> str | None:
        if not self.cleaned_data["nonce"]:
            return None
        return digest([self.cleaned_data, *context])


class EditForm(forms.Form):
    """Edits a row's fields of the same names, unless someone else has changed them meanwhile."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any = None, *, row: Model) -> None:
        self.row = row
        self._names = [name for name in self.base_fields if name != "seen"]
        self._stored = {name: getattr(row, name) for name in self._names}
        super().__init__(data, initial={**self._stored, "seen": digest(self._stored)})

    def clean(self) -> None:
        if self.errors or self.row.pk is None or self.cleaned_data["seen"] == self.initial["seen"]:
            return
        theirs = [
            _("{field}: “{entry}”").format(
                field=self[name].label, entry=self._shown(name) or _("empty")
            )
            for name, value in self._stored.items()
            if value != self.cleaned_data[name]
        ]
        if theirs:
            self.data = {**dict(self.data.items()), "seen": self.initial["seen"]}
            message = _(
                "Someone changed this while you were editing, so yours is not saved yet. "
                "It now has {entries}. Save again to replace that with your entries."
            )
            raise forms.ValidationError(message.format(entries="; ".join(theirs)), "conflict")

    def save(self) -> None:
        for name in self._names:
            setattr(self.row, name, self.cleaned_data[name])
        self.row.save()

    def _shown(self, name: str) -> object:
        display = getattr(self.row, f"get_{name}_display", None)
        return display() if display else self._stored[name]


class OwnedForm(EditForm):
    def __init__(self, data: Any = None, *, row: Project | QuoteRequest) -> None:
        super().__init__(data, row=row)
        field = self.fields["owner"]
        assert isinstance(field, forms.ModelChoiceField)
        users = sales_engineers(admins_too=True)
        # An owner who has left stays a choice, or saving would drop them unasked.
        choices = Q(pk__in=users.values("pk")) | Q(pk=row.owner_id or 0)
        field.queryset = users.model.objects.filter(choices).order_by("username")


def _owner() -> "forms.ModelChoiceField[Any]":
    return forms.ModelChoiceField(None, label=_("Owner"), required=False, empty_label=_("Nobody"))


class ProjectForm(OwnedForm):
    name = LineField(_("Project name"))
    owner = _owner()
    company = LineField(_("Company"), required=False)
    contact_name = LineField(_("Contact"), required=False)
    email = EmailField(required=False)
    phone = LineField(_("Phone"), 40, required=False)
    notes = TextField(
        _("Internal notes"), required=False, help_text=_("Customers never see these.")
    )


class HandlingForm(OwnedForm):
    status = forms.ChoiceField(label=_("Status"), choices=QuoteRequest.Status.choices)
    owner = _owner()


class DetailsForm(EditForm):
    name = LineField(_("Name"))
    quantity = quantity_field()

    def __init__(self, data: Any = None, *, row: SavedSizing) -> None:
        super().__init__(data, row=row)
        self.fields["name"].required = bool(row.name)


class RevisionNameForm(EditForm):
    name = LineField(_("Revision name"), required=False)


class NoteForm(forms.Form):
    text = TextField(_("New note"))


class PlaceForm(OnceForm):
    """Where a new sizing goes. Only sales engineers have a choice."""

    place = forms.ChoiceField(label=_("Save in"), required=False)
    project_name = LineField(_("Name of the new project"), required=False)
    company = LineField(_("Customer's company"), required=False)

    def __init__(self, *arguments: Any, sales: bool, **options: Any) -> None:
        super().__init__(*arguments, **options)
        field = self.fields["place"]
        if not (sales and isinstance(field, forms.ChoiceField)):
            for name in ("place", "project_name", "company"):
                del self.fields[name]
            return
        wanted = self.initial.get("place")
        offered = Q(archived=False) | Q(pk=wanted if isinstance(wanted, int) else 0)
        projects = Project.objects.filter(offered).order_by("-updated")
        field.choices = [
            (NEW_PROJECT, _("A new project")),
            (PRIVATE, _("No project: a private link")),
            *((str(p.pk), " · ".join(filter(None, (p.title, p.company)))) for p in projects),
        ]

    def clean(self) -> None:
        entries = self.cleaned_data
        if entries.get("place") == NEW_PROJECT and entries.get("project_name") == "":
            self.add_error("project_name", _("Give the new project a name."))


class SaveForm(PlaceForm):
    name = LineField(_("Name"), help_text=_("For example: Gantry, X axis."))
    quantity = quantity_field()


class LoadForm(PlaceForm):
    file = forms.FileField(
        label=_("Sizing file"),
        widget=forms.FileInput({"accept": ".json,application/json"}),
        help_text=format_lazy(
            _("A JSON file from Gearwise, up to {size} MB."), size=MOST_BYTES // 2**20
        ),
    )

    def clean_file(self) -> Loaded:
        try:
            return read_file(self.cleaned_data["file"].read(MOST_BYTES + 1))
        except FileError as error:
            raise forms.ValidationError(list(error.args)) from error


class RevisionForm(OnceForm):
    revision_name = LineField(
        _("Revision name"), required=False, help_text=_("Optional. For example: Heavier payload.")
    )
    based_on = forms.IntegerField(widget=forms.HiddenInput, min_value=1, max_value=10**9)


class QuoteForm(OnceForm):
    contact_name = LineField(_("Your name"), autocomplete="name")
    company = LineField(_("Company (optional)"), required=False, autocomplete="organization")
    email = EmailField(widget=forms.EmailInput({"autocomplete": "email"}))
    phone = LineField(_("Phone (optional)"), 40, required=False, autocomplete="tel")
    quantity = quantity_field()
    message = TextField(_("Message (optional)"), required=False)

    def __init__(
        self,
        *arguments: Any,
        kinds: list[QuoteRequest.Kind],
        machine: str | None = None,
        **options: Any,
    ) -> None:
        """The first of `kinds` is the usual one. `machine` is the fingerprint of its axes."""
        super().__init__(*arguments, **options)
        self.machine = machine
        if machine:
            del self.fields["quantity"]
        self.kinds = kinds
        self.fields["kind"] = forms.ChoiceField(
            choices=[(kind.value, kind.label) for kind in kinds],
            initial=kinds[0].value,
            required=False,
            widget=forms.RadioSelect,
            error_messages={
                "invalid_choice": _(
                    "The verdict has changed since you opened this form. "
                    "The sizing can now be sent as a question only."
                )
            },
        )

    def clean(self) -> None:
        # Another tab may change the machine meanwhile, and what is sent must be what was shown.
        if self.machine and self.data.get("shown") != self.machine:
            message = _("The machine has changed since you opened this form. Check it, then send.")
            raise forms.ValidationError(message, "conflict")

    @property
    def details(self) -> dict[str, Any]:
        asked = [name for name in (*CONTACT_FIELDS, "quantity") if name in self.fields]
        entries = {name: self.cleaned_data[name] for name in asked}
        kind = self.cleaned_data["kind"] or self.kinds[0]
        return {**entries, "kind": kind, "message": self.cleaned_data["message"]}
