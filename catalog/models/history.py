"""The catalog's bookkeeping. None of it is catalog data, so none of it enters the revision."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class Revision(models.Model):
    """A single row, which writers also lock to take turns."""

    digest = models.CharField(max_length=16)
    serial = models.BigIntegerField(default=0)
    """Counts changes: a change and its undoing leave the same digest, but not the same serial."""
    edition = models.CharField(max_length=16, default="")
    """A digest that also covers the German texts, which the revision leaves out."""

    def __str__(self) -> str:
        return self.digest


class ShippedCatalog(models.Model):
    """A single row with the shipped files as last applied, to tell local edits from corrections."""

    tables = models.JSONField()

    def __str__(self) -> str:
        return "Shipped catalog"


class Change(models.Model):
    """One edit, import, revert or upgrade, however many rows it touched."""

    made_at = models.DateTimeField(pgettext_lazy("column", "when"), auto_now_add=True)
    author = models.CharField(pgettext_lazy("column", "who"), max_length=200)
    """A name rather than a link, so that it outlives the account."""
    summary = models.CharField(pgettext_lazy("column", "what"), max_length=300)
    """In English, for searching."""
    wording = models.JSONField(null=True, editable=False)
    """The summary as `catalog.summaries` stores it. Entries of earlier releases have none."""
    revision = models.CharField(_("revision after"), max_length=16)

    class Meta:
        verbose_name = pgettext_lazy("table", "change")
        verbose_name_plural = pgettext_lazy("table", "changes")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Change {self.pk}: {self.summary}"


class ChangedRow(models.Model):
    change = models.ForeignKey(Change, models.CASCADE, related_name="rows")
    table = models.CharField(max_length=30)
    label = models.CharField(max_length=200, db_index=True)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.label
