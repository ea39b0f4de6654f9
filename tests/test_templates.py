import re

import pytest

from tests.support.commands import REPOSITORY
from tests.support.german import METRIC, texts_of, words_of

TEMPLATES = sorted(path for path in (REPOSITORY / "templates").rglob("*") if path.is_file())
NAMES = {"gearwise", "doctype"}
_MARKED = r"\{% (blocktranslate|comment)\b.*?\{% end\1 %\}|\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}"


def unmarked(source):
    """Return a template's texts that are neither marked for translation nor filled in."""
    texts = texts_of(re.sub(_MARKED, " 0 ", source, flags=re.DOTALL))
    return [text for text in texts if set(words_of(text)) - NAMES or METRIC.search(text)]


def test_unmarked_words_and_units_are_found():
    source = '<p title="Hint">{% translate "Fine" %}<b>Not fine</b>{{ torque }} Nm</p>'
    assert unmarked(source) == ["Hint", "Not fine", "0 Nm"]


@pytest.mark.parametrize("folder", sorted({path.parent.name for path in TEMPLATES}))
def test_templates_hold_no_unmarked_words_or_units(folder):
    paths = [path for path in TEMPLATES if path.parent.name == folder]
    assert {path.name: found for path in paths if (found := unmarked(path.read_text()))} == {}
