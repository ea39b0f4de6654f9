"""The admin's own pages: import, export, confirmation, history, revert and coverage."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any

from django.contrib import messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.contrib.admin.options import IncorrectLookupParameters
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Model, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, pgettext

from catalog.admin import guard
from catalog.admin.forms import ImportForm
from catalog.changes import counted, summary_of
from catalog.content import RowChange, family_of
from catalog.coverage import size_coverage, winding_coverage
from catalog.exchange.exporting import export_table
from catalog.merging import logged_change, replay, undoing
from catalog.models import Change, ChangedRow, Family
from catalog.reading import catalog_data, family_records, missing_rules
from catalog.review import NotAppliedError, Review, apply_reviewed, review_changes
from catalog.revision import read_consistently
from catalog.summaries import Summary, phrase, wording_of
from catalog.tables import FAMILIES, TABLES, Key, Table, table_of
from tabular.errors import AmbiguityError, TableError
from tabular.writing import CONTENT_TYPES

if TYPE_CHECKING:
    from catalog.admin.base import ModelAdmin

_SEALED_FIELD = "reviewed"
_HUGE = re.compile(r"[\d_]{19}")
_ACTIONS = {"new": "add", "changed": "change", "removed": "delete"}


def import_page(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    return upload_page(admin, request, ImportForm, "import", pgettext("page", "Import"))


def upload_page(
    admin: ModelAdmin, request: HttpRequest, form_class: type[ImportForm], name: str, title: str
) -> HttpResponse:
    """Show the form and the preview of what it sent. The preview's button posts here too."""
    require(admin.has_add_permission(request) and admin.has_change_permission(request))
    if _SEALED_FIELD in request.POST:
        return apply_sealed(request)
    form = form_class(request.POST, request.FILES) if request.method == "POST" else form_class()
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        try:
            preview = form.preview(read_consistently()[1], table_of(admin.model))
        except AmbiguityError as error:
            sentences = [str(error)]
            if error.option == "sheet":
                sentences.append(_("Choices: {choices}.").format(choices=", ".join(error.choices)))
            if request.FILES:
                sentences.append(_("Then choose the file again."))
            form.add_error(error.option, " ".join(sentences))
            context["asks"] = True
        except TableError as error:
            form.add_error(None, str(error))
        else:
            context |= {"preview": preview, "review": preview.review}
            if preview.review.changes and not preview.refused:
                context["sealed"] = _seal(preview.review, preview.summary)
    return page(admin, request, name, title, context)


def export_file(admin: ModelAdmin, request: HttpRequest, file_format: str) -> HttpResponse:
    """Return the rows that the list shows for the same query, from all of its pages."""
    require(admin.has_view_permission(request))
    if file_format not in CONTENT_TYPES:
        raise Http404
    table = table_of(admin.model)
    try:
        if upsets_database(request):
            raise IncorrectLookupParameters
        listed = admin.get_changelist_instance(request).queryset
    except IncorrectLookupParameters:
        messages.error(
            request, _("Nothing was exported: the address has a filter that is unknown.")
        )
        return redirect(f"admin:catalog_{admin.opts.model_name}_changelist")
    keys = set(listed.values_list(*(table.lookups[column] for column in table.key)))
    revision, content = read_consistently()
    data = export_table(content, table, file_format, revision, keys)
    return download(data, table.name, file_format)


def download(data: bytes, name: str, file_format: str) -> HttpResponse:
    return HttpResponse(
        data,
        content_type=CONTENT_TYPES[file_format],
        headers={"Content-Disposition": f'attachment; filename="{name}.{file_format}"'},
    )


def confirm_page(admin: ModelAdmin, request: HttpRequest, review: Review) -> HttpResponse:
    """For a deletion or an action, which is posted again together with the confirmation."""
    posted = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name not in ("csrfmiddlewaretoken", guard.CONFIRM_FIELD)
    ]
    context = {"review": review, "posted": posted, "confirmation": guard.confirmation(review)}
    return page(admin, request, "confirm", _("Check this change"), context)


def history_page(admin: ModelAdmin, request: HttpRequest, instance: Model) -> HttpResponse:
    table = table_of(admin.model)
    label = table.logged_label(key_of_instance(table, instance))
    inlines = [table_of(inline.model).name for inline in admin.inlines]
    rows = ChangedRow.objects.filter(
        Q(table=table.name, label=label) | Q(table__in=inlines, label__startswith=f"{label} · ")
    )
    newest_first = rows.select_related("change").order_by("-change_id", "pk")
    shown = Paginator(newest_first, 200).get_page(request.GET.get("page"))
    context = {"page": shown, "rows": [(row.change, logged_change(row)) for row in shown]}
    return page(admin, request, "history", _("History of {row}").format(row=instance), context)


def change_page(admin: ModelAdmin, request: HttpRequest, object_id: str) -> HttpResponse:
    require(admin.has_view_permission(request))
    if (change := admin.get_object(request, object_id)) is None:
        raise Http404
    context = {"change": change, "changes": [logged_change(row) for row in change.rows.all()]}
    return page(admin, request, "change", _("Change {number}").format(number=change.pk), context)


def revert_page(admin: ModelAdmin, request: HttpRequest, pk: int) -> HttpResponse:
    require(admin.has_view_permission(request))
    if _SEALED_FIELD in request.POST:
        return apply_sealed(request)
    change = get_object_or_404(Change, pk=pk)
    _revision, content = read_consistently()
    changes, conflicts = replay(content, undoing(change), overwrite=True)
    review = review_changes(content, changes)
    context: dict[str, Any] = {"change": change, "review": review, "conflicts": conflicts}
    if review.errors:
        removed = (it.before for it in changes if it.table is FAMILIES and it.after is None)
        context["published"] = ", ".join(row["code"] for row in removed if row and not row["draft"])
    elif changes:
        context["sealed"] = _seal(
            review,
            phrase(
                gettext_noop("Revert change {number}: {summary}"),
                number=str(change.pk),
                summary=summary_of(change),
            ),
        )
    return page(
        admin, request, "revert", _("Revert change {number}").format(number=change.pk), context
    )


def coverage_page(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    require(admin.has_view_permission(request))
    revision, content = read_consistently()
    catalog = catalog_data(content, revision, with_drafts=True)
    families = [
        (family, missing_rules(family), size_coverage(catalog, family))
        for family in family_records(content).values()
    ]
    context = {"families": families, "windings": winding_coverage(catalog)}
    return page(admin, request, "coverage", _("Coverage"), context)


def key_of_instance(table: Table, instance: Model) -> Key:
    return tuple(reduce(getattr, table.lookups[name].split("__"), instance) for name in table.key)


def upsets_database(request: HttpRequest) -> bool:
    """PostgreSQL refuses even to filter by a NUL, and SQLite by a list with a huge number."""
    return any(
        "\0" in value or (name.endswith(("__in", ACTION_CHECKBOX_NAME)) and _HUGE.search(value))
        for name, values in (*request.GET.lists(), *request.POST.lists())
        for value in values
    )


def _seal(review: Review, summary: str) -> str:
    """What was previewed travels in the form, so that exactly this is applied, by any worker."""
    rows = [(change.table.name, change.before, change.after) for change in review.changes]
    return signing.dumps([review.revision, wording_of(summary), rows], salt=__name__, compress=True)


def apply_sealed(request: HttpRequest) -> HttpResponse:
    """Apply the change that a preview posted, and go on to its list or its draft's checklist."""
    try:
        revision, wording, rows = signing.loads(request.POST[_SEALED_FIELD], salt=__name__)
        changes = [RowChange(TABLES[name], before, after) for name, before, after in rows]
        require(_may_make(request, changes))
        apply_reviewed(revision, changes, request.user.get_username(), Summary(wording))
    except (signing.BadSignature, NotAppliedError) as error:
        expired = isinstance(error, signing.BadSignature)
        messages.error(request, _("The preview has expired.") if expired else str(error))
        return redirect(request.path)
    messages.success(request, _("Applied. {counts}.").format(counts=counted(changes)))
    codes = {family_of(change.table, change.after) for change in changes if change.after}
    if draft := Family.objects.filter(draft=True, pk__in=codes - {None}).first():
        return redirect("admin:catalog_family_publish", draft.pk)
    return redirect(f"admin:catalog_{changes[-1].table.model._meta.model_name}_changelist")


def _may_make(request: HttpRequest, changes: Sequence[RowChange]) -> bool:
    needed = {f"catalog.{_ACTIONS[c.kind]}_{c.table.model._meta.model_name}" for c in changes}
    # Nobody holds this one. Only a draft's drives are ever removed, as part of their family.
    if "catalog.delete_drive" in needed:
        needed = needed - {"catalog.delete_drive"} | {"catalog.delete_family"}
    return request.user.has_perms(needed)


def require(permitted: bool) -> None:
    if not permitted:
        raise PermissionDenied


def page(
    admin: ModelAdmin, request: HttpRequest, name: str, title: str, context: dict[str, Any]
) -> HttpResponse:
    shared = {**admin.admin_site.each_context(request), "opts": admin.opts, "title": title}
    return TemplateResponse(request, f"admin/catalog/{name}.html", shared | context)
