"""The admin's one page for the operator's identity."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from configurator.identity import current, logos
from configurator.identity.models import ONLY_ROW, Identity
from configurator.report.operator import Logo

if TYPE_CHECKING:
    _Form, _Admin = forms.ModelForm[Identity], admin.ModelAdmin[Identity]
else:
    _Form, _Admin = forms.ModelForm, admin.ModelAdmin


class IdentityForm(_Form):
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
        widgets = {
            name: forms.Textarea({"rows": 3, "cols": 60})
            for name in ("contact", "contact_de", "footer", "footer_de")
        }

    def clean_logo(self) -> Logo | None:
        file = self.cleaned_data["logo"]
        return logos.read_logo(file) if file else None


@admin.register(Identity)
class IdentityAdmin(_Admin):
    form = IdentityForm
    readonly_fields = ("present_logo",)
    fieldsets = (
        (None, {"fields": ("company", "email", "phone", "present_logo", "logo", "remove_logo")}),
        (
            _("Texts"),
            {
                "description": _("Plain text. An empty line starts a new paragraph."),
                "fields": ("contact", "footer", "imprint", "privacy"),
            },
        ),
        (
            _("Texts in German"),
            {
                "description": _("Where one is empty, the English text is shown."),
                "fields": ("contact_de", "footer_de", "imprint_de", "privacy_de"),
            },
        ),
    )

    @admin.display(description=_("Present logo"))
    def present_logo(self, row: Identity) -> str:
        return render_to_string("identity/_present_logo.html", {"shown": current.operator_of(row)})

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Identity | None = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        return redirect("admin:identity_identity_change", ONLY_ROW)

    def get_object(self, request: HttpRequest, object_id: str, from_field: Any = None) -> Identity:
        """Return the only row, which is not stored until it is first saved."""
        return Identity.objects.first() or Identity(pk=ONLY_ROW)

    def save_model(self, request: HttpRequest, obj: Identity, form: Any, change: bool) -> None:
        if form.cleaned_data["logo"] or form.cleaned_data["remove_logo"]:
            logo = form.cleaned_data["logo"] or Logo(b"", 0, 0)
            obj.logo_png = logo.png
            obj.logo_width_px, obj.logo_height_px = logo.width_px, logo.height_px
        obj.save()
        transaction.on_commit(current.forget)
