"""The one form through which every request is sent, whatever its axes came from."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from configurator.hosting import background
from configurator.hosting.links import absolute_url
from configurator.inputs.samples import SAMPLE_REFUSAL
from configurator.projects import mails, quotes
from configurator.projects.axes import Outgoing, details_of, fingerprint, kinds_of
from configurator.projects.forms import QuoteForm, digest
from configurator.projects.shown_axes import ShownAxis
from configurator.projects.storing import columns_of
from configurator.projects.views.common import form_status, posted
from tabular.reader import current_reader


def browser_mark(request: HttpRequest) -> str:
    """Return a text that is the same on every page of one browser, and differs between browsers.

    A random one would not do: Back loads a form anew, and it must count as the same form.
    """
    get_token(request)
    return salted_hmac(__name__, request.META["CSRF_COOKIE"], algorithm="sha256").hexdigest()


def ask(
    request: HttpRequest,
    outgoing: list[Outgoing],
    origin: Mapping[str, Any],
    *,
    options: forms.Form | None = None,
    **context: Any,
) -> HttpResponse:
    """Show the form for these axes, or send them. `origin` holds further fields of the request.

    A machine's axes have quantities of their own. `options` is a second form on the page.
    """
    axes, machine = [it.axis for it in outgoing], origin.get("machine")
    shown = [ShownAxis(it.axis, at, it.today) for at, it in enumerate(outgoing, start=1)]
    context |= {"axes": shown, "machine": machine, "options": options}
    if samples := [axis for axis in shown if axis.is_sample]:
        context |= {"samples": samples, "refusal": SAMPLE_REFUSAL}
        status = 422 if request.method == "POST" else 200
        return render(request, "projects/quote_sample.html", context, status=status)
    content = [fingerprint(axes), origin.get("machine_name")]
    form = QuoteForm(
        posted(request),
        initial={"quantity": axes[0].quantity, "nonce": browser_mark(request)},
        kinds=kinds_of(outgoing),
        machine=fingerprint(axes) if machine else None,
    )
    if not form.is_valid() or (options and options.errors):
        context |= {"form": form, "shown": list(zip(shown, outgoing, strict=True))}
        return render(request, "projects/quote.html", context, status=form_status(request, form))
    details = {**details_of(axes[0]), **origin, **form.details, **current_reader.get()._asdict()}
    details["lineage"] = _lineage(request, origin, details["email"])
    # Stored with the request, so that its mail survives a restart.
    details |= {"mail_due": timezone.now(), "mail_site": absolute_url(request, "/")}
    quote, is_new = quotes.receive(columns_of(axes[0]), details, form.submission(content), axes[1:])
    if is_new:
        background.soon(mails.send_due)
    else:
        messages.info(request, _("You had sent this already, so it was not sent a second time."))
    return redirect("projects:receipt", quote.receipt_token)


def _lineage(request: HttpRequest, origin: Mapping[str, Any], email: str) -> UUID:
    """Return what the requests from one machine, saved sizing or form have in common."""
    if saved := origin.get("machine") or origin.get("source"):
        return saved.requests.order_by("pk").values_list("lineage", flat=True).last() or uuid4()
    # Anybody may use a form, so it counts as the same one only for one sender on one day.
    form = [browser_mark(request), request.get_full_path(), email.casefold(), timezone.localdate()]
    return UUID(digest(form)[:32])
