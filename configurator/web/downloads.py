"""Files for the browser to save."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from tabular.writing import CONTENT_TYPES

CAD_TYPES = {"step": "model/step", "dxf": "image/vnd.dxf"}
_CONTENT_TYPES = {
    **CONTENT_TYPES,
    **CAD_TYPES,
    "pdf": "application/pdf",
    "json": "application/json",
}
_LONGEST_NAME = 60


def download(content: bytes, name: str, file_format: str) -> HttpResponse:
    """`name` may be any text; only its letters and digits reach the file name."""
    stem = "-".join(re.findall(r"\w+", name))[:_LONGEST_NAME].strip("-") or "gearwise"
    response = HttpResponse(content, content_type=_CONTENT_TYPES[file_format])
    response["Content-Disposition"] = (
        content_disposition_header(True, f"{stem}.{file_format}") or ""
    )
    return response
