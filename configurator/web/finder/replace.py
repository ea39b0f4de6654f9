"""Replace a drive: the form, and the drives that compare with it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from pydantic import ValidationError

from catalog.designations import Decoded, DesignationError, decode
from catalog.records import DriveRecord, ShaftLoadRecord
from configurator.drives.keys import variant_key, variant_name
from configurator.drives.replacement import Original, replacements
from configurator.drives.resolution import DriveError, resolve
from configurator.drives.snapshot import Snapshot, Variant, current_snapshot
from configurator.drives.type_search import loads_named
from configurator.inputs.old_drive import OldDrive
from configurator.inputs.problems import problems_in
from configurator.inputs.table import DRIVE, OLD_DRIVE, Choice, Field
from configurator.sizing.formatting import quantity
from configurator.web import form_inputs
from configurator.web.drive_links import variant_url
from configurator.web.editing import clipped, from_address, sent_text
from configurator.web.finder.differences import entry_of
from configurator.web.reading import read_field
from tabular.translation import gettext as _

_MOST_LISTED, _MOST_WEAKER = 12, 3
_MAIN_FIGURES = ("ratio", "m2n_nm", "speed_rpm")


class _Named(NamedTuple):
    """What the catalog data holds of a designation."""

    decoded: Decoded
    drive: DriveRecord | None
    load: ShaftLoadRecord | None
    variants: list[Choice]
    """The windings, shafts and bearings that the designation leaves open."""
    key: str
    """The one that was chosen; empty while the first stands in for it."""


@require_safe
def replace(request: HttpRequest) -> HttpResponse:
    snapshot, asked = current_snapshot(), request.GET
    sent = from_address(asked)
    texts = {name: sent_text(sent, field).strip() for name, field in OLD_DRIVE.items()}
    texts["type"] = clipped(asked.get("type", "")).strip()
    messages: dict[str, str] = {}
    typed, named, unread = _typed(texts, messages), None, ""
    try:
        named = _named(snapshot, texts["type"], asked.get("variant", "")) if texts["type"] else None
    except (DesignationError, DriveError) as error:
        unread = str(error)

    context: dict[str, Any] = {"named": named, "unread": unread}
    if typed is not None and asked:
        original = _original(typed, named)
        if original.drive or typed.m2n_nm or typed.m2acc_nm or (typed.ratio and not named):
            context |= _comparison(snapshot, original, everything="all" in asked)
        elif named:
            messages["m2n_nm"] = _(
                "The catalog data has no torque ratings for this type. "
                "Enter the nominal torque from its nameplate."
            )
        elif unread:
            messages["type"] = unread
        else:
            messages["type"] = _("Enter a designation, or a ratio and a torque.")

    designation = DRIVE["type"]._replace(hint=_("For example KS502GF0200 EZ401U."))
    inputs = form_inputs.inputs_for([designation, *OLD_DRIVE.values()], texts, messages)
    if named:
        variant = Field("variant", _("Its motor speed, shaft and bearing"))
        inputs["variant"] = form_inputs.Input(variant, "variant", named.key, "")
    further = [inputs[name] for name in OLD_DRIVE if name not in (*_MAIN_FIGURES, "layout")]
    context |= {
        "inputs": inputs,
        "main": [inputs[name] for name in _MAIN_FIGURES],
        "further": further,
        "further_open": any(it.value for it in further),
        "layouts": form_inputs.layout_choices(snapshot, texts["layout"]),
        "metric_hint": form_inputs.metric_source_hint(),
        "faulty": bool(messages),
    }
    return render(request, "finder/replace.html", context)


def _typed(texts: Mapping[str, str], messages: dict[str, str]) -> OldDrive | None:
    values = {name: read_field(it, name, texts[name], messages) for name, it in OLD_DRIVE.items()}
    try:
        typed = OldDrive.model_validate({key: it for key, it in values.items() if it is not None})
    except ValidationError as error:
        messages.update(problems_in(error.errors()))
        return None
    return None if messages else typed


def _named(snapshot: Snapshot, text: str, key: str) -> _Named:
    decoded = decode(text, snapshot.data.families)
    loads = loads_named(snapshot, decoded)
    rows = snapshot.rows_by_type.get(decoded.parts.type, [])
    variants = {variant_key(it): it for it in (Variant(r, load) for r in rows for load in loads)}
    if not variants:
        by_key = {f"{decoded.parts.gear_unit}~{it.shaft}~{it.bearing or ''}": it for it in loads}
        choices = [Choice(name, variant_name(load)) for name, load in by_key.items()]
        load = by_key.get(key, loads[0] if loads else None)
        return _Named(decoded, None, load, choices, key if key in by_key else "")
    label = _("Motor for {speed} · {shaft}")
    choices = [
        Choice(name, label.format(speed=quantity(drive.n1n_rpm, "rpm"), shaft=variant_name(load)))
        for name, (drive, load) in variants.items()
    ]
    choice = variants.get(key, next(iter(variants.values()))).choice
    coded = choice.model_copy(update={"reduced_backlash": decoded.reduced_backlash})
    return _Named(decoded, *resolve(snapshot, coded), choices, key if key in variants else "")


def _original(typed: OldDrive, named: _Named | None) -> Original:
    if named is None:
        return Original(typed)
    decoded = named.decoded
    return Original(typed, named.drive, named.load, decoded.parts.nominal_ratio, decoded.cooling)


def _comparison(snapshot: Snapshot, original: Original, everything: bool) -> dict[str, Any]:
    found, left_out = replacements(snapshot, original), original.not_compared(snapshot)
    listed = found.as_strong if everything else found.as_strong[:_MOST_LISTED]
    unknown = {measure.key for measure in left_out}
    old = Variant(original.drive, original.load) if original.drive and original.load else None
    return {
        "original": original,
        "original_url": variant_url(old.choice) if old else "",
        "has_torque": not unknown >= {"m2n_nm", "m2acc_nm"},
        "count": len(found.as_strong),
        "as_strong": [entry_of(snapshot, original, it) for it in listed],
        "weaker": [entry_of(snapshot, original, it) for it in found.weaker[:_MOST_WEAKER]],
        "not_compared": [_(measure.name) for measure in left_out],
    }
