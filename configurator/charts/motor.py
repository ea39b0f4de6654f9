"""The chart of a motor whose limit curve was entered."""

from dataclasses import replace

import numpy as np

from configurator.charts.chart import Axis, Chart, curve
from configurator.charts.drive import segments_in_plane
from configurator.charts.theme import INK, STATUS_COLOURS, TEAL
from configurator.drives.assessment import Assessment
from configurator.sizing.explain_drive import closest_point, segment_torques_nm
from configurator.sizing.formatting import figure, figure_in
from tabular.translation import gettext as _


def limit_curve_charts(assessment: Assessment) -> list[Chart]:
    """Return the chart of the segments at the motor under its limit curve, if it has one."""
    duty, rows, ratio = assessment.duty, assessment.columns.rows, assessment.drive.ratio
    motors = rows.motors[duty.conditions.cooling]
    if motors.limit_curves is None:
        return []
    speeds, torques = motors.limit_curves.speed_rpm[:, 0], motors.limit_curves.torque_nm[:, 0]
    at_motor = replace(
        duty.cycle,
        speed_start_rpm=duty.cycle.speed_start_rpm * ratio,
        speed_end_rpm=duty.cycle.speed_end_rpm * ratio,
        torque_nm=segment_torques_nm(rows, duty),
    )
    closest = closest_point(rows, duty, motors.limit_curves)
    point = _("Most utilised: segment {number}").format(number=closest.segment.item() + 1)
    limit, lasting = _("Limit curve"), _("Continuous torque")
    if motors.curve_estimated.item():
        lasting = _("Continuous torque (estimated)")
    series = [
        curve(limit, "solid", STATUS_COLOURS["fail"], [*speeds, speeds[-1]], [*torques, 0]),
        curve(lasting, "dash", TEAL, motors.curve_rpm[:, 0], motors.curve_nm[:, 0]),
        segments_in_plane(at_motor),
        curve(point, "diamond", INK, closest.speed_rpm, closest.torque_nm),
    ]
    at_rpm = figure(closest.speed_rpm.item())
    table = [
        (point, at_rpm, figure_in(closest.torque_nm.item(), "Nm")),
        (_("Limit at that speed"), at_rpm, figure_in(closest.limit_nm.item(), "Nm")),
        *((limit, figure(n), figure_in(m, "Nm")) for n, m in zip(speeds, torques, strict=True)),
    ]
    right = max(speeds[-1], motors.curve_rpm.max(), duty.summary.n2max_rpm * ratio)
    top = max(torques.max(), motors.curve_nm.max(), np.abs(at_motor.torque_nm).max())
    speed = Axis(_("Motor speed"), "rpm", end=1.05 * float(right))
    torque = Axis(_("Motor torque"), "Nm", end=1.08 * float(top))
    remark = _(
        "Every segment must stay under the limit curve. The continuous torque limits only the "
        "cycle's mean, so a segment may lie above it."
    )
    header = [_("Point or limit"), speed.title, torque.title]
    title = _("The cycle at the motor, with its limit curve")
    return [Chart(title, "plane", 380, speed, [torque], series, header, table, remark)]
