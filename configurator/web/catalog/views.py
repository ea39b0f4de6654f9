"""The public catalog: every family, with all the data that the sizing uses."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.records import FamilyRecord
from configurator.drives.display import price_category
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.sizing.formatting import MISSING, quantity
from configurator.web.catalog import ratings
from configurator.web.catalog.dimensions import dimension_tables
from configurator.web.catalog.factors import factor_tables
from configurator.web.catalog.features import features
from configurator.web.catalog.gaps import gaps
from tabular.translation import gettext as _


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    snapshot = current_snapshot()
    families = [(family, _summary(snapshot, family)) for family in _in_order(snapshot)]
    context = {"families": families, "revision": snapshot.revision}
    return render(request, "catalog/index.html", context)


@require_safe
def family(request: HttpRequest, code: str) -> HttpResponse:
    snapshot = current_snapshot()
    record = snapshot.data.families.get(code.upper())
    if record is None:
        raise Http404
    context = {
        "family": record,
        "families": _in_order(snapshot),
        "revision": snapshot.revision,
        "summary": [*_summary(snapshot, record), *_operating_facts(record)],
        "features": features(record),
        "gaps": gaps(snapshot, record),
        "selection_tables": list(ratings.selection_tables(snapshot, record)),
        "legend": ratings.LEGEND,
        "shaft_load_tables": list(ratings.shaft_load_tables(snapshot, record)),
        "factor_tables": factor_tables(record),
        "dimension_tables": list(dimension_tables(snapshot, record)),
    }
    return render(request, "catalog/family.html", context)


def _in_order(snapshot: Snapshot) -> list[FamilyRecord]:
    return sorted(
        snapshot.data.families.values(),
        key=lambda it: (it.price_category is None, it.price_category, it.code),
    )


def _summary(snapshot: Snapshot, record: FamilyRecord) -> list[tuple[str, str]]:
    sizes = ", ".join(map(str, sorted({size for size, _shaft, _bearing in record.offered})))
    return [
        *ratings.summary_facts(snapshot, record),
        (_("Sizes"), sizes or _(MISSING)),
        (_("Price category"), price_category(record)),
    ]


def _operating_facts(record: FamilyRecord) -> list[tuple[str, str]]:
    facts = [
        (_("Gear unit surface at most"), quantity(record.max_gear_temperature_c, "°C")),
        (_("Protection of the gear unit"), record.gear_protection_class or _(MISSING)),
        (_("Protection of the motor"), record.motor_protection_class or _(MISSING)),
    ]
    if record.reduced_backlash_sizes:
        facts.append(
            (_("Reduced backlash in sizes"), ", ".join(map(str, record.reduced_backlash_sizes)))
        )
    return facts
