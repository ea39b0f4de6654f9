"""What is kept for good. None of it is in the admin, whose log would copy customers' names."""

import json
import secrets
import uuid

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from configurator.sizing.method import FIRST_METHOD

NAME_LENGTH = 120
MOST_PIECES = 100_000
MOST_AXES = 20
CONTACT_FIELDS = ("company", "contact_name", "email", "phone")


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Customer(models.Model):
    company = models.CharField(max_length=NAME_LENGTH, blank=True)
    contact_name = models.CharField(max_length=NAME_LENGTH, blank=True)
    email = models.EmailField(blank=True)
    phone = models.CharField(max_length=40, blank=True)
    lineage = models.UUIDField(default=uuid.uuid4, db_index=True)
    """Passed on whenever the details are copied, so that erasing finds every copy."""
    erased = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @property
    def customer(self) -> str:
        return ", ".join(part for part in (self.company, self.contact_name) if part)

    @property
    def contact(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in CONTACT_FIELDS}


class Frozen(models.Model):
    """A sizing with its result at one moment. Only the `rechecked_` columns ever change."""

    format_version = models.PositiveSmallIntegerField()
    method_version = models.PositiveSmallIntegerField(default=FIRST_METHOD)
    catalog_revision = models.CharField(max_length=100)
    designation = models.TextField(blank=True)
    verdict = models.CharField(max_length=20, blank=True)
    drive = models.TextField(blank=True)
    """The choice as JSON, to tell without unpacking whether a catalog change touches it."""
    # JSON, compressed with zlib.
    inputs = models.BinaryField()
    outcome = models.BinaryField()
    report = models.BinaryField()
    created = models.DateTimeField(auto_now_add=True)
    submission = models.CharField(max_length=64, null=True, blank=True, unique=True)
    """Recognises the second click of a double click."""
    rechecked_with = models.CharField(max_length=110, blank=True, default="")
    """The method and catalog revision that gave `rechecked_verdict`; see `verdict_cache`."""
    rechecked_verdict = models.CharField(max_length=20, blank=True, default="")

    class Meta:
        abstract = True

    @property
    def has_entered_ratings(self) -> bool:
        """Then the verdict rests on figures that a user typed, and must not show without that."""
        return bool(self.drive and json.loads(self.drive)["ratings"])


class Project(Customer):
    name = models.CharField(max_length=NAME_LENGTH)
    notes = models.TextField(blank=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    archived = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)
    updated = models.DateTimeField(auto_now=True, db_index=True)

    class Meta:
        permissions = [("work_in_sales", "Can work with projects and quote requests")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"Project {self.pk}"


class SavedSizing(models.Model):
    """Either an axis of a project, or a customer's own sizing behind a private link."""

    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="axes")
    private_token = models.CharField(max_length=40, null=True, blank=True, unique=True)
    share_token = models.CharField(max_length=40, null=True, blank=True, unique=True)
    name = models.CharField(max_length=NAME_LENGTH)
    quantity = models.PositiveIntegerField(default=1)
    latest = models.PositiveIntegerField(default=1)
    """The number of the newest revision."""
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()
        constraints = [
            models.CheckConstraint(
                name="axis_or_private",
                condition=models.Q(project__isnull=True, private_token__isnull=False)
                | models.Q(project__isnull=False, private_token__isnull=True),
            )
        ]

    def __str__(self) -> str:
        if self.project_id is None:
            return f"Saved sizing {self.pk}"
        return f"Project {self.project_id}, axis {self.pk}"


class Revision(Frozen):
    sizing = models.ForeignKey(SavedSizing, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    claimed_outcome = models.BinaryField(default=b"")
    """What a loaded file gave as its result. Anyone can edit a file, so it is only compared."""

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["sizing", "number"], name="one_number")]

    def __str__(self) -> str:
        return f"Revision {self.number}"


class Axis(Frozen):
    """One axis of a customer's machine or of a request."""

    class Unsized(models.TextChoices):
        OUTSIDE_TABLES = "outside_tables", _("Conditions outside the catalog's tables")
        NO_CYCLE = "no_cycle", _("No duty cycle given")

    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    topic = models.CharField(max_length=200, blank=True)
    """The size without torque ratings that a question is about."""
    quantity = models.PositiveIntegerField(default=1)
    unsized = models.CharField(max_length=20, choices=Unsized, blank=True, default="")
    """Why nothing was calculated. Such an axis has inputs, but no verdict, outcome or report."""

    class Meta:
        abstract = True


class SavedMachine(models.Model):
    """A customer's axes behind one private link."""

    private_token = models.CharField(max_length=40, unique=True, default=new_token)
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Machine {self.pk}"


class MachineAxis(Axis):
    """Unlike other frozen rows, it is replaced when the customer changes the axis."""

    machine = models.ForeignKey(SavedMachine, models.CASCADE, related_name="axes")

    class Meta:
        default_permissions = ()
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Machine {self.machine_id}, axis {self.pk}"


class QuoteRequest(Customer, Axis):
    """The row is the request's first axis too. Read all of them through `axes`."""

    class Kind(models.TextChoices):
        QUOTE = "quote", "Quote request"
        QUESTION = "question", "Question"

    class Status(models.TextChoices):
        NEW = "new"
        IN_PROGRESS = "in_progress", "In progress"
        ANSWERED = "answered", "Quoted or answered"
        CLOSED = "closed"

    OPEN = (Status.NEW, Status.IN_PROGRESS)

    reference = models.CharField(max_length=30, db_index=True)
    receipt_token = models.CharField(max_length=40, unique=True, default=new_token)
    kind = models.CharField(max_length=20, choices=Kind)
    message = models.TextField(blank=True)
    machine_name = models.CharField(max_length=NAME_LENGTH, blank=True, default="")
    machine = models.ForeignKey(SavedMachine, models.SET_NULL, null=True, related_name="requests")
    source = models.ForeignKey(SavedSizing, models.SET_NULL, null=True, related_name="requests")
    status = models.CharField(max_length=20, choices=Status, default=Status.NEW, db_index=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    project = models.ForeignKey(Project, models.SET_NULL, null=True, related_name="requests")
    mailed = models.DateTimeField(null=True)
    mail_due = models.DateTimeField(null=True, db_index=True)
    """When its mail is to be tried next."""
    mail_attempts = models.PositiveSmallIntegerField(default=0)
    mail_site = models.TextField(blank=True, default="")
    """The address that the mail's link starts with."""
    mail_owed_to = models.TextField(blank=True, default="")
    """Recipients, one a line, whom the mail server put off while it took the mail for others."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Request {self.reference}"

    @property
    def axes(self) -> list[Axis]:
        """Every axis as it was sent, in order. The list never changes, so a place names an axis."""
        return [self, *self.further_axes.all()]


class RequestAxis(Axis):
    """An axis of a request after the first."""

    request = models.ForeignKey(QuoteRequest, models.CASCADE, related_name="further_axes")
    number = models.PositiveSmallIntegerField()
    """Its place in the request, from 2."""

    class Meta:
        default_permissions = ()
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["request", "number"], name="one_place")]

    def __str__(self) -> str:
        return f"{self.request}, axis {self.number}"


class Note(models.Model):
    """Internal: customers never see it."""

    request = models.ForeignKey(QuoteRequest, models.CASCADE, related_name="notes")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    text = models.TextField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Note {self.pk}"
