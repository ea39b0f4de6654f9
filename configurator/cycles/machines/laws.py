"""Motion laws from rest to rest, for a travel of 1 in a time of 1."""

import math
from collections.abc import Callable
from functools import partial
from typing import TypeAlias

Law: TypeAlias = Callable[[float], tuple[float, float, float]]
"""Returns position, speed and acceleration for the share of the time that has gone."""
_Arc: TypeAlias = tuple[float, float, float]
"""A share of the time, in which the acceleration follows a sine between two angles in degrees."""


def _polynomial(factors: dict[int, float], time: float) -> tuple[float, float, float]:
    position = speed = acceleration = 0.0
    for power, factor in factors.items():
        term = factor * time ** (power - 2)
        position += term * time * time
        speed += term * time * power
        acceleration += term * power * (power - 1)
    return position, speed, acceleration


def _along(arcs: tuple[_Arc, ...], peak: float, time: float) -> tuple[float, float, float]:
    """Integrates the arcs twice, in closed form, up to the time."""
    position = speed = acceleration = 0.0
    for length, first_deg, last_deg in arcs:
        gone, first = min(time, length), math.radians(first_deg)
        rate = math.radians(last_deg - first_deg) / length
        acceleration = math.sin(first + rate * gone)
        position += speed * gone
        if rate:
            position += (gone * math.cos(first) - (acceleration - math.sin(first)) / rate) / rate
            speed += (math.cos(first) - math.cos(first + rate * gone)) / rate
        else:
            position += acceleration * gone**2 / 2
            speed += acceleration * gone
        time -= length
        if time <= 0:
            break
    return peak * position, peak * speed, peak * acceleration


def _of_arcs(*arcs: _Arc) -> Law:
    travel, _speed, _acceleration = _along(arcs, 1, 1)
    return partial(_along, arcs, 1 / travel)


LAWS: dict[str, Law] = {
    "harmonic": _of_arcs((1, 90, 270)),
    "cycloidal": _of_arcs((1, 0, 360)),
    "modified_sine": _of_arcs((1 / 8, 0, 90), (3 / 4, 90, 270), (1 / 8, 270, 360)),
    "modified_trapezoid": _of_arcs(
        (1 / 8, 0, 90), (1 / 4, 90, 90), (1 / 4, 90, 270), (1 / 4, 270, 270), (1 / 8, 270, 360)
    ),
    "poly345": partial(_polynomial, {3: 10, 4: -15, 5: 6}),
    "poly4567": partial(_polynomial, {4: 35, 5: -84, 6: 70, 7: -20}),
}


def peak_speed_factor(name: str) -> float:
    """Returns Cv, the law's top speed over its mean speed.

    >>> peak_speed_factor("poly345")
    1.875
    """
    _position, speed, _acceleration = LAWS[name](0.5)
    return speed
