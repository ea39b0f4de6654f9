"""Heads shaft loads with the speed that they hold up to, as the catalog does: F2ax20."""

from __future__ import annotations

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy

from catalog import models
from catalog.admin.base import CatalogAdmin, number_column
from catalog.admin.forms import label_of
from catalog.tables import LOADS_AT_SPEED, TABLES
from catalog.wording import worded

_LOADS = TABLES["shaft_loads"]


def head_with_speed(form: Any, fields: dict[str, Any], family: models.Family) -> None:
    """Put the family's speed into the labels of a form, be it for editing or for viewing."""
    for name in LOADS_AT_SPEED:
        label = label_of(_LOADS.fields[name], _LOADS.heading(name, family.shaft_reference_rpm))
        form._meta.labels = {**(form._meta.labels or {}), name: label}
        if name in fields:
            fields[name].label = label


class ShaftLoadAdmin(CatalogAdmin):
    list_select_related = ["family"]

    def get_list_display(self, request: HttpRequest) -> Any:
        """Return the columns. Headings name the speed if the listed families share one."""
        families = models.Family.objects.values_list("code", "shaft_reference_rpm")
        chosen = request.GET.getlist("family__code__exact")
        speeds = {speed for code, speed in families if code in chosen or not chosen}
        speed = speeds.pop() if len(speeds) == 1 else None
        columns = [
            number_column(_LOADS.fields[name], _LOADS.heading(name, speed))
            if name in LOADS_AT_SPEED
            else column
            for name, column in zip(
                map(str, self.list_display), super().get_list_display(request), strict=True
            )
        ]
        return [*columns, "reference_speed"]

    @admin.display(
        description=gettext_lazy("Reference speed [rpm]"), ordering="family__shaft_reference_rpm"
    )
    def reference_speed(self, load: models.ShaftLoad) -> str:
        return worded(load.family.shaft_reference_rpm)

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        form = context["adminform"].form
        if form.instance.family_id:
            head_with_speed(form, {field.name: field for field in form}, form.instance.family)
        return super().render_change_form(request, context, *args, **kwargs)
