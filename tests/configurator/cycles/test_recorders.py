"""The layouts that recording programs write."""

import math
import random
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tabular.errors import AmbiguityError, TableError
from tests.configurator.cycles.test_fuzz import mutate
from tests.support import traces
from tests.support.traces import EXPECTED, FIGURES, SAMPLES, SPEED, TIME, TORQUE, figures, read

pytestmark = pytest.mark.filterwarnings("error")

CHANNELS = {"speed_rpm": SPEED, "torque_nm": TORQUE}
# Each heading, its values where the gear unit's ratio is 1, and its flags.
MOTIONS = [
    ("Drehzahl[1/min]", SPEED, ""),
    ("velocity[rad/s]", SPEED * math.pi / 30, ""),
    ("ActVelo[°/s]", SPEED * 6, ""),
    ("ActVelo[mm/s]", SPEED / 60 * 200, "--feed-mm 200"),
    ("ActPos[deg]", traces.TURNS * 360, ""),
    ("Weg[mm]", traces.TURNS * 40, "--feed-mm 40 --position-column Weg"),
]
# Each heading, the Nm in one of its units, and its flags.
LOADS = [
    ("Moment[Nm]", 1, ""),
    ("torque[lbf·ft]", 1.3558179, ""),
    ("torque[%]", 0.2, "--rated-torque-nm 20"),
    ("Strom[A]", 1.5, "--torque-constant-nm-a 1.5"),
    ("Iq[mA]", -0.0015, "--torque-constant-nm-a 1.5 --torque-sign invert"),
]


def expected(name):
    return pytest.approx({key: EXPECTED[name][key] for key in FIGURES}, rel=0.015)


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_gives_its_figures_and_without_its_flags_those_or_a_question(name):
    data = (SAMPLES / name).read_bytes()
    assert figures(read(data, EXPECTED[name]["flags"])) == expected(name)
    try:
        file = read(data)
    except AmbiguityError:
        assert EXPECTED[name]["flags"]
    else:
        if "--spikes" in EXPECTED[name]["flags"]:
            assert figures(file)["m2acc_nm"] == 9000
            assert file.doubts[0].option == "spikes"
        else:
            assert figures(file) == expected(name)


@pytest.mark.parametrize("write", traces.WRITERS)
@settings(derandomize=True, deadline=None, max_examples=15)
@given(
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(MOTIONS),
    st.sampled_from(LOADS),
    st.sampled_from(["output", "motor"]),
    st.sampled_from(["output", "motor"]),
)
def test_one_cycle_is_the_same_in_every_layout_encoding_unit_and_side(
    write, encoding, newline, motion, load, speed_side, side
):
    torque = TORQUE
    if side == "motor":
        # A ratio of 10, an efficiency of 0.9 that helps while braking, and 2 kg·cm².
        torque = TORQUE / 10 / 0.9 ** np.sign(TORQUE) + 2e-4 * 10 * traces.ACCELERATION
    speed = motion[1] * (10 if speed_side == "motor" else 1)
    text, flags = write({motion[0]: speed, load[0]: torque / load[1]})
    flags += f" {motion[2]} {load[2]} --side {side} --speed-side {speed_side}"
    flags += " --ratio 10 --efficiency 0.9 --inertia-kgcm2 2"
    file = read(text.replace("\n", newline).encode(encoding), flags)
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    assert not file.doubts


@pytest.mark.parametrize("write", traces.WRITERS)
@pytest.mark.slow
def test_a_damaged_recording_is_read_or_explained(write):
    text, flags = write({"ActPos[deg]": traces.TURNS * 360, "torque_nm": TORQUE})
    chance, refusals = random.Random(write.__name__), []
    for _ in range(40):
        # Half of the damage goes to the header, which is a small part of the file.
        cut = chance.choice([200, len(text)])
        try:
            assert read(mutate(text[:cut].encode(), chance) + text[cut:].encode(), flags).segments
        except TableError as error:
            refusals.append(str(error))
    assert refusals
    assert all(message.isprintable() and len(message) < 500 for message in refusals)


@pytest.mark.parametrize(
    "doctype",
    ['<!DOCTYPE t [<!ENTITY a "50">]>', '<!DOCTYPE t [<!ENTITY a SYSTEM "other.xml">]>', ""],
)
def test_an_xml_entity_is_never_expanded(doctype):
    text = (
        traces.sinumerik(CHANNELS)[0].replace("?>", f"?>{doctype}").replace("50.000000000", "&a;")
    )
    with pytest.raises(TableError, match="entities" if doctype else "damaged"):
        read(text)


def test_other_xml_and_a_cut_off_trace_are_named():
    with pytest.raises(TableError, match="no Sinumerik trace"):
        read('<?xml version="1.0"?><a>1,2,3</a>')
    with pytest.raises(TableError, match="cut off in line"):
        read(traces.sinumerik(CHANNELS)[0][:-40])


def test_a_further_cell_beside_a_codesys_sample_is_not_its_fraction():
    text = traces.codesys(CHANNELS)[0].replace("; 50\n", "; 50; 9\n")
    assert figures(read(text))["m2acc_nm"] == 50


def scope(torque, data_type="REAL64", **header):
    lines = ["Name,speed_rpm,torque_nm", f"Data-Type,REAL64,{data_type}", "SampleTime[ms],5,5"]
    lines += [f"{key.replace('_', ' ')},{cells}" for key, cells in header.items()]
    return "\n".join([*lines, traces.rows(TIME * 1000, SPEED, torque)])


@pytest.mark.parametrize(
    ("text", "flags", "is_doubted"),
    [
        (scope((TORQUE - 5) * 1000, Unit_ScaleFactor="1,0,001", Unit_Offset="0,5"), "", True),
        (scope(TORQUE, Unit_ScaleFactor="1,1000"), "--scaling keep", False),
        (scope(TORQUE, ScaleFactor="1,10"), "", True),
        (scope(TORQUE / 10, ScaleFactor="1,10"), "--scaling apply", False),
        (scope(TORQUE * 100, "INT16", ScaleFactor="1,0,01"), "", False),
        (scope(TORQUE + 0.01, "INT16", Unit_ScaleFactor="1,0.01"), "", False),
    ],
    ids=["unit", "kept", "channel", "applied", "whole numbers", "fractions"],
)
def test_a_scopes_factor_and_offset(text, flags, is_doubted):
    file = read(text, flags)
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
    assert [doubt.option for doubt in file.doubts] == ["scaling"] * is_doubted


def test_a_factor_that_commas_have_garbled_is_asked_about():
    with pytest.raises(AmbiguityError, match="cannot be read"):
        read(scope(TORQUE, Unit_ScaleFactor="1,2,5"))


@pytest.mark.parametrize(
    ("name", "scaling"), [("default.csv", "apply"), ("comma-separator.csv", "keep")]
)
def test_real_scaled_and_unscaled_exports_agree(shared, name, scaling):
    """The signal counts to 999. One channel shows 1 - x, and the other 10 - 10x."""
    flags = "--speed-column func_scaled --torque-column func_units_scaled --speed-unit rpm"
    data = (shared / "samples" / "twincat" / name).read_bytes()
    found = figures(read(data, f"{flags} --torque-unit Nm --scaling {scaling}"))
    assert (found["n2max_rpm"], found["m2acc_nm"]) == (998, 9980)


@pytest.mark.parametrize(
    ("start", "spelling"),
    [
        ("23:59:59", "%H:%M:%S.%f"),
        ("09:15:00", "%d.%m.%Y %H:%M:%S"),
        ("11:59:59", "%m/%d/%Y %I:%M:%S.%f %p"),
        ("09:15:59", "%Y-%m-%dT%H:%M:%S.%f+01:00"),
    ],
    ids=["midnight", "whole seconds", "noon", "zone"],
)
def test_clock_times(start, spelling):
    first = datetime.fromisoformat(f"2024-03-05 {start}")
    stamps = [(first + timedelta(seconds=time)).strftime(spelling) for time in TIME]
    file = read(traces.table(stamps, header="Time,speed_rpm,torque_nm"), "--kind trace")
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)


def test_a_period_in_the_title_stands_in_for_the_time():
    file = read(f"# Sampling period is 5000000 ns\n{traces.without_time(CHANNELS)[0]}")
    assert figures(file) == pytest.approx(FIGURES, rel=0.015)
