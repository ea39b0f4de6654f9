"""Replies and responses never change once they are sent, except by erasure."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from configurator.projects.models import Frozen, QuoteRequest

_FIRST_ATTEMPT = timedelta(seconds=30)


class Message(models.Model):
    """What one side wrote. The `mail` columns work as those of a `QuoteRequest`."""

    text = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)
    submission = models.CharField(max_length=64, null=True, blank=True, unique=True)
    """Recognises the second click of a double click."""
    mailed = models.DateTimeField(null=True)
    mail_due = models.DateTimeField(null=True, db_index=True)
    mail_attempts = models.PositiveSmallIntegerField(default=0)
    mail_site = models.TextField(blank=True, default="")
    mail_owed_to = models.TextField(blank=True, default="")

    class Meta:
        abstract = True

    @property
    def mail_is_late(self) -> bool:
        """Whether its mail has not gone, although the first attempt has had its time."""
        return self.mailed is None and timezone.now() - self.created > _FIRST_ATTEMPT


class Reply(Message):
    """A message from sales. With lines it is an offer, which replaces any earlier offer."""

    request = models.ForeignKey(QuoteRequest, models.CASCADE, related_name="replies")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    valid_until = models.DateField(null=True)
    """The last day, in UTC, on which the offer can be accepted. Only an offer has one."""

    class Meta:
        default_permissions = ()
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["request", "number"], name="one_reply")]

    def __str__(self) -> str:
        return f"Reply {self.reference}"

    @property
    def reference(self) -> str:
        return f"{self.request.reference}-{self.number}"

    @property
    def is_offer(self) -> bool:
        return self.valid_until is not None


class OfferLine(Frozen):
    """A drive and its terms, with its result for the customer's application when it was offered.

    Where the application could not be calculated, it has no verdict, outcome or report.
    """

    class Period(models.TextChoices):
        WEEKS = "weeks", _("Weeks")
        WORKING_DAYS = "working_days", _("Working days")

    reply = models.ForeignKey(Reply, models.CASCADE, related_name="lines")
    axis_number = models.PositiveSmallIntegerField()
    """The place of its axis in the request, from 1."""
    quantity = models.PositiveIntegerField()
    unit_price = models.DecimalField(max_digits=13, decimal_places=4)
    currency = models.CharField(max_length=3)
    lead_time = models.PositiveSmallIntegerField()
    lead_period = models.CharField(max_length=20, choices=Period)

    class Meta:
        default_permissions = ()
        ordering = ["axis_number"]
        constraints = [models.UniqueConstraint(fields=["reply", "axis_number"], name="one_line")]

    def __str__(self) -> str:
        return f"Offer line {self.pk}"


class Response(Message):
    """The customer accepts an offer, or asks back."""

    reply = models.ForeignKey(Reply, models.CASCADE, related_name="responses")
    accepts = models.BooleanField(default=False)

    class Meta:
        default_permissions = ()
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["reply"], condition=models.Q(accepts=True), name="one_acceptance"
            )
        ]

    def __str__(self) -> str:
        return f"Response {self.pk} to {self.reply.reference}"
