"""The rows of the result table as HTML. Written in Python because every edit redraws them."""

from collections.abc import Collection, Iterable
from html import escape
from urllib.parse import quote

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from configurator.drives.display import MISSING, STATUS_WORDS
from configurator.drives.listing import Entry, Group
from configurator.sizing.formatting import figure, used_text
from configurator.templatetags.gearwise import badge, status_icon
from configurator.web.results.query import MOST_COMPARED

_USES = {"torque": "Torque", "speed": "Speed", "shaft": "Shaft"}
_COLUMNS = 11


def rows_html(groups: Iterable[Group], drives_url: str, compared: Collection[str]) -> SafeString:
    """Return a row for each group, and a heading where those that meet the requirements end."""
    rows, meeting = [], False
    for group in groups:
        if meeting and not group.first.meets:
            heading = escape(_("These drives do not meet all your requirements"))
            rows.append(f'<tr class="tier"><td colspan="{_COLUMNS}">{heading}</td></tr>')
        meeting = group.first.meets
        rows.append(_row(group, drives_url, compared))
    return SafeString("".join(rows))


def _row(group: Group, drives_url: str, compared: Collection[str]) -> str:
    first = group.first
    drive, key, designation = first.variant.drive, escape(first.key), escape(first.designation)
    state = " checked" if first.key in compared else " disabled" * (len(compared) >= MOST_COMPARED)
    about = [escape(drive.family), f"{figure(drive.n1n_rpm)} rpm", first.price]
    chips = "".join(_chip(entry, drives_url) for entry in group.entries)
    reserve = _("none") if first.reserve_percent is None else first.text("reserve_percent")
    no_inertia = first.text("inertia_ratio")
    return (
        f'<tr><td class="pick-box"><input type="checkbox" name="compare" '
        f'id="compare-{first.index}" value="{key}" aria-label="Compare {designation}"{state}></td>'
        f'<th scope="row"><a class="code" href="{drives_url}{quote(first.key)}/">{designation}</a>'
        f'<div class="hint">{" · ".join(filter(None, about))}</div>'
        f'<div class="chips">{chips}</div></th>'
        f'<td class="outcome">{_outcome(first)}</td>'
        f'<td class="uses">{_bars(first)}</td>'
        f'<td class="number" data-label="{escape(_("Load reserve"))}">{reserve}</td>'
        f"{_cell(_('Inertia ratio'), first.inertia_ratio, '', 3, no_inertia)}"
        f"{_cell('Ratio', drive.ratio, '')}"
        f"{_cell('Backlash', drive.backlash_arcmin, 'arcmin')}"
        f"{_cell('Stiffness', first.variant.stiffness_nm_arcmin, 'Nm/arcmin')}"
        f"{_cell('Mass', drive.mass_kg, 'kg')}{_cell('Length', first.length_mm, 'mm')}</tr>"
    )


def _outcome(entry: Entry) -> str:
    """Return the status, the governing check, and what a drive that does not fail misses."""
    tag = _("Open point") if entry.open_only else ""
    recommended = entry.listing.recommended
    if recommended and recommended.index == entry.index and entry.meets and not tag:
        tag = "" if recommended.needs_review else _("Recommended")
    tag = f' <span class="tag">{escape(tag)}</span>' if tag else ""
    missed = entry.miss_texts if entry.status != "fail" else []
    return (
        f'{badge(entry.status)}{tag}<div class="hint">{entry.governing.title}: '
        f"{used_text(entry.utilization, '&nbsp;')}</div>"
    ) + "".join(f'<div class="small caution">{escape(text)}</div>' for text in missed)


def _chip(entry: Entry, drives_url: str) -> str:
    load, status = entry.variant.load, entry.status
    short = escape(load.shaft + (f"·{load.bearing}" if load.bearing else ""))
    long = escape(f"Shaft {load.shaft}" + (f", bearing {load.bearing}" if load.bearing else ""))
    return (
        f'<a class="chip {status}" href="{drives_url}{quote(entry.key)}/" title="{long}" '
        f'aria-label="{long}: {STATUS_WORDS[status]}">{status_icon(status)}{short}</a>'
    )


def _bars(entry: Entry) -> str:
    return "".join(
        f'<div class="use {use.status}"><span>{_USES[name]}</span><span class="bar">'
        f'<i style="width:{min(use.utilization, 1):.0%}"></i></span>'
        f"<span>{used_text(use.utilization, '&nbsp;')}</span></div>"
        for name, use in entry.uses.items()
    )


def _cell(
    label: str, value: float | None, unit: str, digits: int = 4, missing: str = MISSING
) -> str:
    start = f'<td class="number" data-label="{escape(label)}"'
    if value is None:
        return (
            f'{start} title="{escape(missing)}"><span aria-hidden="true">–</span>'
            f'<span class="visually-hidden">{escape(missing)}</span></td>'
        )
    return f'{start} data-unit="{unit}">{figure(value, digits)}</td>'
