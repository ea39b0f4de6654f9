from typing import NamedTuple

from django.db import connection

from catalog.content import Content, digest_of, edition_of, read_content


class _Stored(NamedTuple):
    digest: str = ""
    edition: str = ""
    serial: int = 0


def current_revision() -> str:
    """A digest of all catalog data: equal strings mean equal content, in any database."""
    return _stored().digest or digest_of(read_content())


def current_edition() -> str:
    """Return the key for whatever keeps catalog texts. It changes with the German ones too."""
    return _stored().edition or edition_of(read_content())


def read_consistently() -> tuple[str, Content]:
    """The revision and its content, without a lock and so without waiting for a writer.

    A change commits its serial along with its rows. If the serial is the same before and after
    the reading, no change came between.
    """
    while True:
        before = _stored()
        content = read_content()
        if _stored() == before:
            return before.digest or digest_of(content), content


def _stored() -> _Stored:
    # Raw, because every request asks and the ORM would cost more than the query.
    with connection.cursor() as cursor:
        cursor.execute("SELECT digest, edition, serial FROM catalog_revision")
        return _Stored(*cursor.fetchone() or ())
