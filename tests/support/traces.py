"""One cycle, and writers that save it as each recording program would."""

import argparse
import json
import math
import shlex
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from configurator.cycles.arguments import add_file_arguments, options_from
from configurator.cycles.files import read_cycle

SAMPLES = Path(__file__).parents[1] / "fixtures" / "traces"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))

# At rest, up to 120 rpm in 0.4 s with 50 Nm, 0.6 s with 10 Nm, down in 0.4 s with -30 Nm, at rest.
TIME = np.arange(401) / 200
SPEED = np.interp(TIME, [0.2, 0.6, 1.2, 1.6], [0, 120, 120, 0])
TORQUE = np.repeat([0.0, 50, 10, -30, 0], [40, 80, 120, 80, 81])
ACCELERATION = np.repeat([0.0, 300, 0, -300, 0], [40, 80, 120, 80, 81]) * math.pi / 30
TURNS = np.concatenate([[0], np.cumsum(SPEED[1:] + SPEED[:-1]) / 2 / 200 / 60])
FIGURES = {
    "n2max_rpm": 120,
    "m2acc_nm": 50,
    "m2eff_nm": math.sqrt((50**2 * 0.4 + 10**2 * 0.6 + 30**2 * 0.4) / 2),
    "n2m_rpm": (60 * 0.4 + 120 * 0.6 + 60 * 0.4) / 2,
}


def read(data, flags=""):
    parser = argparse.ArgumentParser()
    add_file_arguments(parser)
    options = options_from(vars(parser.parse_args(shlex.split(flags))))
    return read_cycle(data.encode() if isinstance(data, str) else data, "trace", options)


def figures(file):
    found = file.trace.reduction.steps.figures()
    return {name: getattr(found, name) for name in FIGURES}


def rows(*columns, delimiter=","):
    cells = ([it if isinstance(it, str) else f"{it:.10g}" for it in column] for column in columns)
    return "".join(delimiter.join(row) + "\n" for row in zip(*cells, strict=True))


def table(time=TIME, speed=SPEED, torque=TORQUE, header="time_s,speed_rpm,torque_nm"):
    return f"{header}\n{rows(time, speed, torque)}"


# Each writer takes two channels as {name: values}, and returns the text and the flags it needs.
def plain(channels):
    text = rows(TIME * 1000, *channels.values(), delimiter=";").replace(".", ",")
    return f"Zeit [ms];{';'.join(channels)}\n{text}", ""


def without_time(channels):
    return f"{','.join(channels)}\n{rows(*channels.values())}", "--sample-period-s 0.005"


def dated(channels):
    start = datetime(2023, 12, 31, 23, 59, 59)
    stamps = [(start + timedelta(seconds=time)).isoformat() for time in TIME]
    return f"Stamp,{','.join(channels)}\n{rows(stamps, *channels.values())}", ""


def studio5000(channels):
    times = [datetime(2024, 3, 5, 23, 59, 59) + timedelta(seconds=time) for time in TIME]
    stamps = [f"Data,{it.month}/{it.day}/{it.year},{it:%H:%M:%S;%f}"[:-3] for it in times]
    header = f'Trend Name:,"Speed and torque"\nHeader:,"Date","Time",{",".join(channels)}\n'
    return header + rows(stamps, *channels.values()), ""


def twincat(channels):
    first, second = channels
    header = f"Name\t{first}\tName\t{second}\nSampleTime[ms]\t5\tSampleTime[ms]\t5\n\n"
    columns = (TIME * 1000, channels[first], TIME * 1000, channels[second])
    return f"{header}{rows(*columns, delimiter=chr(9))}EOF", ""


def codesys(channels):
    text = "[key]; [value]\nFlags; 33\n"
    for number, (name, values) in enumerate(channels.items()):
        text += f"{number}.Variable; {name}\n{number}.Size; 8\n{number}.Data; \n"
        text += rows([""] * len(TIME), TIME * 1e6 + 7000, values, delimiter="; ")
    return text, ""


def halscope(channels):
    columns = [it for name, values in channels.items() for it in ([name] * len(TIME), values)]
    return f"Sampling period is 5000000 nSec \n\n{rows(*columns, delimiter=' ')}", ""


def sinumerik(channels):
    lines = [f'<dataSignal id="f{n}" description="{name}"/>' for n, name in enumerate(channels)]
    for index, time in enumerate(TIME):
        changed = [
            f'f{number}="{values[index]:.9f}"'
            for number, values in enumerate(channels.values())
            if not index or values[index] != values[index - 1]
        ]
        lines.append(f'<rec time="{time:.6f}" {" ".join(changed)}/>')
    body = "\n".join(lines)
    return f'<?xml version="1.0"?>\n<traceSession><dataFrame>{body}</dataFrame></traceSession>', ""


WRITERS = [plain, without_time, dated, studio5000, twincat, codesys, halscope, sinumerik]
