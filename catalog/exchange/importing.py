"""What importing some files would do, row by row. Nothing here writes."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalog.content import Content, RowChange, differences, with_changes
from catalog.exchange.later_changes import LaterChanges, Merge, Merged, undone_edits
from catalog.exchange.parsing import ParsedFile, ParsedRow, parse_file
from catalog.reading import family_records
from catalog.review import Review, review_changes
from catalog.summaries import phrase
from catalog.tables import CURVES, FAMILIES, MOTORS, TABLES, Key, Row, Table
from catalog.validation.findings import Finding
from catalog.validation.rules import field_errors
from tabular.errors import TableError
from tabular.reading import TableOptions

STATUSES = ("new", "changed", "unchanged", "removed", "wrong")


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes


@dataclass(frozen=True)
class ImportRules:
    as_editor: bool = False
    """As in the admin: a new family is a draft, and undoing an edit is a warning."""
    merge: Merge = "keep"


_AS_GIVEN = ImportRules(merge="replace")


@dataclass
class Line:
    number: int | None
    """None for a row that the file implies without holding it."""
    table: Table
    key: Key | None
    change: RowChange | None = None
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What the editor should know, and need not confirm."""
    conflicts: list[str] = field(default_factory=list)
    """These stand among the warnings or notes too."""

    @property
    def label(self) -> str:
        return self.table.label(self.key) if self.key else ""

    @property
    def status(self) -> str:
        return "wrong" if self.errors else self.change.kind if self.change else "unchanged"


@dataclass(frozen=True)
class FilePreview:
    name: str
    parsed: ParsedFile
    lines: list[Line]

    @property
    def lines_by_urgency(self) -> list[Line]:
        return sorted(
            self.lines, key=lambda x: (not x.errors, not x.warnings, x.change is None, not x.notes)
        )

    @property
    def doubtful(self) -> int:
        return sum(bool(line.warnings) for line in self.lines)

    @property
    def counts(self) -> dict[str, int]:
        counter = Counter(line.status for line in self.lines)
        return {name: counter[name] for name in STATUSES if name != "removed" or counter[name]}


@dataclass(frozen=True)
class ImportPreview:
    files: list[FilePreview]
    review: Review
    """Its errors and warnings are those that belong to no line."""

    @property
    def refused(self) -> bool:
        return bool(self.review.errors) or any(file.counts["wrong"] for file in self.files)

    @property
    def needs_confirmation(self) -> bool:
        return self.review.needs_confirmation or any(
            file.parsed.ignored_columns or file.doubtful for file in self.files
        )

    @property
    def conflicts(self) -> list[Line]:
        return [line for file in self.files for line in file.lines if line.conflicts]

    @property
    def has_notes(self) -> bool:
        return any(line.notes for file in self.files for line in file.lines)

    @property
    def summary(self) -> str:
        return phrase(
            gettext_noop("Import {files}"),
            files=list(dict.fromkeys(file.name for file in self.files)),
        )


def preview_import(
    before: Content,
    uploads: Sequence[Upload],
    options: TableOptions,
    *,
    table: Table | None = None,
    likely: Table | None = None,
    rules: ImportRules = _AS_GIVEN,
) -> ImportPreview:
    """All files count as one change. `table` fixes their table; `likely` only settles a tie."""

    def parse(upload: Upload, content: Content) -> ParsedFile:
        named = TABLES.get(upload.name.lower().partition(".")[0], likely)
        try:
            return parse_file(
                upload.data, options, family_records(content), table=table, likely=named
            )
        except TableError as error:
            error.args = (f"{upload.name}: {error}",)
            raise

    parsed = [(upload.name, parse(upload, before)) for upload in uploads]
    return preview_parsed(before, parsed, rules, lambda at, content: parse(uploads[at], content))


def preview_parsed(
    before: Content,
    parsed: Sequence[tuple[str, ParsedFile]],
    rules: ImportRules = _AS_GIVEN,
    read_again: Callable[[int, Content], ParsedFile] | None = None,
) -> ImportPreview:
    """Preview named files that have been read already, as one change.

    `read_again` takes a file's index, and reads it with the families as the others leave them.
    """
    order = list(TABLES.values())
    names = {name for name, _file in parsed}
    reader = _Reader(before, rules)
    files: list[FilePreview] = []
    for index in sorted(range(len(parsed)), key=lambda at: order.index(parsed[at][1].table)):
        name, file = parsed[index]
        if read_again and any(earlier.parsed.table is not file.table for earlier in files):
            file = read_again(index, reader.content)
        for part in filter(None, [file, file.curves]):
            files.append(FilePreview(name, part, reader.take(part, name if len(names) > 1 else "")))
    readable = not any(file.counts["wrong"] for file in files)
    review = review_changes(before, differences(before, reader.content), with_impact=readable)
    return ImportPreview(files, _file_findings(review, files))


class _Reader:
    """Turns the rows of one file after another into changes."""

    def __init__(self, before: Content, rules: ImportRules) -> None:
        self.content = before
        """As the files so far leave it."""
        self._rules = rules
        self._later = LaterChanges(before, rules.merge)
        self._seen: dict[tuple[str, Key], str] = {}
        """By row, the error for a line that repeats it."""

    def take(self, file: ParsedFile, name: str) -> list[Line]:
        table = file.table
        # A row that was added to an export has no revision of its own.
        stamps = Counter(row.revision for row in file.rows if row.revision)
        usual = max(stamps, key=stamps.__getitem__, default="")
        lines = [self._line(table, row, row.revision or usual, name) for row in file.rows]
        if self._rules.as_editor:
            changing = {line.key: line for line in lines if line.change}
            unmerged = [
                _of_german(line.change) if self._later.past(row.revision or usual) else line.change
                for line, row in zip(lines, file.rows, strict=True)
                if line.change
            ]
            for key, message in undone_edits([change for change in unmerged if change]):
                changing[key].warnings.append(message)
        if any(self._later.past(stamp) is None for stamp in stamps):
            file.remarks.append(
                _("The file's revision is unknown here, so its values are taken as they are.")
            )
        if table is CURVES:
            lines += self._implied_by_curves(lines, usual)
            if self._rules.merge != "replace":
                _name_mixed_curves(lines, keeps_conflicts=self._rules.merge == "keep")
        self.content = with_changes(self.content, [line.change for line in lines if line.change])
        return lines

    def _line(self, table: Table, row: ParsedRow, revision: str, name: str) -> Line:
        if row.errors:
            known = tuple(row.values.get(column, "") for column in table.key)
            return Line(row.number, table, known, errors=list(row.errors))
        key = table.key_of(table.defaults | row.values)
        line = Line(row.number, table, key)
        if (table.name, key) in self._seen:
            line.errors.append(self._seen[table.name, key])
            return line
        self._seen[table.name, key] = (
            _("It repeats row {number} of {file}.").format(number=row.number, file=name)
            if name
            else _("It repeats row {number}.").format(number=row.number)
        )
        past = self._later.past(revision)
        if row.is_blank and key not in (past.content if past else self.content)[table.name]:
            return line
        stored = self.content[table.name].get(key)
        plain = (stored or table.defaults) | row.values
        wanted = self._merged(line, key, row.values, plain, revision)
        if wanted is None:
            return line
        if table is FAMILIES and self._rules.as_editor:
            if stored and wanted["draft"] != stored["draft"]:
                line.notes.append(_("An import neither publishes a family nor makes it a draft."))
            wanted = wanted | {"draft": stored["draft"] if stored else True}
        if wanted != stored:
            # The next file is read with this one's rows, so no malformed row may be among them.
            line.errors += [finding.message for finding in field_errors(table, wanted)]
            if not line.errors:
                line.change = RowChange(table, stored, wanted).headed_by(self.content)
        if wanted.get("withdrawn") and "withdrawn" not in row.values:
            line.warnings.append(_("This drive stays withdrawn until you offer it again."))
        return line

    def _merged(
        self, line: Line, key: Key, values: Row, plain: Row | None, revision: str
    ) -> Row | None:
        """Return what the row becomes, and note on its line what was changed after the export."""
        past = self._later.past(revision)
        merged = self._later.merged(line.table, key, values, plain, past) if past else Merged(plain)
        line.conflicts += merged.conflicts
        line.notes += merged.kept
        remarks = line.notes if self._rules == _AS_GIVEN else line.warnings
        remarks += merged.conflicts + merged.undone
        return merged.row

    def _implied_by_curves(self, lines: Sequence[Line], revision: str) -> list[Line]:
        """A curve brings its motor along, and replaces that motor's old curve as a whole."""
        points = {line.key for line in lines if line.key and not line.errors}
        motors = {key[:-1] for key in points}
        gaining = {line.change.key[:-1] for line in lines if line.change}
        implied = []
        for key in sorted(gaining - self.content[MOTORS.name].keys()):
            motor = MOTORS.defaults | dict(zip(MOTORS.key, key, strict=True))
            implied.append(Line(None, MOTORS, key, RowChange(MOTORS, None, motor)))
        for key, point in self.content[CURVES.name].items():
            if key[:-1] in motors and key not in points:
                line = Line(None, CURVES, key)
                if self._merged(line, key, {}, None, revision) is None:
                    line.change = RowChange(CURVES, point, None)
                implied.append(line)
        return implied


def _of_german(change: RowChange) -> RowChange | None:
    """Return the part of an edit that a file's revision says nothing about: its German texts."""
    if not (change.before and change.after and change.table.german):
        return None
    german = {column: change.after[column] for column in change.table.german}
    return RowChange(change.table, change.before, change.before | german)


def _name_mixed_curves(lines: Sequence[Line], *, keeps_conflicts: bool) -> None:
    """Warn where merging point by point gives a curve that neither side has entered."""
    points = [(line.key[:-1], line) for line in lines if line.table is CURVES and line.key]
    kept = {motor for motor, line in points if line.notes or (keeps_conflicts and line.conflicts)}
    message = _(
        "Conflict: this curve was also changed after the export, so the result mixes points of "
        "both. Check it, or export afresh."
    )
    for line in {motor: line for motor, line in points if motor in kept and line.change}.values():
        line.conflicts.append(message)
        line.warnings.append(message)


def _file_findings(review: Review, files: Sequence[FilePreview]) -> Review:
    """Hand each finding to the line that it is about, and keep the others."""
    lines: dict[tuple[str, Key | None], list[Line]] = defaultdict(list)
    for line in (line for file in files for line in file.lines):
        lines[line.table.name, line.key].append(line)
    others: list[Finding] = []
    for finding in (*review.errors, *review.warnings):
        if found := lines.get((finding.table, finding.key)):
            (found[0].errors if finding.refused else found[0].warnings).append(finding.message)
        else:
            others.append(finding)
    errors = [finding for finding in others if finding.refused]
    return replace(review, errors=errors, warnings=[f for f in others if not f.refused])
