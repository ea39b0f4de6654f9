"""The change log and the other bookkeeping, which nobody edits."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog import models
from catalog.admin import pages
from catalog.admin.base import ModelAdmin
from catalog.changes import author_of, summary_of
from catalog.wording import moment


class _ReadOnlyAdmin(ModelAdmin):
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if pages.upsets_database(request):
            return HttpResponseRedirect(request.path)
        return super().changelist_view(request, extra_context)


class _AuthorFilter(admin.AllValuesFieldListFilter):
    def choices(self, changelist: Any) -> Iterator[Any]:
        for choice in super().choices(changelist):
            yield {**choice, "display": author_of(models.Change(author=str(choice["display"])))}


@admin.register(models.Change)
class ChangeAdmin(_ReadOnlyAdmin):
    list_display = ["what", "when", "who", "revision", "undo"]
    list_filter = [("author", _AuthorFilter), "made_at"]
    search_fields = ["summary", "author", "revision", "rows__label"]

    @admin.display(description=pgettext_lazy("column", "what"), ordering="summary")
    def what(self, change: models.Change) -> str:
        return Truncator(summary_of(change)).chars(300)

    @admin.display(description=pgettext_lazy("column", "who"), ordering="author")
    def who(self, change: models.Change) -> str:
        return author_of(change)

    @admin.display(description=pgettext_lazy("column", "when"), ordering="made_at")
    def when(self, change: models.Change) -> str:
        return moment(change.made_at)

    @admin.display(description=gettext_lazy("Undo"))
    def undo(self, change: models.Change) -> str:
        if not change.rows.exists():
            return ""
        url = reverse("admin:catalog_change_revert", args=[change.pk])
        return format_html(
            '<a href="{}">{}</a>', url, _("Revert change {number}").format(number=change.pk)
        )

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return super().changelist_view(request, {"title": _("Change log"), **(extra_context or {})})

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        return pages.change_page(self, request, object_id)

    def history_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        """Return the change itself, which has no history."""
        return pages.change_page(self, request, object_id)

    def get_urls(self) -> list[URLPattern]:
        revert = self.admin_site.admin_view(partial(pages.revert_page, self))
        return [path("<int:pk>/revert/", revert, name="catalog_change_revert"), *super().get_urls()]


@admin.register(models.ChangedRow, models.Revision, models.ShippedCatalog)
class BookkeepingAdmin(_ReadOnlyAdmin):
    """For a superuser's diagnosis, so it is not listed."""

    def has_module_permission(self, request: HttpRequest) -> bool:
        return False
