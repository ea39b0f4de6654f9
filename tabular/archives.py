"""Packed files: gzip, and the ZIP archives that XLSX and ODS are. The limits hold unpacked."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.parsers import expat

from tabular.errors import MAX_BYTES, LimitError, TableError, check_size
from tabular.translation import gettext as _

# A sheet's XML takes far more bytes than its figures: a million samples take 130 to 350 MB.
MAX_SHEETS_BYTES = 400 * 2**20
# No spreadsheet program packs a sheet of figures tighter than this.
_TIGHTEST_PACKING = 50
_CHUNK_BYTES = 2**16
_GZIP = b"\x1f\x8b"
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError),
    *(EOFError, LookupError, OverflowError, RuntimeError, StopIteration, ValueError),
)


def unpacked(data: bytes) -> bytes:
    """Return the content of a gzip file, and any other file as it is."""
    check_size(len(data))
    if not data.startswith(_GZIP):
        return data
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise TableError(_("The gzip file is damaged or cut off. Pack it again.")) from error
    check_size(len(content), "Unpacked, the file")
    if content.startswith(_GZIP):
        raise TableError(_("The file is packed twice. Unpack it first."))
    return content


@contextmanager
def naming_damage() -> Iterator[None]:
    """Turn whatever a damaged workbook raises inside this block into one TableError."""
    try:
        yield
    except TableError:
        raise
    except _DAMAGE as error:
        raise damaged() from error


def damaged() -> TableError:
    return TableError(_("The file is damaged or is no workbook. Save it again as XLSX or CSV."))


def open_archive(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(data))
    # zipfile never unpacks more than a part declares, so a false size does not get past this.
    size = sum(part.file_size for part in archive.infolist())
    if size > _TIGHTEST_PACKING * len(data):
        check_size(size, "Unpacked, the workbook")
    if size > MAX_SHEETS_BYTES:
        message = _(
            "Unpacked, the workbook is larger than the limit of {limit} MB. "
            "Save fewer rows or columns, as CSV."
        )
        raise LimitError(message.format(limit=MAX_SHEETS_BYTES // 2**20))
    if any(part.compress_type > zipfile.ZIP_DEFLATED for part in archive.infolist()):
        raise damaged()
    return archive


def chunks(archive: zipfile.ZipFile, path: str, limit_bytes: int = MAX_BYTES) -> Iterator[bytes]:
    """Yield a part's bytes. A part that ends up in memory keeps to the default limit."""
    if (size := archive.getinfo(path).file_size) > limit_bytes:
        check_size(size, "Unpacked, the workbook")
    with archive.open(path) as part:
        while chunk := part.read(_CHUNK_BYTES):
            yield chunk
