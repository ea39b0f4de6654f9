"""What the catalog says of one drive, with no cycle. Its page and its data sheet draw from this."""

from dataclasses import dataclass
from functools import cached_property

from catalog.records import DriveRecord, FamilyRecord, ShaftDesign, ShaftLoadRecord
from configurator.drives.dimensions.sheet import DimensionSheet, catalog_sheet
from configurator.drives.display import Fact
from configurator.drives.replacement import continuous_rpm
from configurator.drives.resolution import resolve
from configurator.drives.snapshot import Snapshot, Variant
from configurator.inputs.choice import DriveChoice
from configurator.inputs.requirements import LAYOUT_TITLES
from configurator.sizing.formatting import MISSING, quantity
from tabular.translation import gettext as _


@dataclass(frozen=True)
class Profile:
    """A drive with a convection-cooled motor and no brake."""

    snapshot: Snapshot
    choice: DriveChoice
    drive: DriveRecord
    load: ShaftLoadRecord

    @property
    def family(self) -> FamilyRecord:
        return self.snapshot.data.families[self.drive.family]

    @property
    def shaft(self) -> ShaftDesign:
        return next(it for it in self.family.shafts if it.code == self.load.shaft)

    @property
    def is_offered(self) -> bool:
        return not (self.drive.withdrawn or self.family.draft)

    @property
    def designation(self) -> str:
        return self.snapshot.designation(Variant(self.drive, self.load), "convection", self.choice)

    @property
    def summary(self) -> str:
        return _(
            "{layout} servo geared motor with a ratio of {ratio}. Its nominal torque is {torque} "
            "at {speed}, and its acceleration torque is {peak}."
        ).format(
            layout=_(LAYOUT_TITLES[self.family.layout]),
            ratio=quantity(self.drive.ratio, ""),
            torque=quantity(self.drive.m2n_nm, "Nm"),
            speed=quantity(self.drive.n2n_rpm, "rpm"),
            peak=quantity(self.drive.m2acc_nm, "Nm"),
        )

    @property
    def warnings(self) -> list[str]:
        found = []
        if self.drive.withdrawn:
            found.append(_("This drive has been withdrawn from the catalog."))
        if self.family.draft:
            found.append(_("This family is a draft. Its figures have not been published."))
        return found

    @cached_property
    def dimensions(self) -> DimensionSheet:
        return catalog_sheet(self.snapshot, self.choice)

    @property
    def ratings(self) -> list[Fact]:
        drive, stiffness = self.drive, Variant(self.drive, self.load).stiffness_nm_arcmin
        peak_symbol = "M_2accHT" if self.choice.reduced_backlash else "M_2acc"
        return [
            Fact(_("Ratio"), "i", quantity(drive.ratio, "")),
            Fact(_("Nominal output speed"), "n_2N", quantity(drive.n2n_rpm, "rpm")),
            Fact(_("Nominal torque"), "M_2N", quantity(drive.m2n_nm, "Nm")),
            Fact(_("Torque at standstill"), "M_2,0", quantity(drive.m20_nm, "Nm")),
            Fact(_("Acceleration torque"), peak_symbol, quantity(drive.m2acc_nm, "Nm")),
            Fact(_("Emergency-stop torque"), "M_2NOT", quantity(drive.m2not_nm, "Nm")),
            Fact(_("Motor's nominal speed"), "n_1N", quantity(drive.n1n_rpm, "rpm")),
            *self._mean_speeds(),
            Fact(_("Highest peak input speed"), "n_1maxZB", quantity(drive.n1max_zb_rpm, "rpm")),
            Fact(_("Gear unit's torque reserve"), "S", quantity(drive.s, "")),
            Fact(_("Thermal parameter"), "a_th", quantity(drive.a_th, "")),
            Fact(_("Inertia at the input"), "J_1", quantity(drive.j1_kgcm2, "kg·cm²")),
            Fact(_("Backlash"), "Δφ_2", quantity(drive.backlash_arcmin, "arcmin")),
            Fact(_("Torsional stiffness"), "C_2", quantity(stiffness, "Nm/arcmin")),
            Fact(_("Mass"), "m", quantity(drive.mass_kg, "kg")),
        ]

    @property
    def ratings_remark(self) -> str:
        sentences = [
            _("The ratings hold for a convection-cooled motor without a brake."),
            _("Run time, load changes and heat lower what a drive may carry."),
        ]
        mean_rpm = continuous_rpm(self.drive)
        if mean_rpm < self.drive.n1n_rpm / self.drive.ratio:
            limit = _(
                "The gear unit cannot keep up the nominal speed: "
                "in the least favourable position, the output may average {speed}."
            )
            sentences.append(limit.format(speed=quantity(mean_rpm, "rpm", 3)))
        return " ".join(sentences)

    @property
    def shaft_loads(self) -> list[Fact]:
        load = self.load
        facts = [
            Fact(_("Continuous radial force"), "F_2rad", quantity(load.f2rad100_n, "N")),
            Fact(_("Highest radial force"), "F_2rad,acc", quantity(load.f2rad_acc_n, "N")),
            Fact(_("Continuous axial force"), "F_2ax", quantity(load.f2ax100_n, "N")),
            Fact(_("Continuous tilting torque"), "M_2k", quantity(load.m2k100_nm, "Nm")),
            Fact(_("Highest tilting torque"), "M_2k,acc", quantity(load.m2k_acc_nm, "Nm")),
            Fact(_("Lever from bearing to shoulder"), "z_2", quantity(load.z2_mm, "mm")),
        ]
        if load.c2k_nm_arcmin:
            stiffness = quantity(load.c2k_nm_arcmin, "Nm/arcmin")
            facts.append(Fact(_("Tilting stiffness"), "C_2k", stiffness))
        return facts

    @property
    def shaft_loads_remark(self) -> str:
        return _(
            "The continuous loads hold up to {speed} at the output, and fall above it. "
            "The further out a force acts, the sooner the tilting torque limits it."
        ).format(speed=quantity(self.family.shaft_reference_rpm, "rpm"))

    @property
    def design(self) -> list[Fact]:
        family, load = self.family, self.load
        return [
            Fact(_("Shaft"), "", self.shaft.name),
            *(Fact(_("Bearing"), "", it.name) for it in family.bearings if it.code == load.bearing),
            Fact(_("Protection of the gear unit"), "", family.gear_protection_class or _(MISSING)),
            Fact(_("Protection of the motor"), "", family.motor_protection_class or _(MISSING)),
        ]

    @property
    def conditions(self) -> list[str]:
        """What the ratings assume of the mounting and the shaft."""
        found = [self.family.installation_conditions, self.shaft.installation_conditions]
        if self.shaft.feather_key_note:
            found.append(
                _(
                    "The acceleration torque is rated for the shaft without a feather key, which "
                    "is the better choice for cyclic operation."
                )
            )
        return [text for text in found if text]

    def _mean_speeds(self) -> list[Fact]:
        first, second = self.drive.n1max_db_rpm, self.drive.n1max_db_second_rpm
        positions: dict[float | None, list[str]] = {}
        for name, rule in sorted(self.family.positions.items()):
            positions.setdefault(second if rule.second_speed_column else first, []).append(name)
        if len(positions) < 2:
            return [Fact(_("Highest mean input speed"), "n_1maxDB", quantity(first, "rpm"))]
        label = _("Highest mean input speed in {positions}")
        return [
            Fact(label.format(positions=", ".join(names)), "n_1maxDB", quantity(speed, "rpm"))
            for speed, names in positions.items()
        ]


def profile_of(snapshot: Snapshot, choice: DriveChoice) -> Profile:
    """Return the profile of a row, withdrawn or not. Raises DriveError."""
    drive, load = resolve(snapshot, choice)
    resolved = choice.model_copy(update={"type": drive.type, "bearing": load.bearing})
    return Profile(snapshot, resolved, drive, load)
