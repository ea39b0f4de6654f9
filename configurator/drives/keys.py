"""A choice of drive as one part of an address: KS502_0200-EZ401U~3000~G~."""

from catalog.records import ShaftLoadRecord
from configurator.drives.resolution import DriveError
from configurator.drives.snapshot import Variant
from configurator.inputs.choice import DriveChoice
from tabular.numbers import format_number
from tabular.translation import gettext as _

_DATA_SHEET, _REDUCED, _HOUSING = "sheet", "reduced", "housing-"


def key_of(choice: DriveChoice) -> str:
    """Data sheet ratings are too long for an address: the key marks them, the draft holds them."""
    flags = [_DATA_SHEET] * bool(choice.ratings) + [_REDUCED] * choice.reduced_backlash
    if choice.housing:
        flags.append(_HOUSING + choice.housing)
    return "~".join([_key(choice.type, choice.n1n_rpm, choice.shaft, choice.bearing), *flags])


def variant_key(variant: Variant) -> str:
    drive, load = variant
    return _key(drive.type, drive.n1n_rpm, load.shaft, load.bearing)


def choice_of(key: str) -> DriveChoice:
    """Without ratings. Raises DriveError."""
    try:
        name, n1n_rpm, shaft, bearing, *flags = key.split("~")
        housings = (flag.removeprefix(_HOUSING) for flag in flags if flag.startswith(_HOUSING))
        return DriveChoice(
            type=name.replace("-", " "),
            n1n_rpm=float(n1n_rpm),
            shaft=shaft,
            bearing=bearing or None,
            reduced_backlash=_REDUCED in flags,
            housing=next(housings, None),
        )
    except ValueError as error:
        raise DriveError("type", _("This address names no drive.")) from error


def names_data_sheet(key: str) -> bool:
    return _DATA_SHEET in key.split("~")


def _key(name: str, n1n_rpm: float, shaft: str, bearing: str | None) -> str:
    return f"{name.replace(' ', '-')}~{format_number(n1n_rpm)}~{shaft}~{bearing or ''}"


def variant_name(load: ShaftLoadRecord) -> str:
    """Return the words for a shaft, with its bearing if there is a choice."""
    name = _("Shaft {shaft}, bearing {bearing}") if load.bearing else _("Shaft {shaft}")
    return name.format(shaft=load.shaft, bearing=load.bearing)
