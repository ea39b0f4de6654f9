"""Drives with something to order, and a family that an admin might add."""

from dataclasses import replace
from functools import cache

from django.urls import reverse

from configurator.drives.keys import key_of
from configurator.drives.snapshot import Snapshot
from configurator.inputs.document import SizingDocument
from configurator.web import drafts
from tests.support.applications import KS, PHKX, application, segment, shipped

# 1 s of 4 s, and 3 s of 4 s: either side of the 60 % duty above which FKM is recommended.
LIGHT = (segment(0.5, (0, 20), 10), segment(0.5, (20, 0), 5), segment(3, 0))
BUSY = (segment(1.5, (0, 20), 10), segment(1.5, (20, 0), 5), segment(1, 0))

KS_THREE_STAGE = KS | {"type": "KS703_0320 EZ402U", "shaft": "F"}
PE_ONE_STAGE = {"type": "PE411_0050 EZ501U", "n1n_rpm": 3000, "shaft": "P", "bearing": "R"}
# The ratings are a stand-in: these tests are about what the type names.
PH7 = PHKX | {"type": "PH731_0050 KX701VF0010 MF EZ703U"}
P2 = PHKX | {"type": "P221_0050 KX301VF0010 MF EZ301U", "shaft": "G", "bearing": "R"}
ADDED = KS | {"type": "ZZ502_0200 EZ401U"}


def sizing(drive, *segments, order=None, **conditions):
    given = application(*(segments or LIGHT), **conditions)
    return SizingDocument.model_validate(
        {"application": given, "drive": drive, "order": order or {}}
    )


def url_of(name, given):
    """Stores the sizing as a draft."""
    return reverse(name, args=[drafts.store(drafts.from_sizing(given)).token, key_of(given.drive)])


@cache
def with_added_family():
    """KS's ratings under the name ZZ, with no dimensions, features or prose."""
    data = shipped().data
    family = replace(
        data.families["KS"],
        code="ZZ",
        name="Added <i>drives</i>",
        type_prefix="ZZ",
        chapter="",
        features=(),
        installation_conditions="",
        max_gear_temperature_c=None,
        gear_protection_class="",
        motor_protection_class="",
    )
    drives = [
        replace(it, family="ZZ", type=f"ZZ{it.type[2:]}", gear_unit=f"ZZ{it.gear_unit[2:]}")
        for it in data.drives
        if it.type == KS["type"]
    ]
    loads = [replace(it, family="ZZ") for it in data.shaft_loads if it.family == "KS"]
    return Snapshot(
        replace(
            data,
            families={**data.families, "ZZ": family},
            drives=(*data.drives, *drives),
            shaft_loads=(*data.shaft_loads, *loads),
        )
    )
