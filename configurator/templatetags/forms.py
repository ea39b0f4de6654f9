"""What keeps a form's entries through a switch of language or units: {% load forms %}."""

from typing import Any

from django import template
from django.forms import BaseForm

from tabular.reader import current_reader
from tabular.typed import form_mark

register = template.Library()
register.simple_tag(form_mark)

_LONGEST_RESENT = 200_000
# By these names, the admin and pages without a Django form say that they refuse what was sent.
_REFUSALS = ("faulty", "refused", "error", "errors", "confirmation")


@register.simple_tag(takes_context=True)
def refused_entries(context: template.Context) -> str:
    """Return what was posted, if this page refuses it and may hold it; else nothing.

    A form that was accepted must not be sent twice, and a password or file cannot be.
    """
    request = context["request"]
    if request.method != "POST" or request.FILES or any("password" in it for it in request.POST):
        return ""
    # Unlike isinstance, this leaves lazy objects such as the user unloaded.
    forms: list[Any] = [it for it in context.flatten().values() if issubclass(type(it), BaseForm)]
    is_refused = any(context.get(name) for name in _REFUSALS) or any(
        form.is_bound and not form.is_valid() for form in forms
    )
    entries: str = request.POST.urlencode() if is_refused else ""
    return entries if len(entries) <= _LONGEST_RESENT else ""


@register.inclusion_tag("parts/switch.html", takes_context=True)
def switch(
    context: template.Context, what: str, choice: str, label: str, name: str
) -> dict[str, Any]:
    """Return the control that shows this page in another language or other units."""
    query = context["request"].GET.copy()
    query[f"set-{what}"] = choice
    return {
        "what": what,
        "choice": choice,
        "label": label,
        "name": name,
        "query": query.urlencode(),
        "resends": bool(context.get("entries")),
        "is_current": getattr(current_reader.get(), what) == choice,
    }
