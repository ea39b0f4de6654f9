"""The admin class that every catalog table uses."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from django.contrib import admin, messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.contrib.admin.utils import unquote
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, models
from django.forms import BaseInlineFormSet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import URLPattern, path
from django.utils.functional import lazy
from django.utils.html import format_html
from django.utils.translation import gettext as _

from catalog.admin import chapter, deleted_rows, guard, pages
from catalog.admin.forms import field_options, label_of
from catalog.merging import logged_change
from catalog.review import Review
from catalog.tables import TABLES, table_of
from catalog.wording import worded

if TYPE_CHECKING:
    ModelAdmin = admin.ModelAdmin[Any]
    _TabularInline = admin.TabularInline[Any, Any]
    _InlineFormSet = BaseInlineFormSet[Any, Any, Any]
else:
    ModelAdmin, _TabularInline = admin.ModelAdmin, admin.TabularInline
    _InlineFormSet = BaseInlineFormSet

_REVIEW = "catalog.review"
_DELETED_ROWS = "catalog.deleted_rows"


class _LabelledFormSet(_InlineFormSet):
    def __init__(self, *args: Any, deleted_meanwhile: Collection[str] = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._deleted_meanwhile = deleted_meanwhile

    def clean(self) -> None:
        super().clean()
        for form in self.forms:
            if form.prefix in self._deleted_meanwhile:
                message = _(
                    "You changed this row, and someone deleted it after you opened this page. "
                    "Save again to put it back with your values, or remove it here."
                )
                form.add_error(None, message)

    def add_fields(self, form: Any, index: int | None) -> None:
        """A table's inputs have no labels, and a screen reader does not read its column heads."""
        super().add_fields(form, index)
        for field in form.fields.values():
            if not field.widget.is_hidden:
                field.widget.attrs["aria-label"] = field.label


class CatalogInline(_TabularInline):
    extra = 0
    formset = _LabelledFormSet

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_dbfield(db_field, request, **kwargs | field_options(db_field))


class CatalogAdmin(ModelAdmin):
    change_form_template = "admin/catalog/table_form.html"
    change_list_template = "admin/catalog/table_list.html"
    show_facets = admin.ShowFacets.NEVER

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.is_relation:
            # Without the wrapper whose pop-ups would edit the family beside this form.
            return db_field.formfield(**kwargs)
        return super().formfield_for_dbfield(db_field, request, **kwargs | field_options(db_field))

    def get_list_display(self, request: HttpRequest) -> Any:
        table = table_of(self.model)
        columns = {name: number_column(table.fields[name]) for name in table.numeric}
        columns |= {name: _english_column(table.fields[name]) for name in table.german.values()}
        return [columns.get(str(name), name) for name in self.list_display]

    def get_urls(self) -> list[URLPattern]:
        name = f"catalog_{self.opts.model_name}"
        importing = self.admin_site.admin_view(partial(chapter.import_or_chapter_page, self))
        exporting = self.admin_site.admin_view(partial(pages.export_file, self))
        return [
            path("import/", importing, name=f"{name}_import"),
            path("export.<slug:file_format>", exporting, name=f"{name}_export"),
            *super().get_urls(),
        ]

    def message_user(
        self, request: HttpRequest, message: Any, level: Any = messages.INFO, *args: Any, **kw: Any
    ) -> None:
        if (held := guard.held_messages.get()) is None:
            super().message_user(request, message, level, *args, **kw)
        else:
            held.append((level, message))

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: dict[str, Any] | None = None,
    ) -> HttpResponse:
        opened = request.POST.get(guard.OPENED_FIELD) or guard.latest_change()
        context = {"opened": opened, **(extra_context or {})}
        context["pressed"] = [name for name in ("_continue", "_addanother") if name in request.POST]
        if request.method == "POST" and object_id and self.inlines:
            self._mend_deleted_rows(request, object_id)
        view = partial(super().changeform_view, request, object_id, form_url, context)

        def form_with(review: Review) -> HttpResponse:
            request.META[_REVIEW] = review
            context.update(review=review, confirmation=guard.confirmation(review), errors=[])
            return view()

        return self._through_review(request, view, form_with)

    def _mend_deleted_rows(self, request: HttpRequest, object_id: str) -> None:
        parent = self.get_object(request, unquote(object_id))
        if parent is None or not self.has_change_permission(request, parent):
            return
        data, found = request.POST.copy(), deleted_rows.DeletedRows()
        for formset, _inline in self.get_formsets_with_inlines(request, parent):
            deleted_rows.mend(data, formset, parent, guard.opened_at(request) or 0, found)
        request.POST = data  # type: ignore[assignment]
        request.META[_DELETED_ROWS] = found.edited
        for logged in found.dropped:
            words = _("{author} deleted {row} after you opened this page. It stays deleted.")
            row = f"{logged_change(logged).label} ({TABLES[logged.table].title})"
            messages.warning(request, words.format(author=logged.change.author, row=row))

    def get_formset_kwargs(
        self, request: HttpRequest, obj: Any, inline: Any, prefix: str
    ) -> dict[str, Any]:
        if request.method == "POST" and "_saveasnew" not in request.POST:
            # Django copies the whole form for each inline, but only "save as new" writes to it.
            arguments = {
                "instance": obj,
                "prefix": prefix,
                "queryset": inline.get_queryset(request),
            }
            arguments |= {"data": request.POST, "files": request.FILES}
        else:
            arguments = super().get_formset_kwargs(request, obj, inline, prefix)
        return arguments | {"deleted_meanwhile": request.META.get(_DELETED_ROWS, ())}

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any
    ) -> Any:
        labels = {field.name: label_of(field) for field in self.opts.fields}
        form = super().get_form(request, obj, change, labels=labels, **kwargs)
        if (review := request.META.get(_REVIEW)) is None:
            return form
        table = table_of(self.model)

        def is_valid(bound: Any) -> bool:
            """Show the form again as typed, with the errors at their fields."""
            bound.full_clean()
            key = pages.key_of_instance(table, bound.instance)
            for finding in review.errors:
                is_about_row = (finding.table, finding.key) == (table.name, key)
                if is_about_row and finding.column in bound.fields:
                    bound.add_error(finding.column, finding.message)
            return False

        return type(form.__name__, (form,), {"is_valid": is_valid})

    def delete_view(
        self, request: HttpRequest, object_id: str, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        view = partial(super().delete_view, request, object_id, extra_context)
        return self._through_review(request, view, partial(pages.confirm_page, self, request))

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if pages.upsets_database(request):
            return HttpResponseRedirect(request.path)
        list_view = super().changelist_view

        def view() -> HttpResponse:
            for selected in request.POST.getlist(ACTION_CHECKBOX_NAME):
                self.opts.pk.clean(selected, None)
            return list_view(request, extra_context)

        return self._through_review(request, view, partial(pages.confirm_page, self, request))

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        if (instance := self.get_object(request, unquote(object_id))) is None:
            raise Http404
        return pages.history_page(self, request, instance)

    def _through_review(
        self,
        request: HttpRequest,
        view: Callable[[], HttpResponse],
        show: Callable[[Review], HttpResponse],
    ) -> HttpResponse:
        if request.method != "POST":
            return view()
        if not any(self.get_model_perms(request).values()):
            raise PermissionDenied
        try:
            outcome = guard.guarded(request, view)
        except (IntegrityError, ValidationError):
            messages.error(
                request,
                _(
                    "Nothing was saved: two rows would have had the same key, or the page "
                    "was out of date. Go back to correct it, or change one row at a time."
                ),
            )
            return HttpResponseRedirect(request.get_full_path())
        return show(outcome) if isinstance(outcome, Review) else outcome


@cache
def number_column(field: models.Field[Any, Any], heading: str = "") -> Callable[[Any], str]:
    """Cached, because the admin sorts only by a column that it finds again by identity."""

    @admin.display(description=lazy(label_of, str)(field, heading), ordering=field.name)
    def number(instance: Any) -> str:
        return worded(getattr(instance, field.name)) or "–"

    return number


@cache
def _english_column(field: models.Field[Any, Any]) -> Callable[[Any], str]:
    """Return a column that tells browsers and screen readers its language."""

    @admin.display(description=field.verbose_name, ordering=field.name)
    def english(instance: Any) -> str:
        return format_html('<span lang="en">{}</span>', getattr(instance, field.name))

    return english
