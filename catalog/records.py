"""The catalog at one revision, as frozen records that the rest of the product reads.

Nothing here touches Django. A value the catalog does not give is None, never a stand-in. A text
that has a field with "_de" beside it is read in the current reader's language.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, Literal, NamedTuple, TypeVar

from tabular.phrases import either

_Record = TypeVar("_Record")


def record_of(kind: type[_Record], source: Mapping[str, Any], **given: Any) -> _Record:
    """Return a dataclass with the given fields, and the others read by name from the source."""
    names = _field_names(kind)  # type: ignore[arg-type]
    return kind(**{name: source[name] for name in names if name in source} | given)


@cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind))


class _InReadersLanguage:
    """A record's text field. It is given in English, and read in the reader's language."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, record: object, kind: type) -> Any:
        if record is None:
            return self
        return _version(vars(record)[self._name], vars(record)[f"{self._name}_de"])

    def __set__(self, record: object, english: object) -> None:
        vars(record)[self._name] = english


def _version(english: Any, german: Any) -> Any:
    """Return the reader's version of a text, or of each text in a tuple."""
    if not (english and german):
        return english
    if isinstance(english, str):
        return either(english, german)
    return tuple(map(_version, english, german))


def _bilingual(kind: type[_Record]) -> type[_Record]:
    """Make each field of a dataclass that has a German twin follow the reader."""
    for field in fields(kind):  # type: ignore[arg-type]
        if field.name.endswith("_de"):
            name = field.name.removesuffix("_de")
            setattr(kind, name, _InReadersLanguage(name))
    return kind


class Band(NamedTuple):
    """A factor that holds up to and including `up_to`; the last band may end at infinity."""

    up_to: float
    factor: float


class PositionRule(NamedTuple):
    second_speed_column: bool
    thermal_factor: float


class LifeStep(NamedTuple):
    """The life the catalog vouches for when permitted / actual shaft load exceeds `ratio_above`."""

    ratio_above: float
    hours: float


@_bilingual
@dataclass(frozen=True)
class ShaftDesign:
    code: str
    name: str
    solid: bool
    """The radial force acts at half the shaft's length unless the application says otherwise."""
    axial_by_cubic_mean: bool
    feather_key_note: bool
    """M2acc is rated for another shaft, which matters outside continuous operation."""
    installation_conditions: str
    name_de: str = ""
    installation_conditions_de: str = ""


@_bilingual
@dataclass(frozen=True)
class Bearing:
    code: str
    name: str
    name_de: str = ""


@_bilingual
@dataclass(frozen=True)
class Housing:
    code: str
    name: str
    shafts: tuple[str, ...]
    """Those that it is built with; empty for all."""
    name_de: str = ""


@_bilingual
@dataclass(frozen=True)
class FamilyRecord:
    code: str
    name: str
    right_angle: bool
    price_category: int | None
    """None where the chapter prints none; such a family ranks after all others."""
    type_prefix: str
    """The letters a type starts with: "P" for PKX."""
    option_pattern: str
    """What the order code puts between gear unit and ratio: "S{shaft}{bearing}{backlash}"."""
    shafts: tuple[ShaftDesign, ...]
    """Plainest first, like `bearings`, which is empty where the designation has no choice."""
    bearings: tuple[Bearing, ...]

    thermal_k0: float
    thermal_exponent: float
    duty_window_min: float
    rest_threshold_min: float
    shaft_reference_rpm: float
    positions: Mapping[str, PositionRule]
    """By "EL1" to "EL6". A position that is absent is not offered."""
    mode_factors: Mapping[str, tuple[tuple[float, float], ...]]
    """fB_op by mode: (load changes an hour, factor), linear between points and flat outside."""
    run_time_factors: tuple[Band, ...]
    temperature_factors: Mapping[str, tuple[Band, ...]]
    """fB_T by cooling: "convection", "forced" and, where the family has it, "water"."""
    load_change_factors: tuple[Band, ...]
    """fB_ZB; empty where the family has none."""
    life_steps: tuple[LifeStep, ...]
    """Ascending; empty where the catalog vouches for no bearing life."""
    efficiencies: tuple[tuple[str, float], ...]
    """(pattern, efficiency), first match wins; see `catalog.designations.efficiency_of`."""

    fkm_above_duty_percent: float | None
    """None where the family has no choice of seal."""
    swivel_note: bool
    order_states_position: bool
    order_states_plug_position: bool
    output_sides: tuple[int, ...]
    oil_tank_stages: int | None
    """Gear units with this many stages need a tank in `oil_tank_positions`."""
    oil_tank_positions: tuple[str, ...]
    oil_tank_sides: tuple[int, ...]
    reduced_backlash_sizes: tuple[int, ...]
    water_cooled: frozenset[tuple[str, str]]
    """(gear unit, motor frame): ("KS402", "EZ4")."""

    chapter: str
    """The number of the catalog chapter that the data comes from."""
    installation_conditions: str
    max_gear_temperature_c: float | None
    gear_protection_class: str
    motor_protection_class: str
    features: tuple[tuple[str, str], ...]
    """(name, value) as shown: ("Power density", "★★★★☆"), ("Ratio i", "3 – 28")."""

    table_option: str = "_"
    """What the selection table prints between gear unit and ratio."""
    input_prefix: str = ""
    """The letters of an input gear unit, "KX"; empty where the family has none."""
    input_suffix: str = ""
    """The letters between the input gear unit and its ratio: "VF"."""
    adapter: str = ""
    stage_counts: tuple[int, ...] = ()
    """Empty where any number of stages is allowed."""
    offered: frozenset[tuple[int, str, str | None]] = frozenset()
    """(size, shaft, bearing) of every shaft-load table row."""
    motor_window_min: float = 10
    overload_window_s: float = 60
    overload_factor: float = 2
    """Within the overload window, the motor's RMS torque may be this times its stall torque."""
    offset: bool = False
    housings: tuple[Housing, ...] = ()
    """Empty where the designation has no choice."""
    motor_dimensions_from: str = ""
    """The family whose motor dimensions serve for motors that have none in this one."""
    draft: bool = False
    name_de: str = ""
    installation_conditions_de: str = ""
    gear_protection_class_de: str = ""
    motor_protection_class_de: str = ""
    features_de: tuple[tuple[str, str], ...] = ()

    def __hash__(self) -> int:
        # The generated hash would fail on the mappings.
        return hash(self.code)

    @property
    def layout(self) -> Literal["inline", "right_angle", "offset"]:
        if self.right_angle:
            return "right_angle"
        return "offset" if self.offset else "inline"

    def builds(self, gear_unit: str, motor: str, cooling: str) -> bool:
        """Return whether the two go together: water cooling exists in listed pairs only."""
        return cooling != "water" or (gear_unit, motor[:3]) in self.water_cooled

    def housings_with(self, shaft: str) -> list[Housing]:
        """Return the housings that a shaft is built with, the standard one first."""
        return [it for it in self.housings if not it.shafts or shaft in it.shafts]


@dataclass(frozen=True)
class DriveRecord:
    """One row of a selection table. Its key is `type` and `n1n_rpm`."""

    family: str
    type: str
    n1n_rpm: float
    size: int
    gear_unit: str
    """For example "PE412", "P922", "PHQ1231"."""
    stages: int
    motor: str
    """For example "EZ401U"; its first three characters are the frame."""
    ratio: float
    """The exact ratio."""
    efficiency: float
    n2n_rpm: float
    m2n_nm: float
    m20_nm: float
    a_th: float
    s: float
    m2acc_nm: float
    m2not_nm: float
    n1max_db_rpm: float
    n1max_db_second_rpm: float | None
    n1max_zb_rpm: float
    j1_kgcm2: float
    backlash_arcmin: float | None
    c2_nm_arcmin: float | None
    mass_kg: float | None
    m2acc_reduced_backlash_nm: float | None = None
    """M2accHT."""
    withdrawn: bool = False


@dataclass(frozen=True)
class ShaftLoadRecord:
    """What one size carries with one shaft and bearing. A variant is a row times one of these."""

    family: str
    size: int
    shaft: str
    bearing: str | None
    z2_mm: float
    f2ax100_n: float
    f2rad100_n: float
    f2rad_acc_n: float
    m2k100_nm: float
    m2k_acc_nm: float
    default_x2_mm: float
    """Half the shaft's length for a solid shaft, else 0."""
    c2k_nm_arcmin: float | None
    c2_nm_arcmin: float | None
    """The torsional stiffness with this shaft, where it differs from the row's."""


@dataclass(frozen=True)
class MotorRecord:
    """Entered motor data, which replaces the estimates for one motor, winding and cooling."""

    motor: str
    """As in the selection tables, with its U, whatever the cooling."""
    n1n_rpm: float
    cooling: str
    peak_torque_nm: float | None
    curve: tuple[tuple[float, float], ...]
    """(rpm, Nm) of continuous torque, ascending from 0 rpm; empty where none was entered."""
    limit_curve: tuple[tuple[float, float], ...] = ()
    """The same for the peak torque."""
    brake_torque_nm: float | None = None
    brake_inertia_kgcm2: float | None = None
    coolings: tuple[str, ...] = ()
    """Those that the winding exists in; empty where this row does not say."""

    def exists_with(self, cooling: str) -> bool:
        return not self.coolings or cooling in self.coolings


@dataclass(frozen=True)
class DimensionRecord:
    """One cell of a dimension table."""

    family: str
    table: Literal["gear_unit", "motor", "geared_motor", "oil_tank"]
    shaft: str
    """Empty where the table holds for every shaft."""
    unit: str
    """The row's name: "PE211", "P922_KX801", "PHQ12_K9"; empty in a motor table."""
    motor: str
    """The motor in a motor table, the frame ("EZ4") where the column depends on it, else empty."""
    symbol: str
    """Without Ø or □: "b1"."""
    shape: str
    """One of "Ø" and "□", or empty."""
    value_mm: float | None
    text: str
    """A thread or key in place of a length: "M8", "A6x6x32"."""
    fit: str


@dataclass(frozen=True)
class CatalogData:
    revision: str
    families: Mapping[str, FamilyRecord]
    drives: tuple[DriveRecord, ...]
    """Withdrawn rows too: a saved sizing still names them."""
    shaft_loads: tuple[ShaftLoadRecord, ...]
    motors: tuple[MotorRecord, ...]
    dimensions: tuple[DimensionRecord, ...]


@dataclass(frozen=True)
class VerdictChange:
    """A saved sizing that a catalog change would judge differently.

    Catalog editors see it, so it holds no customer details and no private link.
    """

    label: str
    designation: str
    before: str
    after: str


@dataclass(frozen=True)
class LimitShift:
    """How far a catalog change moves one limit, under the condition where it moves most."""

    subject: str
    limit: str
    condition: str
    before: float | None
    after: float | None
    eases: bool
    """More drives pass."""
    variants: int
    is_divisor: bool = False
    """`before` and `after` are a factor that divides the limit."""

    @property
    def percent(self) -> float | None:
        """The limit's change; None where it starts from nothing, is emptied or is a rule."""
        if not self.before or self.after is None or isinstance(self.after, bool):
            return None
        growth = self.before / self.after if self.is_divisor else self.after / self.before
        return 100 * (growth - 1)
