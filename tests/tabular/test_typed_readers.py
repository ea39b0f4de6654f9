"""What a field shows to each reader, and what it makes of what they type."""

import random

import pytest

from tabular.numbers import AmbiguousNumberError
from tabular.typed import as_shown, for_field, read_quantity, received
from tabular.units import US_UNITS

MARKS = ("en-si", "en-us", "en-us-points", "de-si", "de-us")


def typed(text, unit, mark):
    with as_shown(mark):
        return received(text, unit)


def shown(kept, unit, mark):
    with as_shown(mark):
        return for_field(kept, unit)


@pytest.mark.parametrize(
    ("kept", "unit", "mark", "text"),
    [
        ("120", "Nm", "en-us", "1062.1"),  # 120 / 0.112984829
        ("120", "Nm", "de-us", "1062,1"),
        ("200", "kg", "en-us", "440.92"),
        ("1200", "mm", "de-us", "47,2441"),  # 47,244 could be thousands.
        ("25.4", "mm", "en-us", "1"),
        ("0.508", "m/s", "en-us", "100"),
        ("20000", "Nm", "en-us", "177015"),
        ("-40", "°C", "en-us", "-40"),
        ("0", "°C", "en-us", "32"),
        ("0", "N", "en-us", "0"),
        ("0.25", "s", "de-us", "0,25"),
        ("1.234,5", "N", "en-si", "1234.5"),
        ("8,000", "Nm", "en-us", "8,000 Nm"),
        ("1e999", "Nm", "en-us", "1e999 Nm"),
        ("1e308", "Nm", "en-us", "1e308 Nm"),
        ("abc", "Nm", "de-us", "abc"),
    ],
)
def test_what_a_field_shows(kept, unit, mark, text):
    assert shown(kept, unit, mark) == text


def test_the_bands_of_the_temperature_are_met_exactly():
    kept = [typed(text, "°C", "en-us") for text in ("68", "86", "104")]
    assert [read_quantity(it, "°C") for it in kept] == [20, 30, 40]
    assert [shown(it, "°C", "de-si") for it in kept] == ["20", "30", "40"]


@pytest.mark.parametrize("mark", MARKS)
def test_a_doubt_keeps_its_unit_and_stays_a_question(mark):
    kept = typed(shown(typed("8.000", "Nm", "de-us"), "Nm", mark), "Nm", mark)
    with pytest.raises(AmbiguousNumberError, match="8 lbf·in or 8000 lbf·in"):
        read_quantity(kept, "Nm")


def test_what_is_shown_reads_back_as_nearly_the_same_value_and_as_typed_for_its_typist():
    rng = random.Random(1717)
    for _ in range(2000):
        unit, typist, reader = rng.choice([*US_UNITS, "s"]), *rng.choices(MARKS, k=2)
        text = f"{rng.randrange(-2000, 2000)}{rng.choice(['', '.5', '.25', '.0625'])}"
        text = text.replace(".", ",") if typist.startswith("de") else text
        kept = typed(text, unit, typist)
        assert shown(kept, unit, typist) == text
        again = typed(shown(kept, unit, reader), unit, reader)
        exact = read_quantity(kept, unit)
        margin = 1e-3 if unit == "°C" else 0
        assert read_quantity(again, unit) == pytest.approx(exact, rel=6e-5, abs=margin)
