"""Damaged files end in segments or in a message: no crash, no warning, no runaway memory."""

import io
import random
import tracemalloc
import zipfile

import pytest

from configurator.cycles.files import ReadOptions, read_cycle
from configurator.cycles.segment_table import TEMPLATE, write_segments
from tabular.errors import TableError

pytestmark = pytest.mark.slow

pytestmark = pytest.mark.filterwarnings("error")

ROUNDS = 150
TRACE = "".join(f"{i / 10};{min(i, 30 - i) % 17};{i % 7 - 2}\n" for i in range(60))
SAMPLES = {
    "table": write_segments(TEMPLATE, "csv"),
    "utf-16": write_segments(TEMPLATE, "csv").decode().encode("utf-16-le"),
    "workbook": write_segments(TEMPLATE, "xlsx"),
    "trace": f"Zeit [s];Drehzahl [1/min];Moment [Nm]\n{TRACE}".replace(".", ",").encode(),
    "twincat": b"Name;speed_rpm;torque_nm\nSampleTime[ms];1;1\n\n" + TRACE.encode() + b"EOF",
}
PIECES = [
    *(bytes([byte]) for byte in b'\0\xff\xe4"\r\n\t;,.-e09[<'),
    *(b"1e308", b"e-320", b"999999999", b"nan", b"\xed\xa0\x80", b"XFD", b"&#0;", b'"' * 3),
]
EXTREMES = [0, 0, 1, -1, 1e-6, 1e-30, 1e-110, 5e-324, 0.1, 100, 1e6, -1e6]


def mutate(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 0, 1, 3, 40])
        data = data[:start] + chance.choice([*PIECES, b"", data[start:end] * 50]) + data[end:]
    return data


def mutate_inside(workbook, chance):
    source, data = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    victim = chance.choice([name for name in source.namelist() if name.startswith("xl/")])
    with zipfile.ZipFile(data, "w") as archive:
        for name in source.namelist():
            part = source.read(name)
            archive.writestr(name, mutate(part, chance) if name == victim else part)
    return data.getvalue()


def is_read(data, **options):
    try:
        return bool(read_cycle(data, "fuzz", ReadOptions(**options)).segments)
    except TableError as error:
        message = str(error)
    assert message.replace("\N{NARROW NO-BREAK SPACE}", " ").isprintable()
    assert len(message) < 500
    return False


@pytest.mark.parametrize(
    ("name", "damage"), [*((name, mutate) for name in SAMPLES), ("workbook", mutate_inside)]
)
def test_a_damaged_file_is_read_or_explained(name, damage):
    chance = random.Random(name)
    assert is_read(SAMPLES[name])
    assert not all([is_read(damage(SAMPLES[name], chance)) for _ in range(ROUNDS)])  # noqa: C419


def test_a_trace_of_extreme_values_is_read_or_explained():
    chance, outcomes = random.Random(0), []
    for _ in range(ROUNDS):
        time, rows = 0, ["time_s,speed_rpm,torque_nm"]
        speeds, torques = chance.sample(EXTREMES, 3), chance.sample(EXTREMES, 3)
        steps = chance.sample([2e-6, 1e-3, 1, 1e4], chance.randint(1, 2))
        for _ in range(chance.choice([2, 3, 10, 250])):
            rows.append(f"{time!r},{chance.choice(speeds)},{chance.choice(torques)}")
            time += chance.choice(steps)
        motor = {"side": "motor", "ratio": 5, "efficiency": 0.9, "inertia_kgcm2": 0.01}
        bands = {"speed_dead_band_rpm": 0, "torque_dead_band_nm": 0}
        outcomes.append(is_read("\n".join(rows).encode(), **chance.choice([{}, motor, bands])))
    assert sum(outcomes) > ROUNDS / 2


@pytest.mark.parametrize("piece", [b",", b'"', b'"\n",', b"9", b"[", b"a ", b"\xe4", b"1;\n"])
def test_a_megabyte_of_one_thing_takes_bounded_memory(piece):
    data = b"duration_s;speed_rpm;torque_nm\n" + piece * (2**20 // len(piece))
    tracemalloc.start()
    try:
        assert not is_read(data)
        assert tracemalloc.get_traced_memory()[1] < 40 * len(data)
    finally:
        tracemalloc.stop()
