"""Drives, motors and dimensions."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog import models
from catalog.admin import pages
from catalog.admin.base import CatalogAdmin, CatalogInline
from catalog.admin.forms import DriveForm
from catalog.designations import DesignationError, decode
from catalog.exchange.motor_sheet import motor_template
from catalog.reading import read_catalog
from catalog.revision import read_consistently
from tabular.writing import CONTENT_TYPES


class _WordFilter(admin.SimpleListFilter):
    """Filters by a part of the type, which is stored whole."""

    def types(self, request: HttpRequest) -> list[str]:
        drives = models.Drive.objects.all()
        if family := request.GET.get("family__code__exact"):
            drives = drives.filter(family=family)
        return list(drives.values_list("type", flat=True))


class GearUnitFilter(_WordFilter):
    title = gettext_lazy("gear unit")
    parameter_name = "gear_unit"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        # The first word ends in one option letter and four digits.
        units = {type.split()[0][:-5] for type in self.types(request)}
        return [(unit, unit) for unit in sorted(units)]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(type__startswith=self.value() or "")


class MotorFilter(_WordFilter):
    title = pgettext_lazy("column", "motor")
    parameter_name = "motor"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        motors = {type.split()[-1] for type in self.types(request)}
        return [(motor, motor) for motor in sorted(motors)]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(type__endswith=self.value() or "")


@admin.register(models.Drive)
class DriveAdmin(CatalogAdmin):
    form = DriveForm
    list_display = [
        *("type", "offered", "n1n_rpm", "n2n_rpm", "m2n_nm", "m20_nm", "a_th", "s", "m2acc_nm"),
        *("m2not_nm", "ratio", "n1max_db_rpm", "n1max_zb_rpm", "j1_kgcm2", "mass_kg"),
    ]
    list_filter = ["family", "withdrawn", "n1n_rpm", GearUnitFilter, MotorFilter]
    search_fields = ["type"]
    actions = ["withdraw", "offer_again"]
    fieldsets = [
        (None, {"fields": ["type", "n1n_rpm", "withdrawn"]}),
        (gettext_lazy("Nominal point"), {"fields": ["n2n_rpm", "m2n_nm", "m20_nm", "a_th", "s"]}),
        (
            gettext_lazy("Torque limits"),
            {"fields": ["m2acc_nm", "m2acc_reduced_backlash_nm", "m2not_nm"]},
        ),
        (
            gettext_lazy("Ratio and speed limits"),
            {
                "fields": [
                    *("ratio", "exact_ratio"),
                    *("n1max_db_rpm", "n1max_db_second_rpm", "n1max_zb_rpm"),
                ]
            },
        ),
        (
            gettext_lazy("Properties"),
            {"fields": ["j1_kgcm2", "backlash_arcmin", "c2_nm_arcmin", "mass_kg"]},
        ),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Saved sizings name a drive by these two.
        return ["type", "n1n_rpm"] if obj else []

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # No saved sizing can name a draft's drive.
        return bool(obj and obj.family.draft and request.user.has_perm("catalog.delete_family"))

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        if search_term:
            with suppress(DesignationError):
                decoded = decode(search_term, read_catalog(with_drafts=True).families)
                return queryset.filter(type=decoded.parts.type), False
        return super().get_search_results(request, queryset, search_term)

    @admin.display(
        description=pgettext_lazy("column", "offered"), boolean=True, ordering="withdrawn"
    )
    def offered(self, drive: models.Drive) -> bool:
        return not drive.withdrawn

    @admin.action(description=gettext_lazy("Withdraw the selected drives"), permissions=["change"])
    def withdraw(self, request: HttpRequest, drives: QuerySet[Any]) -> None:
        count = drives.filter(withdrawn=False).update(withdrawn=True)
        self.message_user(
            request, _("Drives withdrawn: {count}.").format(count=count), messages.SUCCESS
        )

    @admin.action(
        description=gettext_lazy("Offer the selected drives again"), permissions=["change"]
    )
    def offer_again(self, request: HttpRequest, drives: QuerySet[Any]) -> None:
        count = drives.filter(withdrawn=True).update(withdrawn=False)
        self.message_user(
            request, _("Drives offered again: {count}.").format(count=count), messages.SUCCESS
        )


class CurveInline(CatalogInline):
    model = models.CurvePoint

    def get_extra(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> int:
        return 0 if obj else 3


@admin.register(models.Motor)
class MotorAdmin(CatalogAdmin):
    list_display = ["motor", "n1n_rpm", "cooling", "peak_torque_nm", "curve_points"]
    list_display += ["limit_curve", "brake_torque_nm", "brake_inertia_kgcm2", "coolings"]
    change_list_template = "admin/catalog/motor_list.html"
    list_filter = ["cooling", "n1n_rpm"]
    search_fields = ["motor"]
    inlines = [CurveInline]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["motor", "n1n_rpm", "cooling"] if obj else []

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.template_file)
        template = path("template.<slug:file_format>", view, name="catalog_motor_template")
        return [template, *super().get_urls()]

    def template_file(self, request: HttpRequest, file_format: str) -> HttpResponse:
        """Return the file to fill in, with a row for each motor and winding."""
        pages.require(self.has_view_permission(request))
        if file_format not in CONTENT_TYPES:
            raise Http404
        revision, content = read_consistently()
        data = motor_template(content, revision, file_format)
        return pages.download(data, "motors", file_format)

    @admin.display(description=gettext_lazy("Curve points"))
    def curve_points(self, motor: models.Motor) -> int:
        return motor.curvepoint_set.count()


@admin.register(models.CurvePoint)
class CurvePointAdmin(CatalogAdmin):
    list_display = ["winding", "speed_rpm", "torque_nm"]
    list_filter = ["winding__motor", "winding__cooling"]
    search_fields = ["winding__motor"]


class ShaftFilter(admin.SimpleListFilter):
    """With the values that hold for every shaft."""

    title = pgettext_lazy("column", "shaft")
    parameter_name = "shaft"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return sorted(set(models.Shaft.objects.values_list("code", "code")))

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(shaft__in=[self.value(), ""]) if self.value() else queryset


@admin.register(models.Dimension)
class DimensionAdmin(CatalogAdmin):
    list_display = ["__str__", "family", "table", "shape", "value_mm", "fit", "text"]
    list_filter = ["family", "table", ShaftFilter]
    search_fields = ["unit", "motor", "=symbol"]
