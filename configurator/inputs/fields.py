"""The steps, and the fields that each one asks for."""

from typing import NamedTuple

from django.utils.translation import gettext_noop


class Field(NamedTuple):
    name: str
    label: str
    symbol: str = ""
    unit: str = ""
    hint: str = ""
    placeholder: str = ""
    required: bool = False
    numeric: bool = True


class Step(NamedTuple):
    name: str
    title: str
    fields: tuple[Field, ...] = ()
    columns: tuple[str, ...] = ()
    """The segment columns that it edits."""


SEGMENT_FIELDS = (
    Field("duration_s", "Duration", "t", "s", required=True),
    Field("speed_start_rpm", "Start speed", "", "rpm", required=True),
    Field("speed_end_rpm", "End speed", "", "rpm", required=True),
    Field("torque_nm", "Torque", "M", "Nm", required=True),
    Field("radial_force_n", "Radial force", "F_r", "N", placeholder="0"),
    Field("axial_force_n", "Axial force", "F_a", "N", placeholder="0"),
)
REQUIREMENT_SWITCHES = {
    "min_reserve_percent": "any_reserve",
    "max_inertia_ratio": "any_inertia_ratio",
}
"""For each requirement that has a default, the tick that turns it off."""
REQUIREMENTS_STEP = Step(
    "requirements",
    gettext_noop("Requirements"),
    (
        Field(
            "min_reserve_percent",
            gettext_noop("Load reserve at least"),
            unit="%",
            hint=gettext_noop(
                "The share of every torque and force limit that stays unused, for loads that turn "
                "out higher than planned. Left empty, it is 20 %."
            ),
            placeholder="20",
        ),
        Field("any_reserve", gettext_noop("Accept any load reserve"), numeric=False),
        Field(
            "max_inertia_ratio",
            gettext_noop("Inertia ratio at most"),
            unit=": 1",
            hint=gettext_noop(
                "The load's inertia at the motor against the drive's own. A high ratio is hard to "
                "tune. Left empty, it is 10, with no limit in continuous running."
            ),
            placeholder="10",
        ),
        Field("any_inertia_ratio", gettext_noop("Accept any inertia ratio"), numeric=False),
        Field("layout", gettext_noop("Layout"), numeric=False),
        Field(
            "max_length_mm",
            gettext_noop("Overall length at most"),
            unit="mm",
            hint=gettext_noop(
                "Along the motor, with its brake if it has one. A drive whose length the catalog "
                "lacks does not meet it."
            ),
        ),
        Field("max_mass_kg", gettext_noop("Mass at most"), unit="kg"),
        Field(
            "max_lost_motion_arcmin",
            gettext_noop("Lost motion at most"),
            unit="arcmin",
            hint=gettext_noop("At the gear unit's output. One arcmin is a sixtieth of a degree."),
        ),
        Field(
            "max_lost_motion_mm",
            gettext_noop("Lost motion at the load at most"),
            unit="mm",
            hint=gettext_noop("As travel. It needs a cycle from a linear machine."),
        ),
        Field(
            "min_frequency_hz",
            gettext_noop("Natural frequency at least"),
            unit="Hz",
            hint=gettext_noop(
                "How fast the load swings on the gear unit. It needs the load's inertia. "
                "Couplings and belts lower it further."
            ),
        ),
    ),
)
STEPS = (
    Step(
        "cycle",
        "Cycle",
        (
            Field("stop_torque_nm", "Stop torque", "M_2NOT*", "Nm"),
            Field("stop_radial_force_n", "Radial force in the stop", "", "N", placeholder="0"),
            Field("stop_axial_force_n", "Axial force in the stop", "", "N", placeholder="0"),
            Field(
                "load_inertia_kgm2",
                "Load inertia",
                "J_L",
                "kg·m²",
                "Optional, at the output. It rates the inertia match and adds no torque.",
            ),
        ),
        tuple(field.name for field in SEGMENT_FIELDS),
    ),
    Step("position", "Position", (Field("position", "Position", required=True, numeric=False),)),
    Step(
        "conditions",
        "Conditions",
        (
            Field("ambient_c", "Ambient temperature", "", "°C", "0 to 40 °C.", required=True),
            Field("hours_per_day", "Daily run time", "", "h", "Up to 24 h.", required=True),
            Field("altitude_m", "Altitude", "", "m", "Up to 1000 m.", placeholder="0"),
            Field("cooling", "Motor cooling", numeric=False),
            Field("mode", "Operating mode", numeric=False),
            Field("load_changes_per_hour", "Load changes", "", "1/h", placeholder="from the cycle"),
        ),
    ),
    Step(
        "shaft",
        "Shaft",
        (
            Field("shaft", "Shaft", numeric=False),
            Field("bearing", "Bearing", numeric=False),
            Field("x2_given", "Where the radial force acts", numeric=False),
            Field("y2_given", "Where the axial force acts", numeric=False),
            Field("x2_mm", "Distance from the shoulder", "x_2", "mm"),
            Field("y2_mm", "Distance from the axis", "y_2", "mm", placeholder="0"),
            Field(
                "bearing_life_h",
                "Required bearing life",
                "L_h",
                "h",
                "Optional. More than the catalog vouches for asks for a review.",
            ),
        ),
        ("radial_force_n", "axial_force_n"),
    ),
    REQUIREMENTS_STEP,
)
STEP_BY_NAME = {step.name: step for step in STEPS}
FIELDS = {field.name: field for step in STEPS for field in step.fields}


def cell_name(row: int, column: str) -> str:
    """Rows count from 0."""
    return f"segment-{row}-{column}"
