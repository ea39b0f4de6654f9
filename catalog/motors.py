"""What is known of a motor: its entered data, and what the selection rows imply without it."""

from collections.abc import Iterable

from catalog.records import DriveRecord, FamilyRecord, MotorRecord

_ROUNDING_MARGIN = 0.95
_NOTHING_ENTERED = MotorRecord("", 0, "", None, ())


class EnteredMotors:
    """The entered rows, put together for a winding under one cooling."""

    def __init__(self, motors: Iterable[MotorRecord]) -> None:
        self._rows: dict[tuple[str, float], dict[str, MotorRecord]] = {}
        for motor in motors:
            self._rows.setdefault((motor.motor, motor.n1n_rpm), {})[motor.cooling] = motor

    def under(self, motor: str, n1n_rpm: float, cooling: str) -> MotorRecord:
        """Return each figure from this cooling's row, or else from that for convection.

        A limit curve gives the peak torque where its row has none. Any row may list the coolings.
        """
        if not (rows := self._rows.get((motor, n1n_rpm))):
            return _NOTHING_ENTERED
        known = [rows[kind] for kind in (cooling, "convection") if kind in rows]
        brake = next((row for row in known if row.brake_torque_nm), _NOTHING_ENTERED)
        return MotorRecord(
            motor,
            n1n_rpm,
            cooling,
            peak_torque_nm=next(filter(None, map(entered_peak_nm, known)), None),
            curve=next((row.curve for row in known if len(row.curve) > 1), ()),
            limit_curve=next((row.limit_curve for row in known if row.limit_curve), ()),
            brake_torque_nm=brake.brake_torque_nm,
            brake_inertia_kgcm2=brake.brake_inertia_kgcm2,
            coolings=next((row.coolings for row in rows.values() if row.coolings), ()),
        )

    def is_offered(self, family: FamilyRecord, drive: DriveRecord, cooling: str) -> bool:
        """Return whether the drive's family, gear unit and motor all allow a cooling."""
        return (
            cooling in family.temperature_factors
            and family.builds(drive.gear_unit, drive.motor, cooling)
            and self.under(drive.motor, drive.n1n_rpm, cooling).exists_with(cooling)
        )


def entered_peak_nm(motor: MotorRecord) -> float | None:
    """Return the row's peak torque, or else the top of its limit curve."""
    return motor.peak_torque_nm or max((torque for _, torque in motor.limit_curve), default=None)


def motor_torque_nm(drive: DriveRecord, output_torque_nm: float) -> float:
    """M1 = M2 / (i·η)."""
    return output_torque_nm / (drive.ratio * drive.efficiency)


def estimated_peak_torques(drives: Iterable[DriveRecord]) -> dict[str, float]:
    """Mmax = 0.95 × the largest M2acc / (i·η) among a motor type's rows, in Nm.

    It is a lower bound, because the gear unit limits M2acc in most rows.
    """
    peaks: dict[str, float] = {}
    for drive in drives:
        if not drive.withdrawn:
            torque_nm = _ROUNDING_MARGIN * motor_torque_nm(drive, drive.m2acc_nm)
            peaks[drive.motor] = max(torque_nm, peaks.get(drive.motor, 0.0))
    return peaks
