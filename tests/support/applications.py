"""Applications, drives and the shipped catalog, for tests that need no database."""

from functools import cache

from hypothesis import strategies as st

from catalog.reading import catalog_data
from catalog.shipping import shipped_content
from configurator.drives.assessment import assess
from configurator.drives.snapshot import Snapshot
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.document import SizingDocument
from configurator.web import drafts

PE = {"type": "PE412_0200 EZ401U", "n1n_rpm": 3000, "shaft": "G", "bearing": "R"}
KS = {"type": "KS502_0200 EZ401U", "n1n_rpm": 3000, "shaft": "G", "bearing": None}
PKX = {"type": "P922_0350 KX801VF0010 MF EZ805U", "n1n_rpm": 2000, "shaft": "G", "bearing": "R"}
PHQK = {"type": "PHQ1231F0060 K913VF0490 EZ802U", "n1n_rpm": 3000, "shaft": "F", "bearing": None}
# STOBER 442437_en.04, p. 453, with n1maxDB for EL1.
PHKX = {
    "type": "PH1032F0600 KX801VF0030 MF EZ702U",
    "n1n_rpm": 3000,
    "shaft": "F",
    "bearing": "S",
    "ratings": {
        "m2n_nm": 1979,
        "m20_nm": 2374,
        "a_th": 84,
        "s": 2.0,
        "m2acc_nm": 6760,
        "m2not_nm": 13820,
        "ratio": 180,
        "n1max_db_rpm": 1300,
        "n1max_zb_rpm": 3000,
        "j1_kgcm2": 57,
    },
}


@cache
def shipped():
    return Snapshot(catalog_data(shipped_content(), "shipped"))


def segment(duration, speed, torque=0, radial=0, axial=0):
    """`speed` is one speed, or a pair of start and end."""
    start, end = speed if isinstance(speed, tuple) else (speed, speed)
    return {
        "duration_s": duration,
        "speed_start_rpm": start,
        "speed_end_rpm": end,
        "torque_nm": torque,
        "radial_force_n": radial,
        "axial_force_n": axial,
    }


def application(*segments, **conditions):
    return {
        "segments": list(segments),
        "position": "EL1",
        "ambient_c": 20,
        "hours_per_day": 8,
    } | conditions


def duty(*segments, **conditions):
    return Application.model_validate(application(*segments, **conditions)).duty()


def assessed(drive, *segments, snapshot=None, **conditions):
    given = Application.model_validate(application(*segments, **conditions))
    return assess(snapshot or shipped(), given, DriveChoice.model_validate(drive))


def _whole(bound):
    return st.one_of(st.just(0), st.integers(-bound, bound))


def cycles(max_size=6):
    """Short cycles that move, within reach of the smaller drives."""
    one = st.builds(
        segment,
        st.integers(1, 40).map(lambda eighths: eighths / 8),
        st.tuples(_whole(300), _whole(300)),
        _whole(250),
        _whole(6000),
        _whole(3000),
    )
    return st.lists(one, min_size=1, max_size=max_size).filter(
        lambda segments: any(s["speed_start_rpm"] or s["speed_end_rpm"] for s in segments)
    )


def stored_draft(*segments, **conditions):
    """Needs the database."""
    given = Application.model_validate(application(*segments, **conditions))
    return drafts.store(drafts.from_sizing(SizingDocument(application=given)))
