"""The rows of the result table as HTML. Written in Python because every edit redraws them."""

from collections.abc import Collection, Iterable
from html import escape
from urllib.parse import quote

from django.utils.safestring import SafeString

from configurator.display import MISSING, STATUS_WORDS
from configurator.results.listing import Entry, Group
from configurator.results.query import MOST_COMPARED
from configurator.sizing.figures import figure, percent, used_text
from configurator.templatetags.gearwise import badge, status_icon

_USES = {"torque": "Torque", "speed": "Speed", "shaft": "Shaft"}


def rows_html(groups: Iterable[Group], drives_url: str, compared: Collection[str]) -> SafeString:
    return SafeString("".join(_row(group, drives_url, compared) for group in groups))


def _row(group: Group, drives_url: str, compared: Collection[str]) -> str:
    first = group.first
    drive, key, designation = first.variant.drive, escape(first.key), escape(first.designation)
    state = " checked" if first.key in compared else " disabled" * (len(compared) >= MOST_COMPARED)
    price = "€" * (first.family.price_category or 0)
    about = " · ".join(filter(None, [escape(drive.family), f"{figure(drive.n1n_rpm)} rpm", price]))
    chips = "".join(_chip(entry, drives_url) for entry in group.entries)
    reserve = (
        f"{percent(max(1 - first.utilization, 0))}&nbsp;%" if first.status == "pass" else "none"
    )
    return (
        f'<tr><td class="pick-box"><input type="checkbox" name="compare" '
        f'id="compare-{first.index}" value="{key}" aria-label="Compare {designation}"{state}></td>'
        f'<th scope="row"><a class="code" href="{drives_url}{quote(first.key)}/">{designation}</a>'
        f'<div class="hint">{about}</div><div class="chips">{chips}</div></th>'
        f'<td class="outcome">{badge(first.status)}<div class="hint">{first.governing.title} '
        f"{used_text(first.utilization, '&nbsp;')}</div>"
        f'<div class="small caution">{first.caution}</div></td>'
        f'<td class="uses">{_bars(first)}</td>'
        f'<td class="number" data-label="Reserve">{reserve}</td>'
        f"{_cell('Ratio', drive.ratio, '')}"
        f"{_cell('Backlash', drive.backlash_arcmin, 'arcmin')}"
        f"{_cell('Stiffness', first.variant.stiffness_nm_arcmin, 'Nm/arcmin')}"
        f"{_cell('Mass', drive.mass_kg, 'kg')}{_cell('Length', first.length_mm, 'mm')}</tr>"
    )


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


def _cell(label: str, value: float | None, unit: str) -> str:
    if value is None:
        return (
            f'<td class="number" data-label="{label}" title="{MISSING}"><span aria-hidden="true">–'
            f'</span><span class="visually-hidden">{MISSING}</span></td>'
        )
    return f'<td class="number" data-label="{label}" data-unit="{unit}">{figure(value)}</td>'
