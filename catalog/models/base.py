"""What all catalog tables share: no write escapes the revision and the change log."""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.core.validators import (
    MaxValueValidator,
    MinValueValidator,
    ProhibitNullCharactersValidator,
    RegexValidator,
)
from django.db import models
from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalog.wording import worded

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

LARGEST_VALUE = 10_000_000
_SMALLEST_VALUE = 0.0001
_AT_LEAST, _AT_MOST = _("Must be at least {bound}."), _("Must be at most {bound}.")


def _bound(message: StrOrPromise, bound: float) -> StrOrPromise:
    return format_lazy(message, bound=lazy(worded, str)(bound))


def _changing() -> AbstractContextManager[object]:
    # The change log reads every model, so it cannot be imported while they are being defined.
    from catalog.changes import changing

    return changing()


class CatalogQuerySet(models.QuerySet[Any]):
    def update(self, **kwargs: Any) -> int:
        with _changing():
            return super().update(**kwargs)

    def delete(self) -> tuple[int, dict[str, int]]:
        with _changing():
            return super().delete()

    delete.queryset_only = True  # type: ignore[attr-defined]

    def bulk_create(self, *args: Any, **kwargs: Any) -> list[Any]:
        with _changing():
            return super().bulk_create(*args, **kwargs)

    def bulk_update(self, *args: Any, **kwargs: Any) -> int:
        with _changing():
            return super().bulk_update(*args, **kwargs)


class CatalogModel(models.Model):
    objects = CatalogQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        with _changing():
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with _changing():
            return super().delete(*args, **kwargs)


def validate_positive(value: float) -> None:
    if not value > 0:
        raise ValidationError(_("Must be above 0."))
    if value < _SMALLEST_VALUE:
        raise ValidationError(_bound(_AT_LEAST, _SMALLEST_VALUE))


def positive(
    label: StrOrPromise, help_text: StrOrPromise, *, most: float = LARGEST_VALUE, **options: Any
) -> models.FloatField[Any, Any]:
    limit = MaxValueValidator(most, _bound(_AT_MOST, most))
    return models.FloatField(
        label, help_text=help_text, validators=[validate_positive, limit], **options
    )


def optional_positive(
    label: StrOrPromise, help_text: StrOrPromise, *, most: float = LARGEST_VALUE
) -> models.FloatField[Any, Any]:
    return positive(label, help_text, most=most, null=True, blank=True)


def not_negative(label: StrOrPromise, help_text: StrOrPromise) -> models.FloatField[Any, Any]:
    return models.FloatField(label, help_text=help_text, validators=_between(0, LARGEST_VALUE))


def whole(
    label: StrOrPromise, help_text: StrOrPromise, *, most: int, least: int = 1, **options: Any
) -> models.IntegerField[Any, Any]:
    validators = _between(least, most)
    return models.IntegerField(label, help_text=help_text, validators=validators, **options)


def rank(help_text: StrOrPromise) -> models.IntegerField[Any, Any]:
    return whole(pgettext_lazy("column", "order"), help_text, most=999, default=1)


def flag(label: StrOrPromise, help_text: StrOrPromise) -> models.BooleanField[bool, bool]:
    return models.BooleanField(label, help_text=help_text, default=False)


def text(
    label: StrOrPromise, help_text: StrOrPromise, length: int, **options: Any
) -> models.CharField[str, str]:
    validators = [ProhibitNullCharactersValidator(), *options.pop("validators", [])]
    return models.CharField(
        label, help_text=help_text, max_length=length, validators=validators, **options
    )


def german(label: StrOrPromise, length: int) -> models.CharField[str, str]:
    """Return the field for the German of a text. Its name is that text's, with "_de" after it."""
    return text(label, _("If this is empty, the English is shown."), length, blank=True, default="")


def coded(
    label: StrOrPromise,
    help_text: StrOrPromise,
    length: int,
    pattern: str,
    expected: StrOrPromise,
    **options: Any,
) -> models.CharField[str, str]:
    validator = RegexValidator(rf"\A(?:{pattern})\Z", expected)
    return text(label, help_text, length, validators=[validator], **options)


def letter(
    label: StrOrPromise, help_text: StrOrPromise, **options: Any
) -> models.CharField[str, str]:
    return coded(label, help_text, 1, "[A-Z]", _("Must be one capital letter."), **options)


def unique(*fields: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(fields=fields, name="%(app_label)s_%(class)s_key")


def above_zero(*fields: str) -> models.CheckConstraint:
    return models.CheckConstraint(
        condition=models.Q(*[(f"{field}__gt", 0) for field in fields]),
        name="%(app_label)s_%(class)s_above_zero",
        violation_error_message=_("Ratings and factors must be above 0."),
    )


def _between(least: float, most: float) -> list[MinValueValidator | MaxValueValidator]:
    return [
        MinValueValidator(least, _bound(_AT_LEAST, least)),
        MaxValueValidator(most, _bound(_AT_MOST, most)),
    ]
