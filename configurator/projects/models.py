"""What is kept for good. None of it is in the admin, whose log would copy customers' names."""

import json
import secrets
import uuid
from typing import cast

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from configurator.sizing.method import FIRST_METHOD
from tabular.reader import Reader, Units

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
    """Passed on whenever the details are copied, so that erasing finds every copy. Requests
    share it where one is sent again."""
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
        return _("Project {number}").format(number=self.pk)

    @property
    def title(self) -> str:
        """Its name, or a plain one if that was erased."""
        return self.name or str(self)


class SavedSizing(models.Model):
    """Either an axis of a project, or a customer's own sizing behind a private link."""

    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="axes")
    private_token = models.CharField(max_length=40, null=True, blank=True, unique=True)
    share_token = models.CharField(max_length=40, null=True, blank=True, unique=True)
    name = models.CharField(max_length=NAME_LENGTH)
    quantity = models.PositiveIntegerField(default=1)
    latest = models.PositiveIntegerField(default=1)
    """The number of the newest revision."""
    place = models.PositiveSmallIntegerField(null=True)
    """Its place in the request that it came from, which names it while it has no name."""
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
            return _("Saved sizing {number}").format(number=self.pk)
        return _("Project {project}, axis {number}").format(project=self.project_id, number=self.pk)

    @property
    def title(self) -> str:
        """Its name, or else a plain one in the reader's language."""
        plain = _("Sizing {number}") if self.project_id is None else _("Axis {number}")
        return self.name or plain.format(number=self.place or self.pk)


class Revision(Frozen):
    class Occasion(models.TextChoices):
        RECALCULATED = "recalculated", _("Recalculated")
        LOADED = "loaded", _("Loaded from a file")
        SENT = "sent", _("As sent in {reference}")

    sizing = models.ForeignKey(SavedSizing, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    occasion = models.CharField(max_length=20, choices=Occasion, blank=True, default="")
    """How it came about, which names it while it has no name."""
    sent_in = models.CharField(max_length=30, blank=True, default="")
    """The reference of the request that it is a copy from."""
    claimed_outcome = models.BinaryField(default=b"")
    """What a loaded file gave as its result. Anyone can edit a file, so it is only compared."""

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["sizing", "number"], name="one_number")]

    def __str__(self) -> str:
        return _("Revision {number}").format(number=self.number)

    @property
    def title(self) -> str:
        """Its name, or else its occasion in the reader's language. It may have neither."""
        return self.name or self.get_occasion_display().format(reference=self.sent_in)


class Axis(Frozen):
    """One axis of a customer's machine or of a request."""

    class Unsized(models.TextChoices):
        OUTSIDE_TABLES = "outside_tables", _("Conditions outside the catalog's tables")
        NO_CYCLE = "no_cycle", _("No duty cycle given")

    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    topic = models.CharField(max_length=200, blank=True)
    """The size without torque ratings that a question is about: family, size, shaft and bearing
    as a JSON list. Format 1 has English words here."""
    quantity = models.PositiveIntegerField(default=1)
    unsized = models.CharField(max_length=20, choices=Unsized, blank=True, default="")
    """Why nothing was calculated. Such an axis has inputs, but no verdict, outcome or report."""

    class Meta:
        abstract = True

    @property
    def topic_text(self) -> str:
        if not self.topic.startswith("["):
            return self.topic
        family, size, shaft, bearing = json.loads(self.topic)
        parts = [
            _("{family} size {size}").format(family=family, size=size),
            shaft and _("shaft {shaft}").format(shaft=shaft),
            bearing and _("bearing {bearing}").format(bearing=bearing),
        ]
        return ", ".join(filter(None, parts))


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
        return _("Machine {machine}, axis {number}").format(machine=self.machine_id, number=self.pk)


class QuoteRequest(Customer, Axis):
    """The row is the request's first axis too. Read all of them through `axes`."""

    class Kind(models.TextChoices):
        QUOTE = "quote", _("Quote request")
        QUESTION = "question", _("Question")

    class Status(models.TextChoices):
        NEW = "new", _("New")
        IN_PROGRESS = "in_progress", _("In progress")
        ANSWERED = "answered", _("Quoted or answered")
        CLOSED = "closed", pgettext_lazy("request", "Closed")

    class Language(models.TextChoices):
        ENGLISH = "en", _("English")
        GERMAN = "de", _("German")

    class UnitSystem(models.TextChoices):
        SI = "si", _("SI units")
        US = "us", _("US units")

    OPEN = (Status.NEW, Status.IN_PROGRESS)

    reference = models.CharField(max_length=30, db_index=True)
    receipt_token = models.CharField(max_length=40, unique=True, default=new_token)
    kind = models.CharField(max_length=20, choices=Kind)
    message = models.TextField(blank=True)
    language = models.CharField(max_length=10, choices=Language, default=Language.ENGLISH)
    units = models.CharField(max_length=10, choices=UnitSystem, default=UnitSystem.SI)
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
        return _("Request {reference}").format(reference=self.reference)

    @property
    def reader(self) -> Reader:
        """The language and units that the customer sent it in, and is answered in."""
        return Reader(self.language, cast(Units, self.units))

    @property
    def axes(self) -> list[Axis]:
        """Every axis as it was sent, in order. The list never changes, so a place names an axis."""
        return [self, *self.further_axes.all()]

    @property
    def follows(self) -> str:
        """The reference of the request that was last sent from the same origin before this one."""
        return self._newest_of_lineage(pk__lt=self.pk)

    @property
    def followed_by(self) -> str:
        """The reference of the newest request that was sent from the same origin after this one."""
        return self._newest_of_lineage(pk__gt=self.pk)

    def _newest_of_lineage(self, **bounds: int) -> str:
        others = QuoteRequest.objects.filter(lineage=self.lineage, **bounds).order_by("pk")
        return others.values_list("reference", flat=True).last() or ""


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
        return _("{request}, axis {number}").format(request=self.request, number=self.number)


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
