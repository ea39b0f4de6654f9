"""Checks and their working as HTML. Written in Python, as a page has some 500 such cells."""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString

from configurator.sizing.working import BASIS_MEANINGS, Check, Step, Term, Working
from configurator.templatetags.gearwise import badge, percent, symbol


def checks_html(checks: Iterable[Check]) -> SafeString:
    return SafeString("".join(map(_check, checks)))


def _check(check: Check) -> str:
    kind, basis = check.kind, check.working.basis
    tag = "" if basis == "printed" else f" <span class='tag'>{basis}</span>"
    return (
        f"<details id='check-{kind.id}'><summary class='check-line'><span>{kind.title}{tag}</span>"
        f"<span data-label='Actual'>{check.actual_text}&nbsp;{kind.unit}</span>"
        f"<span data-label='Limit'>{check.limit_text}&nbsp;{kind.unit}</span>"
        f"<span data-label='Used'><b>{percent(check.utilization)}</b></span>"
        f"<span>{badge(check.status)}</span></summary>{_working(check.working)}</details>"
    )


def _working(working: Working) -> str:
    sources = "".join(
        f"<tr><th scope='row'>{symbol(term.symbol)}</th><td class='number'>{_value(term)}</td>"
        f"<td>{escape(term.source, quote=False)}</td></tr>"
        for term in working.sources
    )
    return (
        f"<div class='working'><h4>Actual value</h4>{''.join(map(_step, working.actual))}"
        f"<h4>Limit</h4>{''.join(map(_step, working.limit))}"
        f"<h4>Where the numbers come from</h4><table class='compact'>{sources}</table>"
        f"<p class='hint'>{BASIS_MEANINGS[working.basis]} {escape(working.remark)}</p></div>"
    )


def _step(step: Step) -> str:
    lines = f"<span>= <b>{_value(step.result)}</b></span>"
    if step.formula:
        numbers = symbol(step.numbers) if "^" in step.numbers else escape(step.numbers, quote=False)
        lines = f"<span>= {symbol(step.formula)}</span><span>= {numbers}</span>{lines}"
    return f"<p class='step'><span>{symbol(step.result.symbol)}</span>{lines}</p>"


def _value(term: Term) -> str:
    return f"{term.text}&nbsp;{term.unit}" if term.unit else term.text
