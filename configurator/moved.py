"""Keeps the module paths of earlier releases importable. An old path gives the very same module."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "application": "inputs.application",
    "assessment": "drives.assessment",
    "benchmark.figures": "benchmark.measurements",
    "browse.dimensions": "web.catalog.dimensions",
    "browse.factors": "web.catalog.factors",
    "browse.gaps": "web.catalog.gaps",
    "browse.ratings": "web.catalog.ratings",
    "browse.table": "web.catalog.table",
    "browse.urls": "web.catalog.urls",
    "browse.views": "web.catalog.views",
    "charts.figure": "charts.chart",
    "choice": "inputs.choice",
    "columns": "drives.columns",
    "cycles.latest": "cycles.cache",
    "cycles.traces.figures": "cycles.traces.steps",
    "data_sheets": "drives.data_sheets",
    "dimensions.cells": "drives.dimension_cells",
    "dimensions.doubts": "drives.dimensions.suspect_values",
    "dimensions.length": "drives.length",
    "dimensions.meanings": "drives.dimensions.meanings",
    "dimensions.schematic": "charts.schematic",
    "dimensions.sheet": "drives.dimensions.sheet",
    "dimensions.urls": "web.dimensions.urls",
    "dimensions.views": "web.dimensions.views",
    "display": "drives.display",
    "document": "inputs.document",
    "drive.checks_html": "web.drive.views",
    "drive.context": "web.drive.context",
    "drive.fixes": "drives.fixes",
    "drive.keys": "drives.keys",
    "drive.reserves": "drives.reserves",
    "drive.urls": "web.drive.urls",
    "drive.views": "web.drive.views",
    "ordering.options": "inputs.order_options",
    "ordering.questions": "web.order.questions",
    "ordering.rules": "drives.ordering.rules",
    "ordering.specification": "drives.ordering.specification",
    "ordering.urls": "web.order.urls",
    "ordering.views": "web.order.views",
    "problems": "inputs.problems",
    "projects.freezing": "projects.storing",
    "projects.management.commands.purge": "management.commands.purge",
    "projects.standing": "projects.recheck",
    "projects.views.doors": "projects.views.access",
    "projects.views.sizing": "projects.views.saved_sizing",
    "report.downloads": "web.downloads",
    "report.spacing": "sizing.formatting",
    "report.stored": "drives.stored",
    "report.urls": "web.reports.urls",
    "report.views": "web.reports.views",
    "resolution": "drives.resolution",
    "results.advice": "drives.advice",
    "results.compare": "web.results.compare",
    "results.listing": "drives.listing",
    "results.lookup": "web.results.lookup",
    "results.plain_text": "report.terminal",
    "results.query": "web.results.query",
    "results.ratings": "web.results.ratings",
    "results.rows": "web.results.rows",
    "results.urls": "web.results.urls",
    "results.views": "web.results.views",
    "selection": "drives.selection",
    "sizing.figures": "sizing.formatting",
    "snapshot": "drives.snapshot",
    "wizard.drafts": "web.drafts",
    "wizard.editing": "web.editing",
    "wizard.examples": "web.steps.examples",
    "wizard.fields": "inputs.fields",
    "wizard.inputs": "web.form_inputs",
    "wizard.pages": "web.pages",
    "wizard.reading": "web.reading",
    "wizard.urls": "web.steps.urls",
    "wizard.views": "web.steps.views",
}
"""Each released path and today's, both below `configurator`."""

_PREFIX = "configurator."
_DISSOLVED_PACKAGES = ("browse", "dimensions", "drive", "ordering", "results", "wizard")


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        name = fullname.removeprefix(_PREFIX)
        if name != fullname and (name in MOVED or name in _DISSOLVED_PACKAGES):
            return ModuleSpec(fullname, self, is_package=name in _DISSOLVED_PACKAGES)
        return None

    def exec_module(self, module: ModuleType) -> None:
        # An import returns whatever sys.modules holds afterwards. A dissolved package stays empty.
        if new := MOVED.get(module.__name__.removeprefix(_PREFIX)):
            sys.modules[module.__name__] = import_module(_PREFIX + new)


def keep_old_paths() -> None:
    sys.meta_path.insert(0, _OldPaths())
