"""What an engineer types into a reply, and a customer into a response."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from babel.numbers import get_currency_precision, is_currency
from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.admin.forms import NumberField, WholeNumberField
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Snapshot
from configurator.projects.axes import axis_name
from configurator.projects.forms import LineField, OnceForm, TextField, digest
from configurator.projects.models import MOST_PIECES, Axis, QuoteRequest
from configurator.projects.replies.models import OfferLine
from configurator.projects.replies.offered_drives import choice_in, offered_drive
from configurator.report.offer import ShownReply
from configurator.sizing.formatting import money
from tabular.numbers import ask_about, lone_mark
from tabular.reader import decimal_mark

_MOST_PRICE = 100_000_000
_MOST_LEAD_TIME = 999
_MOST_VALID_DAYS = 730
_TERMS = ("quantity", "unit_price", "currency", "lead_time", "lead_period")


def _between(least: int, most: int) -> list[Any]:
    return [MinValueValidator(least), MaxValueValidator(most)]


class PriceField(NumberField):
    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Decimal):
            return value
        text = f"{value.normalize():f}"
        # Exactly three decimals could be read as thousands, and would be asked about.
        return (text + "0" if lone_mark(text) else text).replace(".", decimal_mark())

    def clean(self, value: Any) -> Decimal | None:
        # In any language: a price of 1.250 is hardly ever meant as one and a quarter.
        if lone_mark(str(value or "")):
            raise ValidationError(str(ask_about(value, points_group=True)))
        number = super().clean(value)
        # A float's repr gives back up to 15 digits exactly, and a price has at most 13.
        return None if number is None else Decimal(repr(number))


class LineForm(forms.Form):
    """The offer for one axis. `line` is set once the form is valid and the axis is offered."""

    offered = forms.BooleanField(label=_("Offer a drive for this axis"), required=False)
    code = LineField(_("Order code"), 100, help_text=_("Change it to offer another drive."))
    n1n_rpm = NumberField(
        label=_("Motor winding"),
        unit="rpm",
        required=False,
        validators=_between(1, 100_000),
        help_text=_("Only needed if another drive has several."),
    )
    quantity = WholeNumberField(label=_("Quantity"), validators=_between(1, MOST_PIECES))
    unit_price = PriceField(label=_("Unit price"), validators=_between(0, _MOST_PRICE))
    currency = LineField(_("Currency"), 20, help_text=_("Its code, such as EUR or USD."))
    lead_time = WholeNumberField(label=_("Lead time"), validators=_between(0, _MOST_LEAD_TIME))
    lead_period = forms.ChoiceField(label=_("Lead time in"), choices=OfferLine.Period.choices)

    def __init__(
        self, data: Any, snapshot: Snapshot, axis: Axis, number: int, initial: dict[str, Any]
    ) -> None:
        super().__init__(
            data, prefix=f"axis{number}", initial=initial, use_required_attribute=False
        )
        self.snapshot, self.axis, self.number = snapshot, axis, number
        self.name = axis_name(axis, number)
        self.line: OfferLine | None = None
        # What stands in the fields of an axis that is not offered does not matter.
        self.empty_permitted = True

    def has_changed(self) -> bool:
        return bool(self["offered"].data)

    def clean_currency(self) -> str:
        code = str(self.cleaned_data["currency"]).upper()
        if not is_currency(code):
            raise ValidationError(_("Enter a currency's three-letter code, such as EUR or USD."))
        return code

    def clean(self) -> None:
        entries = self.cleaned_data
        if "unit_price" in entries and "currency" in entries:
            self._check_decimals(entries["unit_price"], entries["currency"])
        if "code" not in entries or "n1n_rpm" not in entries:
            return
        try:
            columns = offered_drive(self.snapshot, self.axis, entries["code"], entries["n1n_rpm"])
        except DriveError as error:
            self.add_error("n1n_rpm" if error.field == "n1n_rpm" else "code", str(error))
        if not self.errors:
            terms = {name: entries[name] for name in _TERMS}
            self.line = OfferLine(axis_number=self.number, **terms, **columns._asdict())

    def _check_decimals(self, price: Decimal, currency: str) -> None:
        decimals = get_currency_precision(currency)
        if price != round(price, decimals):
            message = _("A price in this currency goes in steps of {step}.")
            step = money(Decimal(10) ** -decimals, currency)
            self.add_error("unit_price", message.format(step=step))


class ReplyForm(OnceForm):
    """A message, and a `LineForm` for each axis."""

    text = TextField(
        _("Message to the customer"),
        required=False,
        help_text=_("State taxes, delivery and payment terms here. Gearwise adds none."),
    )
    valid_until = forms.DateField(
        label=_("Offer valid until"),
        required=False,
        input_formats=["%Y-%m-%d"],
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
        error_messages={"invalid": _("Enter the date as year, month and day: 2031-03-28.")},
    )

    def __init__(self, data: Any, snapshot: Snapshot, quote: QuoteRequest) -> None:
        super().__init__(data)
        last = quote.replies.exclude(valid_until=None).last()
        earlier = {line.axis_number: line for line in last.lines.all()} if last else {}
        if last and last.valid_until and last.valid_until >= timezone.localdate():
            self.initial["valid_until"] = last.valid_until
        is_first_offer = last is None and quote.kind == QuoteRequest.Kind.QUOTE
        self.line_forms = [
            LineForm(data, snapshot, axis, at, _initial(axis, earlier.get(at), is_first_offer))
            for at, axis in enumerate(quote.axes, start=1)
        ]

    @property
    def lines(self) -> Sequence[OfferLine]:
        return [form.line for form in self.line_forms if form.line]

    @property
    def is_offer(self) -> bool:
        return any(form.has_changed() for form in self.line_forms)

    def is_valid(self) -> bool:
        valid_lines = [form.is_valid() for form in self.line_forms]
        return super().is_valid() and all(valid_lines)

    def clean_text(self) -> str:
        if not (self.cleaned_data["text"] or self.is_offer):
            raise ValidationError(_("Write a message, or offer a drive."))
        return str(self.cleaned_data["text"])

    def clean_valid_until(self) -> date | None:
        day: date | None = self.cleaned_data["valid_until"]
        if not self.is_offer:
            return None
        today = timezone.localdate()
        if day is None:
            raise ValidationError(_("Enter the last day on which the offer can be accepted."))
        if not today <= day <= today + timedelta(days=_MOST_VALID_DAYS):
            raise ValidationError(_("Choose a day from today up to two years ahead."))
        return day

    def entries(self) -> list[object]:
        """Return what was typed for each axis, for the digests of submission and preview."""
        return [form.cleaned_data for form in self.line_forms]


def _initial(axis: Axis, earlier: OfferLine | None, offered: bool) -> dict[str, Any]:
    """Start from the last offer, or else from the request. No price is ever suggested."""
    if earlier is None:
        return {
            "offered": offered and bool(axis.designation),
            "code": axis.designation,
            "quantity": axis.quantity,
        }
    asked, choice = choice_in(axis), choice_in(earlier)
    is_as_asked = asked and choice and (asked.type, asked.n1n_rpm) == (choice.type, choice.n1n_rpm)
    return {name: getattr(earlier, name) for name in _TERMS} | {
        "code": earlier.designation,
        "n1n_rpm": choice.n1n_rpm if choice and not is_as_asked else None,
    }


class ResponseForm(OnceForm):
    """The customer's question."""

    text = TextField(_("Your question"))


class AcceptanceForm(OnceForm):
    """Where a drive is not known to suit, the customer has to confirm having read that."""

    text = TextField(_("Your order number or a remark (optional)"), required=False)
    aware = forms.BooleanField(
        label=_("I have read the warnings, and accept although a drive may not suit."),
        error_messages={"required": _("Confirm that you have read the warnings.")},
    )
    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any, offer: ShownReply | None) -> None:
        """`offer` is the offer as it stands now, if it can still be accepted."""
        lines = offer.lines if offer else ()
        # No words go in, as the customer may switch the language in another tab.
        seen = digest([(line.status, len(line.warnings)) for line in lines])
        self._is_outdated = bool(offer and data and data.get("seen", seen) != seen)
        if self._is_outdated:
            # The tick was for other warnings than those that the page shows now.
            data = {**data.dict(), "seen": seen, "aware": ""}
        super().__init__(data, auto_id="accept_%s", initial={"seen": seen})
        self.fields["text"].widget.attrs["rows"] = 2
        if not (offer and offer.has_warnings):
            del self.fields["aware"]

    def clean(self) -> None:
        if self._is_outdated:
            raise ValidationError(
                _("The check of a drive has changed since you opened this page. Read it again.")
            )
        # These must not tell the second click of a double click from the first.
        self.cleaned_data.pop("seen", None)
        self.cleaned_data.pop("aware", None)
