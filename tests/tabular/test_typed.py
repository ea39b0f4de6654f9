import math
import random
from contextlib import suppress
from decimal import Decimal

import pytest

from tabular.numbers import AmbiguousNumberError, NumberError
from tabular.typed import for_field, groups_with_points, read_quantity, reader_of, received
from tabular.units import KINDS, convert, find_unit

LANGUAGES = ("en-US", "de-DE")
TWO_WAYS = "8.000", "-1.125", " 1.500 ", "8.000 kN", "1.125lb", "8,000", "1,125", "1,125 kN"


def read(text, unit, language="en"):
    with reader_of(language):
        return read_quantity(received(text), unit)


def meaning(kept, language):
    with reader_of(language), suppress(AmbiguousNumberError):
        return read_quantity(kept, "N")
    return "asked"


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("120 Nm", "Nm", 120),
        ("120\N{NO-BREAK SPACE}N·m\t", "Nm", 120),
        ("1,2 kN", "N", 1200),
        ("1.234,5 N", "N", 1234.5),
        ("1'200 N", "N", 1200),
        ("−1e3N", "N", -1000),
        ("68 °F", "°C", 20),
        ("86°F", "°C", 30),
        ("104 F", "°C", 40),
        ("95 ℉", "°C", 35),
        ("303.15 K", "°C", 30),
        ("20 °C", "°F", 68),
        ("880 lb", "kg", 399.1612856),
        ("1 lb", "N", 4.4482216152605),
        ("3 ft", "mm", 914.4),
        ("3'", "mm", 914.4),
        ('2"', "mm", 50.8),
        ("3'", "arcmin", 3),
        ("0.1°", "arcmin", 6),
        ("200 ms", "s", 0.2),
        ("480 min", "h", 8),
        ("3 000 1/min", "rpm", 3000),
        ("3001/min", "rpm", 3001),
        ("50 min⁻¹", "rpm", 50),
        ("10/min", "1/h", 600),
        ("2 10⁻⁴ kg·m²", "kg cm²", 2),
        ("95 %", "", 0.95),
        ("20%", "%", 20),
        ("5:1", ": 1", 5),
        ("3 pallets", "pallets", 3),
    ],
)
def test_a_unit_is_converted_exactly(text, unit, value):
    assert read(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        # The usual seven-digit factors of conversion tables.
        ("1062 in-lb", "Nm", 1062 * 0.1129848),
        ("1 ft-lbs", "Nm", 1.355818),
        ("1 oz-in", "Nm", 7.061552e-3),
        ("1 lb·in²", "kg·m²", 2.926397e-4),
        ("1 lb-ft^2", "kg·m²", 4.214011e-2),
        ("1 lb-in-s2", "kg·cm²", 1129.848),
        ("1 slug ft2", "kg·m²", 1.355818),
        ("1 oz", "kg", 2.834952e-2),
        ("1 rad/s", "rpm", 9.549297),
        ("1 rad", "°", 57.29578),
        ("1 Nm/arcmin", "Nm/rad", 3437.747),
        ("1 hp", "W", 745.6999),
        ("1 ft/min", "m/s", 5.08e-3),
    ],
)
def test_factors_agree_with_published_ones(text, unit, value):
    assert read(text, unit) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("120 N", "Nm", "“N” is a unit of force. This field takes Nm, kNm, lbf·in, lbf·ft."),
        ("5 kg", "N", "unit of mass"),
        ("5 lbf", "kg", "unit of force"),
        ("5 lb·in²", "Nm", "unit of inertia"),
        ("5 m", "s", "unit of length"),
        ("5 mm", "", "Enter a plain number."),
        ("50 %", "Nm", "unit of proportion"),
        ("2 MNm", "Nm", "not a known unit"),
        ("5 MN · m", "Nm", "not a known unit"),
        ("5 MNM", "Nm", "not a known unit"),
        ("5 MNm", "mNm", "not a known unit"),
        ("2 tons", "kg", "not a known unit"),
        ("5 ft 3 in", "mm", "not a known unit"),
        ("1/2 in", "mm", "not a known unit"),
        ("12 34 Nm", "Nm", "not a number"),
        ("Nm", "Nm", "not a number"),
        ("5 Nm…", "Nm", "not a number"),
        ("5 Nm?", "Nm", "not a number"),
        ("1e308 kN", "N", "too large"),
    ],
)
def test_a_wrong_unit_is_refused_with_its_cause(text, unit, words):
    with pytest.raises(NumberError) as refusal:
        read(text, unit)
    assert words in str(refusal.value)


def test_the_languages_that_group_with_points():
    assert all(map(groups_with_points, ["de", "de-de", "de-XX", "it", "es", "nl", "pt-BR", "tr"]))
    assert all(map(groups_with_points, ["de-AT", "pt-PT", "es-CR"]))
    assert not any(map(groups_with_points, ["en", "de-CH", "es-MX", "fr", "ja", "", "../x", "xx"]))


def test_a_lone_point_is_asked_about_only_where_it_groups():
    assert read("8.000", "Nm") == 8
    with pytest.raises(AmbiguousNumberError, match="Write 8 kNm or 8000 kNm"):
        read("8.000 kNm", "Nm", "de")
    plain = {"0.125": 0.125, "8.5": 8.5, "8.0000": 8, "8.000,0": 8000, "1.000.000": 1e6}
    assert {text: read(text, "Nm", "de") for text in plain} == plain


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("text", TWO_WAYS)
def test_both_answers_to_the_question_are_accepted(text, language):
    with reader_of("de"):
        kept = received(text)
    with reader_of(language), pytest.raises(AmbiguousNumberError) as question:
        read_quantity(kept, "N")
    small, large = str(question.value).split("Write ")[1].removesuffix(".").split(" or ")
    assert read(small, "N", language) == pytest.approx(read(text.replace(",", "."), "N"))
    assert read(large, "N", language) == pytest.approx(1000 * read(small, "N", language))


def test_a_text_keeps_its_meaning_whoever_opens_and_sends_it():
    rng = random.Random(17)
    for _ in range(500):
        digits = str(rng.randrange(10_000)).zfill(4)[: rng.choice([1, 3, 3, 3, 4])]
        text = f"{rng.randrange(-20, 1200)}{rng.choice('..,')}{digits}{rng.choice(['', ' kN'])}"
        with reader_of(rng.choice(LANGUAGES)):
            kept = received(text)
        first = meaning(kept, "en")
        for language in rng.choices(LANGUAGES, k=4):
            with reader_of(language):
                kept = received(for_field(kept))
            assert meaning(kept, language) == first, text


def test_every_spelling_names_its_own_unit_and_converts_there_and_back():
    rng = random.Random(18)
    for name, kind in KINDS.items():
        for unit in kind.units:
            for spelling in (unit.name, *unit.spellings):
                assert find_unit(spelling, name) is unit
                assert read(f"7 {spelling}", unit.name) == 7
            other, value = rng.choice(kind.units), rng.uniform(-1e4, 1e4)
            assert convert(convert(value, unit, other), other, unit) == pytest.approx(value, 1e-12)


def test_fahrenheit_lands_on_every_tenth_of_a_degree():
    for tenths in range(-400, 1000):
        fahrenheit = Decimal(tenths) / 10 * Decimal("1.8") + 32
        assert read(f"{fahrenheit} °F", "°C") == tenths / 10


def test_any_text_gives_a_finite_number_or_a_message():
    rng = random.Random(19)
    pieces = [*"0189.,-e /'?%°²…\0", "000", "e308", "kN", "lb", "min", "1/", "10⁻"]
    for _ in range(5000):
        text, unit = "".join(rng.choices(pieces, k=rng.randrange(7))), rng.choice(["N", "", "rpm"])
        with reader_of("de"), suppress(NumberError):
            assert math.isfinite(read_quantity(received(for_field(text)), unit))
