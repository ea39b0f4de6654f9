"""A cycle before and after a change."""

from dataclasses import replace

from configurator.charts.chart import Chart
from configurator.charts.cycle import cycle_chart
from configurator.charts.theme import MUTED
from configurator.sizing.cycle import Cycle
from tabular.translation import gettext as _


def before_after_chart(before: Cycle, after: Cycle) -> Chart:
    """Return speed and torque over time, with the earlier cycle as dashed lines."""
    chart = cycle_chart(after)
    earlier = [
        series._replace(
            name=_("Before"), style="dash", colour=MUTED, on_page={"showlegend": not series.panel}
        )
        for series in cycle_chart(before).series
    ]
    later = [
        series._replace(
            name=_("{quantity} after").format(quantity=series.name),
            on_page={**series.on_page, "showlegend": True},
        )
        for series in chart.series
    ]
    return replace(
        chart,
        description=_("Output speed and torque over one cycle, before and after"),
        height_px=360,
        series=[*earlier, *later],
    )
