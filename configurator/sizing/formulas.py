"""The formulas of the checks, on arrays. docs/method.md explains them in order."""

from typing import cast, overload

import numpy as np

from configurator.sizing.arrays import SLACK, Floats, Values

EMERGENCY_LOAD_FACTOR = 2.0
THERMAL_DUTY_PERCENT = 50.0
LIFE_DUTY_PERCENT = 40.0
_CELLS_AT_ONCE = 250_000


def mean_speed(start_rpm: Floats, end_rpm: Floats) -> Floats:
    """Mean of |n| on a linear ramp in rpm: |a + b| / 2, or (a² + b²) / (2(|a| + |b|)) through 0.

    >>> mean_speed(np.array([0.0, 20.0]), np.array([140.0, -12.0])).tolist()
    [70.0, 8.5]
    """
    speed = np.abs(start_rpm + end_rpm) / 2.0
    crossing = start_rpm * end_rpm < 0.0
    if np.count_nonzero(crossing):
        start, end = start_rpm[crossing], end_rpm[crossing]
        speed[crossing] = (start * start + end * end) / (2 * np.abs(start - end))
    return speed


def thermal_factor(
    k0: Values, a_th: Values, a_th_el: Values, fb_temp: Values, n1m_rpm: Values, exponent: Values
) -> Floats:
    """K = K0 − a_th / 1000 · a_thEL · fB_T · (n1m / 1000)^p. Negative at too high a speed.

    >>> round(float(thermal_factor(0.95, 5.0, 1.0, 1.0, 2000.0, 3.0)), 6)
    0.91
    """
    factor: Floats = k0 - a_th / 1e3 * a_th_el * fb_temp * np.power(n1m_rpm / 1e3, exponent)
    return factor


def thermal_torque(motor_torque_nm: Floats, ratio: Floats, factor: Floats) -> Floats:
    """M2th = max(0, M_op · i · K) in Nm.

    >>> thermal_torque(np.array([3.0]), np.array([20.0]), np.array([0.5, -0.1])).tolist()
    [30.0, 0.0]
    """
    return motor_torque_nm * ratio * np.maximum(factor, 0.0)


class Curve:
    """Torque against speed, one curve a column, cut into its straight pieces for repeated use."""

    def __init__(self, speeds_rpm: Floats, torques_nm: Floats) -> None:
        self._first_nm, self._end_rpm = torques_nm[0], speeds_rpm[-1] * SLACK
        # Shorter curves repeat their last point, which gives pieces of no width.
        self._pieces = [
            (
                speeds_rpm[point],
                np.maximum(speeds_rpm[point + 1] - speeds_rpm[point], 1e-9),
                torques_nm[point + 1] - torques_nm[point],
            )
            for point in range(len(speeds_rpm) - 1)
        ]

    def torque_nm(self, at_rpm: Values) -> Floats:
        """Return the torque: linear between the points, and 0 past the last."""
        torque = self._first_nm
        for start_rpm, width_rpm, rise_nm in self._pieces:
            share = np.minimum(np.maximum(at_rpm - start_rpm, 0.0) / width_rpm, 1.0)
            torque = torque + share * rise_nm
        known: Floats = torque * (at_rpm <= self._end_rpm)
        return known


def curve_torque(speeds_rpm: Floats, torques_nm: Floats, at_rpm: Values) -> Floats:
    """M_op in Nm: linear between a curve's points (one curve a column), and 0 past its end.

    >>> curve = np.array([[0.0], [3000.0]]), np.array([[3.0], [2.0]])
    >>> curve_torque(*curve, np.array([1500.0, 3000.0, 3001.0])).tolist()
    [2.5, 2.0, 0.0]
    """
    return Curve(speeds_rpm, torques_nm).torque_nm(at_rpm)


def torque_at_motor(torque_nm: Values, ratio: Floats, efficiency: Floats) -> Floats:
    """M / (i · η) in Nm.

    >>> torque_at_motor(95.0, np.array([20.0]), np.array([0.95])).tolist()
    [5.0]
    """
    return torque_nm / (ratio * efficiency)


def inertia_torque(acceleration_rad_s2: Values, ratio: Floats, j1_kgcm2: Floats) -> Floats:
    """J1 · i · α in Nm: what the motor spends on itself and the gear unit. α is the output's.

    >>> inertia_torque(100.0, np.array([20.0]), np.array([5.0])).tolist()
    [1.0]
    """
    return j1_kgcm2 * ratio * (acceleration_rad_s2 / 10_000)


@overload
def tilting_torque(
    axial_n: float, radial_n: float, y2_mm: float, x2_mm: float, z2_mm: float
) -> float: ...
@overload
def tilting_torque(
    axial_n: Values, radial_n: Values, y2_mm: float, x2_mm: Values, z2_mm: Floats
) -> Floats: ...
def tilting_torque(
    axial_n: Values, radial_n: Values, y2_mm: float, x2_mm: Values, z2_mm: Values
) -> Values:
    """M2k = (2 · |Fa| · y2 + |Fr| · (x2 + z2)) / 1000 in Nm.

    >>> tilting_torque(1500.0, 4400.0, 40.0, 0.0, np.array([55.0])).tolist()
    [362.0]
    """
    axial, radial = cast("Values", abs(axial_n)), cast("Values", abs(radial_n))
    return (2 * y2_mm * axial + radial * (x2_mm + z2_mm)) / 1e3


def speed_divisor(n2m_rpm: Values, reference_rpm: Values) -> Floats:
    """d = ∛(max(n2m, n_ref) / n_ref): by how much speed lowers the permitted shaft loads.

    >>> speed_divisor(np.array([50.0, 800.0]), 100.0).tolist()
    [1.0, 2.0]
    """
    divisor: Floats = np.cbrt(np.maximum(n2m_rpm, reference_rpm) / reference_rpm)
    return divisor


def bearing_life_h(
    permitted_nm: Values, actual_nm: Values, ratios: Floats, hours: Floats, duty_percent: Values
) -> Floats:
    """Hours of the highest step with permitted / actual > ratio, times 40 % / ED above 40 % duty.

    A lower bound. `ratios` and `hours` hold one step a row.

    >>> steps = np.array([[1.0], [1.25]]), np.array([[10000.0], [20000.0]])
    >>> bearing_life_h(np.array([130.0]), np.array([100.0]), *steps, 80.0).tolist()
    [10000.0]
    """
    reached = permitted_nm > ratios * actual_nm * SLACK
    life: Floats = np.maximum.reduce(hours * reached)
    return life * LIFE_DUTY_PERCENT / np.maximum(duty_percent, LIFE_DUTY_PERCENT)


def combined_rms(
    u: Floats, v: Floats, sums: tuple[Values, Values, Values], time_s: Values
) -> Floats:
    """√(Σ t·(u·x + v·y)² / T) from Σ t·x², Σ t·x·y and Σ t·y², without the segments.

    >>> combined_rms(np.array([1.0]), np.array([2.0]), (9.0, 6.0, 4.0), 1.0).tolist()
    [7.0]
    """
    xx, xy, yy = sums
    return np.sqrt(np.maximum(u * (u * xx + v * (2 * xy)) + v * v * yy, 0.0) / time_s)


def combined_cubic_mean(u: Values, v: Floats, means: tuple[float, float, float, float]) -> Floats:
    """∛(mean of (u·x + v·y)³) from the means of x³, x²·y, x·y² and y³, all of them positive.

    >>> combined_cubic_mean(np.array([1.0]), np.array([2.0]), (8.0, 4.0, 2.0, 1.0)).tolist()
    [4.0]
    """
    xxx, xxy, xyy, yyy = means
    return np.cbrt(u * u * (u * xxx + v * (3 * xxy)) + v * v * (u * (3 * xyy) + v * yyy))


def combined_peak(u: Values, v: Floats, points: Floats) -> Floats:
    """The largest u·x + v·y over the columns (x, y) of `points`, in blocks to bound the memory.

    >>> points = np.array([[5.0, 1.0], [0.0, 3.0]])
    >>> combined_peak(np.array([1.0, 1.0]), np.array([1.0, 2.0]), points).tolist()
    [5.0, 7.0]
    """
    weights = np.empty((2, len(v) if isinstance(u, float) or len(u) == 1 else len(u)))
    weights[0], weights[1] = u, v
    step = max(1, _CELLS_AT_ONCE // max(weights.shape[1], 1))
    peak: Floats = np.maximum.reduce(points.T[:step].dot(weights))
    for start in range(step, points.shape[1], step):
        np.maximum(peak, points.T[start : start + step].dot(weights).max(axis=0), out=peak)
    return peak
