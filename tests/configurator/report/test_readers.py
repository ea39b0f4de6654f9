"""Many sizings, read in English and German and in SI and US units."""

import json
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from catalog.records import MotorRecord
from configurator.drives.snapshot import Snapshot
from configurator.inputs.document import SizingDocument
from configurator.inputs.examples import EXAMPLES
from configurator.projects.storing import StoredSizing, freeze
from configurator.readers import writing_for
from configurator.report.formulas import formula_tree
from configurator.report.result import result_of
from configurator.sizing.checks import CHECKS
from tabular.reader import PROGRAM, Reader
from tests.support.applications import KS, PE, PHKX, PHQK, PKX, application, segment, shipped
from tests.support.german import METRIC, english_in

TESTS = Path(__file__).parents[2]
READERS = [Reader(language, units) for language in ("en", "de") for units in ("si", "us")]
STEPS = ("actual_steps", "limit_steps")
# These fields hold ids and codes, which no reader sees as they are.
IDS = {"id", "key", "status", "state", "basis", "mode", "style", "unmet", "catalog_revision"}
CODES = {"symbol", "formula", "unit", "x_unit", "y_unit", "shaft_form"}

LOADED = [segment(0.5, (0, 60), 60, 900, 300), segment(0.5, (60, 0), -20, 900), segment(1, 0, 15)]
EVERYTHING = {
    "emergency_stop": {"torque_nm": 250.5, "radial_force_n": 400, "axial_force_n": 100},
    "bearing_life_h": 20_000,
    "load_inertia_kgm2": 12.5,
    "requirements": {
        "max_length_mm": 250.5,
        "max_mass_kg": 7.5,
        "max_lost_motion_arcmin": 4.5,
        "min_frequency_hz": 30,
    },
    "ambient_c": 30,
    "mode": "continuous",
    "load_changes_per_hour": 100,
}
SLIPPED = PHKX | {"ratings": PHKX["ratings"] | {"m20_nm": 237.4, "ratio": 18}}


def _sizings():
    for path in sorted([*TESTS.glob("cases/*.json"), *TESTS.glob("wrong-passes/*.json")]):
        sample = json.loads(path.read_text())
        request = sample.get("request", sample)
        yield path.stem, {key: request[key] for key in ("application", "drive")}
    for name, example in EXAMPLES.items():
        yield f"example-{name}", {"application": example.application, "drive": KS}
        yield f"example-{name}-list", {"application": example.application}
    for name, drive in {
        "entered-motor": PE,
        "keyed": PKX | {"shaft": "P"},
        "large": PHQK,
        "data-sheet": PHKX,
        "slipped-data-sheet": SLIPPED,
        "ratings-set-aside": KS | {"ratings": PHKX["ratings"]},
        "no-drive": None,
    }.items():
        yield name, {"application": application(*LOADED, **EVERYTHING), "drive": drive}
    ventilated = application(*LOADED, cooling="forced", position="EL5")
    yield "ventilated", {"application": ventilated, "drive": PHQK, "order": {"brake": False}}
    yield "too-fast", {"application": application(segment(1, 400, 10)), "drive": KS}
    yield "too-strong", {"application": application(segment(1, 50, 90_000))}
    yield "too-much-of-all", {"application": application(segment(1, 2500, 9e4, 9e5))}


SIZINGS = dict(_sizings())
each_sizing = pytest.mark.parametrize("name", SIZINGS)


@cache
def snapshot_for(name):
    if name != "entered-motor":
        return shipped()
    motor = MotorRecord(
        *("EZ401U", 3000, "convection", 8.5, ((0, 3.0), (3000, 2.8))),
        limit_curve=((0, 8.5), (1000, 8.5), (3000, 2.5)),
        brake_torque_nm=2.5,
        brake_inertia_kgcm2=0.5,
    )
    return Snapshot(replace(shipped().data, motors=(motor,)))


def plain(result):
    return result.model_dump(mode="json", exclude={"calculated_at"})


@cache
def made_for(reader, name):
    with writing_for(reader):
        return result_of(snapshot_for(name), SizingDocument.model_validate(SIZINGS[name]))


def leaves(data, path=()):
    """Yield each number and text with the names of the fields that lead to it."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield from leaves(value, (*path, key))
    elif isinstance(data, list):
        for value in data:
            yield from leaves(value, path)
    else:
        yield path, data


def texts(result, without=()):
    left_out = {*IDS, *CODES, *without}
    return [
        value
        for path, value in leaves(plain(result))
        if isinstance(value, str) and left_out.isdisjoint(path) and path != ("drive", "governing")
    ]


@each_sizing
def test_a_stored_result_reads_as_if_it_was_made_for_the_reader(name):
    with writing_for(Reader("de", "si")):
        row = freeze(snapshot_for(name), SizingDocument.model_validate(SIZINGS[name]))
    for reader in READERS:
        with writing_for(reader):
            stored = StoredSizing(row).report
        assert list(leaves(plain(stored))) == list(leaves(plain(made_for(reader, name)))), reader


@each_sizing
def test_a_german_finds_no_english_and_no_decimal_point(name):
    result = made_for(Reader("de", "si"), name)
    assert english_in(texts(result), allowed=["max arcmin axial"]) == []
    # The conditions name screws by their property class, such as 12.9. Dimensions are kept as the
    # catalog prints them, and get their decimal mark when they are shown.
    shown = texts(result, without=["conditions", "dimensions"])
    assert [text for text in shown if re.search(r"\d\.\d", text)] == []


@each_sizing
def test_an_american_finds_si_only_in_the_working(name):
    # Fits, threads and the tolerances in the catalog's mounting conditions stay metric too.
    metric = *STEPS, "sources", "dimensions", "conditions"
    shown = texts(made_for(Reader("en", "us"), name), without=metric)
    assert [text for text in shown if METRIC.search(text)] == []


@each_sizing
def test_verdicts_and_utilisations_are_the_same_for_every_reader(name):
    def figures(reader):
        return [
            (path, value)
            for path, value in leaves(plain(made_for(reader, name)))
            if "plots" not in path and (path[-1] in IDS or not isinstance(value, str))
        ]

    assert any(path[-1] == "utilization" for path, _value in figures(PROGRAM))
    assert all(figures(reader) == figures(PROGRAM) for reader in READERS)


def test_the_sizings_reach_every_check_and_verdict():
    drives = [drive for name in SIZINGS if (drive := made_for(PROGRAM, name).drive)]
    assert {check.id for drive in drives for check in drive.checks} == {it.id for it in CHECKS}
    assert {drive.status for drive in drives} == {"pass", "review", "fail"}


@each_sizing
def test_german_formulas_differ_only_in_their_decimal_mark(name):
    def formulas(reader):
        drive = made_for(reader, name).drive
        steps = [step for it in drive.checks for step in it.actual_steps + it.limit_steps]
        return [step.numbers for step in steps if step.formula]

    if SIZINGS[name].get("drive"):
        for english, german in zip(formulas(PROGRAM), formulas(Reader("de", "us")), strict=True):
            assert "," not in english
            assert german == english.replace(".", ",")
            assert (formula_tree(german) is None) == (formula_tree(english) is None), german
