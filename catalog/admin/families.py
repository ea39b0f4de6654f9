"""A family with its factors and shaft loads, and the same tables on their own."""

from __future__ import annotations

from functools import partial
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import models
from catalog.admin import chapter, drafts, pages, shaft_loads
from catalog.admin.base import CatalogAdmin, CatalogInline
from catalog.publishing import unreviewed
from catalog.revision import read_consistently
from catalog.tables import TABLES, Table

_RULES = (
    *("shafts", "bearings", "housings", "positions", "mode_factors", "run_time_factors"),
    *("temperature_factors", "load_change_factors", "life_steps", "efficiencies"),
)
# These are ratings and facts of one product, so a new family does not start with another's.
_FACTS = ("shaft_loads", "water_cooling", "features")
_NOT_COPIED = ("code", "name", "name_de", "chapter", "type_prefix", "price_category")


def _template_family(request: HttpRequest) -> models.Family | None:
    """The family whose rules fill the form for a new one."""
    if request.method != "GET" or "copy" not in request.GET or pages.upsets_database(request):
        return None
    family: models.Family | None = models.Family.objects.filter(pk=request.GET["copy"]).first()
    return family


class _FamilyInline(CatalogInline):
    copied = False

    def copied_rows(self, request: HttpRequest) -> list[dict[str, Any]]:
        if not (self.copied and (family := _template_family(request))):
            return []
        rows = self.model.objects.filter(family=family)
        return [model_to_dict(row, exclude=["id", "family"]) for row in rows]

    def get_extra(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> int:
        return 0 if obj else len(self.copied_rows(request))

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        formset = super().get_formset(request, obj, **kwargs)
        if obj and self.model is models.ShaftLoad:
            shaft_loads.head_with_speed(formset.form, formset.form.base_fields, obj)
        return formset


def _inline(table: Table) -> type[_FamilyInline]:
    options = {"model": table.model, "copied": table.name in _RULES}
    return type(f"{table.model.__name__}Inline", (_FamilyInline,), options)


@admin.register(models.Family)
class FamilyAdmin(CatalogAdmin):
    list_display = [
        *("code", "name", "state", "right_angle", "price_category"),
        *("thermal_k0", "thermal_exponent", "shaft_reference_rpm"),
    ]
    save_on_top = True
    list_filter = ["draft", "right_angle", "offset"]
    search_fields = ["code", "name", "name_de"]
    inlines = [_inline(TABLES[name]) for name in (*_RULES, *_FACTS)]
    fieldsets = [
        (
            None,
            {
                "fields": [
                    "code",
                    "name",
                    "name_de",
                    "chapter",
                    "right_angle",
                    "offset",
                    "price_category",
                ]
            },
        ),
        (
            gettext_lazy("Designation"),
            {
                "fields": [
                    *("type_prefix", "option_pattern", "table_option", "stage_counts"),
                    *("input_prefix", "input_suffix", "adapter"),
                ]
            },
        ),
        (
            gettext_lazy("Calculation"),
            {
                "fields": [
                    *("thermal_k0", "thermal_exponent", "duty_window_min", "rest_threshold_min"),
                    "shaft_reference_rpm",
                    *("motor_window_min", "overload_window_s", "overload_factor"),
                ]
            },
        ),
        (
            gettext_lazy("What an order states"),
            {
                "fields": [
                    *("order_states_position", "order_states_plug_position", "swivel_note"),
                    *("fkm_above_duty_percent", "output_sides", "reduced_backlash_sizes"),
                    *("oil_tank_stages", "oil_tank_positions", "oil_tank_sides"),
                ]
            },
        ),
        (
            gettext_lazy("Product description"),
            {
                "fields": [
                    *("installation_conditions", "installation_conditions_de"),
                    *("gear_protection_class", "gear_protection_class_de"),
                    *("motor_protection_class", "motor_protection_class_de"),
                    *("max_gear_temperature_c", "motor_dimensions_from"),
                ]
            },
        ),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["code"] if obj else []

    @admin.display(description=gettext_lazy("State"), ordering="draft")
    def state(self, family: models.Family) -> str:
        if not family.draft:
            return _("Published")
        url = reverse("admin:catalog_family_publish", args=[family.pk])
        return format_html('<a href="{}">{}</a>', url, _("Draft: check and publish"))

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if (family := context["original"]) and family.draft:
            context["flagged"] = unreviewed(read_consistently()[1], family.pk)
        return super().render_change_form(request, context, *args, **kwargs)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if not change:
            obj.draft = True
        super().save_model(request, obj, form, change)

    def response_post_save_add(self, request: HttpRequest, obj: Any) -> Any:
        if not self.has_change_permission(request):
            return super().response_post_save_add(request, obj)
        return redirect("admin:catalog_family_publish", obj.pk)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """A draft goes with its drives, which no saved sizing can name."""
        if not all(family.draft for family in objs):
            return super().get_deleted_objects(objs, request)
        counts = {self.opts.verbose_name_plural: len(objs)}
        owned: list[Any] = [table.model for table in TABLES.values() if "family" in table.fields]
        for model in owned:
            if count := model.objects.filter(family__in=objs).count():
                counts[model._meta.verbose_name_plural] = count
        return [f"{family.code}: {family.name}" for family in objs], counts, set(), []

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        self.delete_queryset(request, models.Family.objects.filter(pk=obj.pk))

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> None:
        models.Drive.objects.filter(family__in=queryset.filter(draft=True)).delete()
        queryset.delete()

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        family = _template_family(request)
        return model_to_dict(family, exclude=_NOT_COPIED) if family else {}

    def get_formset_kwargs(
        self, request: HttpRequest, obj: Any, inline: Any, prefix: str
    ) -> dict[str, Any]:
        arguments = super().get_formset_kwargs(request, obj, inline, prefix)
        return arguments | {"initial": inline.copied_rows(request)}

    def get_urls(self) -> list[URLPattern]:
        publish = self.admin_site.admin_view(partial(drafts.publish_page, self))
        switch = self.admin_site.admin_view(partial(drafts.switch_drafts, self))
        coverage = self.admin_site.admin_view(partial(pages.coverage_page, self))
        reading = self.admin_site.admin_view(partial(chapter.chapter_page, self))
        return [
            path("chapter/", reading, name="catalog_chapter"),
            path("<str:code>/publish/", publish, name="catalog_family_publish"),
            path("drafts/", switch, name="catalog_switch_drafts"),
            path("coverage/", coverage, name="catalog_coverage"),
            *super().get_urls(),
        ]


def _register(table: Table) -> None:
    columns = [name for name in table.fields if not name.startswith("installation_conditions")]
    texts = [name for name in columns[1:] if table.fields[name].get_internal_type() == "CharField"]
    options = {
        "list_display": ["__str__", *columns[1:]],
        "list_filter": ["family", *(name for name in texts if table.fields[name].choices)],
        "search_fields": ["family__code", *texts],
    }
    kind = shaft_loads.ShaftLoadAdmin if table.model is models.ShaftLoad else CatalogAdmin
    admin.site.register(table.model, kind, **options)


for _name in (*_RULES, *_FACTS):
    _register(TABLES[_name])
