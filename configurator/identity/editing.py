"""The admin's page for the operator's identity. One row needs no list, so it is a plain form."""

from typing import TYPE_CHECKING

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.helpers import AdminForm
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from configurator.identity import current, logos
from configurator.identity.models import ONLY_ROW, Identity
from configurator.report.operator import Logo

if TYPE_CHECKING:
    _ModelForm = forms.ModelForm[Identity]
else:
    _ModelForm = forms.ModelForm

_DETAILS = ("company", "email", "phone")
_ENGLISH = ("contact", "footer", "imprint", "privacy")
_GERMAN = ("contact_de", "footer_de", "imprint_de", "privacy_de")
_GROUPS = [
    (_("Company"), (*_DETAILS, "logo", "remove_logo"), ""),
    (_("Texts"), _ENGLISH, _("Plain text. An empty line starts a new paragraph.")),
    (_("Texts in German"), _GERMAN, _("Where one is empty, the English text is shown.")),
]


class IdentityForm(_ModelForm):
    logo = forms.FileField(
        label=_("New logo"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg,image/webp"}),
        help_text=format_lazy(
            _("PNG, JPEG or WebP, up to {size} MB and {side} pixels a side. It is shown on white."),
            size=logos.MOST_MEGABYTES,
            side=logos.MOST_SIDE_PX,
        ),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        model = Identity
        fields = (*_DETAILS, *_ENGLISH, *_GERMAN)
        widgets = {name: forms.TextInput({"class": "vTextField"}) for name in _DETAILS} | {
            name: forms.Textarea(
                {
                    "class": "vLargeTextField",
                    "rows": 3 if name.startswith(("contact", "footer")) else 10,
                }
            )
            for name in (*_ENGLISH, *_GERMAN)
        }

    def clean_logo(self) -> Logo | None:
        file = self.cleaned_data["logo"]
        return logos.read_logo(file) if file else None

    def save(self, commit: bool = True) -> Identity:
        if self.cleaned_data["logo"] or self.cleaned_data["remove_logo"]:
            logo, row = self.cleaned_data["logo"] or Logo(b"", 0, 0), self.instance
            row.logo_png, row.logo_width_px, row.logo_height_px = (
                logo.png,
                logo.width_px,
                logo.height_px,
            )
        return super().save(commit)


@admin.site.admin_view
@permission_required("identity.change_identity", raise_exception=True)
def edit(request: HttpRequest) -> HttpResponse:
    row = Identity.objects.first() or Identity(pk=ONLY_ROW)
    form = IdentityForm(instance=row)
    if request.method == "POST":
        form = IdentityForm(request.POST, request.FILES, instance=row)
    if form.is_valid():
        form.save()
        current.forget()
        messages.success(request, _("The company details are saved."))
        return redirect("identity:edit")
    groups = [(name, {"fields": fields, "description": hint}) for name, fields, hint in _GROUPS]
    context = {
        **admin.site.each_context(request),
        "title": _("Company details"),
        "form": form,
        "fieldsets": AdminForm(form, groups, {}),  # type: ignore[arg-type]  # stubs lack lazy text
        "logo": current.operator_of(row).logo,
    }
    return render(request, "identity/edit.html", context)
