"""The lists on a trace's review page that say how it was recorded and what to take from it."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, pgettext

from configurator.cycles.layout import Layout
from configurator.cycles.options import CHOICES
from configurator.cycles.traces.reading import ReducedTrace
from configurator.cycles.units import FACTORS
from configurator.sources.choices import Select
from tabular.errors import AmbiguityError, in_words

# Each list's label, and what counts while nothing is chosen.
_LISTS = {
    "speed_side": (gettext_noop("The speed was recorded"), gettext_noop("on the torque's side")),
    "torque_sign": (gettext_noop("The torque is"), gettext_noop("taken as recorded")),
    "speed_sign": (gettext_noop("The speed's sign is"), gettext_noop("taken as recorded")),
    "spikes": (gettext_noop("Lone spikes are"), gettext_noop("kept")),
    "scaling": (gettext_noop("The scope's factor and offset are"), gettext_noop("Detect")),
}


def trace_selects(
    typed: Mapping[str, str],
    layout: Layout,
    trace: ReducedTrace | None,
    question: AmbiguityError | None,
    open_options: list[str],
) -> list[Select]:
    """Return the lists that apply to this trace. Those in `open_options` wait for an answer."""
    applies = {
        "speed_sign": False,
        "spikes": bool(trace and trace.spikes),
        "scaling": any(column.scale for column in layout.columns),
    }
    selects = []

    def add(name: str, label: str, unset: str, options: Mapping[str, str]) -> None:
        first = _("Choose…") if name in open_options else unset
        selects.append(Select(name, label, typed.get(name, ""), {"": first, **options}))

    for name, (label, unset) in _LISTS.items():
        if applies.get(name, True) or name in typed or name in open_options:
            add(name, _(label), _(unset), in_words(CHOICES[name]))
    if layout.has_own_clocks:
        units = {unit: unit for unit in FACTORS["time"]}
        add("time_unit", _("Unit of the time"), layout.time_unit, units)
    if runs := _runs(typed, trace, question):
        add("run", pgettext("trace", "Run"), _("Choose…"), runs)
    if question and question.option == "where" and question.choices:
        add("where", _("Rows of one axis"), _("Choose…"), question.choices)
    return selects


def _runs(
    typed: Mapping[str, str], trace: ReducedTrace | None, question: AmbiguityError | None
) -> dict[str, str]:
    if question and question.option == "run":
        return {run: f"{run}: {words}" for run, words in question.choices.items()}
    if trace and trace.runs > 1:
        return {str(run): str(run) for run in range(1, trace.runs + 1)}
    return {typed["run"]: typed["run"]} if "run" in typed else {}
