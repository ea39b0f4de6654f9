"""What importing a chapter would do. Nothing here writes."""

from dataclasses import replace

from catalog.chapters.reading import Answers, read_chapter
from catalog.content import Content
from catalog.exchange.importing import ImportPreview, ImportRules, Upload, preview_parsed
from catalog.tables import FAMILIES
from catalog.validation.findings import Finding

# A chapter is no export, so it has no revision to merge against.
_RULES = ImportRules(as_editor=True, merge="replace")


def preview_chapter(before: Content, upload: Upload, answers: Answers) -> ImportPreview:
    """Preview a chapter as one change, in which a new family is a draft. Raises TableError.

    A table that cannot be read is among its errors, and all that was left out or assumed is among
    its warnings.
    """
    reading = read_chapter(before, upload.data, answers)
    preview = preview_parsed(before, [(upload.name, file) for file in reading.files], _RULES)

    def findings(messages: list[str], *, refused: bool) -> list[Finding]:
        return [Finding(refused, FAMILIES.name, (reading.family,), "", it) for it in messages]

    review = replace(
        preview.review,
        errors=[*findings(reading.errors, refused=True), *preview.review.errors],
        warnings=[*findings(reading.remarks, refused=False), *preview.review.warnings],
    )
    return replace(preview, review=review)
