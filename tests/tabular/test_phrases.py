import json

import pytest
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext
from hypothesis import given
from hypothesis import strategies as st

from configurator.readers import writing_for
from configurator.sizing.formatting import dual_quantity, figure_pair, quantity
from tabular.phrases import either, recorded, spoken
from tabular.reader import STORAGE, Reader

READERS = [Reader(language, units) for language in ("en", "de") for units in ("si", "us")]


def stored(write):
    with writing_for(STORAGE):
        return json.loads(json.dumps(recorded(write())))


def read(data, language="en", units="si"):
    with writing_for(Reader(language, units)):
        return spoken(data)


def test_a_sentence_is_stored_as_its_id_and_figures():
    data = stored(lambda: _("more than {limit}").format(limit=quantity(120.5, "Nm")))
    figure = {"call": "quantity", "of": [120.5, "Nm"]}
    assert data == {"$text": [{"message": "more than {limit}", "with": {"limit": [figure]}}]}
    assert read(data) == "more than 120.5 Nm"
    assert read(data, "de") == "mehr als 120,5 Nm"
    # 1 lbf·in is 0.1129848 Nm.
    assert read(data, "en", "us") == "more than 1067 lbf·in"


def test_finished_text_stays_as_it_is():
    data = {"notes": ["more than 120.5 Nm"], "limit": 120.5}
    assert read(data, "de", "us") == data


def test_a_message_that_is_no_longer_translated_reads_in_english():
    data = stored(lambda: _("Once we said {this}.").format(this=quantity(25.4, "mm")))
    assert read(data, "de", "us") == "Once we said 1 in."


@pytest.mark.parametrize("reader", READERS)
@given(
    value=st.floats(-1e9, 1e9),
    unit=st.sampled_from(["Nm", "rpm", "°C", "kg·cm²", "°", ""]),
    name=st.text(st.characters(exclude_categories=["Cn", "Cs"])),
    count=st.integers(0, 3),
)
def test_stored_text_reads_as_if_it_had_been_written_for_the_reader(
    reader, value, unit, name, count
):
    def write():
        inner = _("more than {limit}").format(limit=dual_quantity(value, unit, digits=6))
        rows = ngettext("One row of {name}", "{count:d} rows of {name}", count)
        return [
            f"{name} {inner}; " + rows.format(count=count, name=inner),
            pgettext("test", "{} by {}").format(either(name, "Welle {x}"), name),
            " / ".join(figure_pair(abs(value) + 0.01, abs(value), unit)),
        ]

    with writing_for(reader):
        direct = write()
    assert read(stored(write), *reader) == direct


@given(st.text("\ufdd0\ufdd1\ufdd2ab05"))
def test_signs_that_somebody_typed_break_nothing(typed):
    assert isinstance(read(stored(lambda: typed + quantity(1, "s"))), str)
