from typing import Any

from django import template
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog.changes import author_of, summary_of
from catalog.records import MotorRecord
from catalog.upgrading import outstanding
from catalog.validation.findings import figure
from catalog.wording import STATUS_WORDS, moment, with_readers_mark, worded

register = template.Library()
register.simple_tag(outstanding, name="outstanding_upgrade")
for _filter in (author_of, moment, summary_of, worded):
    register.filter(_filter)

_MAIN_TABLES = ("Family", "Drive", "ShaftLoad", "Motor", "CurvePoint", "Dimension", "Change")


@register.filter
def status_word(status: str) -> str:
    return str(STATUS_WORDS[status])


@register.filter
def entered_data(motor: MotorRecord) -> str:
    """Return which of a motor's data has been entered, and what stands in for the rest."""
    entered, estimated, missing = _("entered"), _("estimated"), _("missing")
    return _("{cooling}: curve {curve}, peak {peak}, limit curve {limit}, brake {brake}").format(
        cooling=capfirst(worded(motor.cooling)),
        curve=entered if motor.curve else estimated,
        peak=entered if motor.peak_torque_nm or motor.limit_curve else estimated,
        limit=entered if motor.limit_curve else missing,
        brake=entered if motor.brake_torque_nm else missing,
    )


@register.filter
def short_figure(value: float | None) -> str:
    if isinstance(value, bool):
        return worded(value)
    return _("empty") if value is None else figure(value)


@register.filter
def signed_percent(value: float | None) -> str:
    """Return "+12.5 %". A change too small for one decimal keeps a digit of its own."""
    if value is None:
        return "–"
    number = f"{value:+.1f}" if abs(value) >= 0.1 else f"{value:+.1g}"
    return f"{with_readers_mark(number).replace('-', '−')}\u00a0%"


@register.filter
def main_tables_first(app_list: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The factor tables are mostly edited within their family, so they get a list of their own."""
    apps = []
    for app in sorted(app_list, key=lambda app: app["app_label"] != "catalog"):
        if app["app_label"] != "catalog":
            # The package that limits logins is called Axes, which here would mean a machine's.
            apps.append(app | {"name": _("Logins")} if app["app_label"] == "axes" else app)
            continue
        models = {model["object_name"]: model for model in app["models"]}
        main = [models.pop(name) for name in _MAIN_TABLES if name in models]
        apps.append(app | {"models": main})
        if models:
            apps.append(app | {"name": _("Parts of a family"), "models": list(models.values())})
    return apps
