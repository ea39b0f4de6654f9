"""Writes sizings and their revisions. A revision is added, never replaced."""

from collections.abc import Callable
from typing import TypeVar

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import Manager
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.projects.models import (
    NAME_LENGTH,
    Frozen,
    Project,
    Revision,
    SavedSizing,
    new_token,
)
from configurator.projects.storing import Columns, columns_of
from configurator.storage.budgets import with_room

_Row = TypeVar("_Row", bound=Frozen)


class ConflictError(Exception):
    """Someone saved the sizing after this edit of it began."""


def once(rows: "Manager[_Row]", submission: str | None, write: Callable[[], _Row]) -> _Row:
    """Writes, unless this submission has been written before or is being written right now."""
    earlier = rows.filter(submission=submission) if submission else rows.none()
    if found := earlier.first():
        return found
    try:
        return with_room(transaction.atomic(write))
    except (IntegrityError, ConflictError):
        if found := earlier.first():
            return found
        raise


def create(
    columns: Columns,
    name: str,
    *,
    project: Project | Callable[[], Project] | None = None,
    quantity: int = 1,
    author: User | None = None,
    revision_name: str = "",
    claimed_outcome: bytes = b"",
    submission: str | None = None,
    place: int | None = None,
    occasion: str = "",
    sent_in: str = "",
) -> SavedSizing:
    """An axis of the project, which may be made on the way; without one, a private sizing."""

    def write() -> Revision:
        home = project() if callable(project) else project
        sizing = SavedSizing.objects.create(
            project=home,
            private_token=None if home else new_token(),
            name=name,
            quantity=quantity,
            place=place,
        )
        touch(sizing)
        return sizing.revisions.create(
            number=1,
            name=revision_name,
            occasion=occasion,
            sent_in=sent_in,
            author=author,
            claimed_outcome=claimed_outcome,
            submission=submission,
            **columns._asdict(),
        )

    return once(Revision.objects, submission, write).sizing


def revise(
    sizing: SavedSizing,
    columns: Columns,
    *,
    based_on: int,
    name: str = "",
    author: User | None = None,
    submission: str | None = None,
    occasion: str = "",
) -> Revision:
    """Raises ConflictError unless `based_on` is still the number of the newest revision."""

    def write() -> Revision:
        # One conditional update decides between two writers, on either database.
        unchanged = SavedSizing.objects.filter(pk=sizing.pk, latest=based_on)
        if not unchanged.update(latest=based_on + 1):
            raise ConflictError
        touch(sizing)
        return sizing.revisions.create(
            number=based_on + 1,
            name=name,
            occasion=occasion,
            author=author,
            submission=submission,
            **columns._asdict(),
        )

    return once(Revision.objects, submission, write)


def newest(sizing: SavedSizing) -> Revision:
    """Raises Http404 if another request has just deleted the sizing."""
    return get_object_or_404(sizing.revisions.order_by("-number")[:1])


def touch(sizing: SavedSizing) -> None:
    Project.objects.filter(pk=sizing.project_id or 0).update(updated=timezone.now())


def duplicate_axis(axis: SavedSizing, project: Project, name: str, author: User | None) -> None:
    """The newest revision with its result as it was; no history and no links."""
    columns = columns_of(newest(axis))
    # Within one project, the place would give two axes without a name the same title.
    place = None if project.pk == axis.project_id else axis.place
    create(columns, name, project=project, quantity=axis.quantity, author=author, place=place)


@transaction.atomic
def duplicate_project(original: Project, owner: User | None) -> Project:
    project = Project.objects.create(
        name=copy_name(original.name),
        notes=original.notes,
        owner=owner,
        lineage=original.lineage,
        **original.contact,
    )
    for axis in original.axes.order_by("pk"):
        duplicate_axis(axis, project, axis.name, owner)
    return project


def copy_name(name: str) -> str:
    """Return the name that a copy starts with. The copy of something unnamed has none either."""
    pattern = _("{name} (copy)")
    return name and pattern.format(name=name[: NAME_LENGTH - len(pattern.format(name=""))])
