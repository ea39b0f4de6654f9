from typing import Any

from django import template
from django.utils.translation import gettext as _

from catalog.upgrading import outstanding
from catalog.validation.findings import figure

register = template.Library()
register.simple_tag(outstanding, name="outstanding_upgrade")

_MAIN_TABLES = ("Family", "Drive", "ShaftLoad", "Motor", "CurvePoint", "Dimension", "Change")


@register.filter
def short_figure(value: float | None) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return _("empty") if value is None else figure(value)


@register.filter
def signed_percent(value: float | None) -> str:
    """Return "+12.5 %". A change too small for one decimal keeps a digit of its own."""
    if value is None:
        return "–"
    number = f"{value:+.1f}" if abs(value) >= 0.1 else f"{value:+.1g}"
    return f"{number.replace('-', '−')}\u00a0%"


@register.filter
def main_tables_first(app_list: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The factor tables are mostly edited within their family, so they get a list of their own."""
    apps = []
    for app in sorted(app_list, key=lambda app: app["app_label"] != "catalog"):
        if app["app_label"] != "catalog":
            apps.append(app)
            continue
        models = {model["object_name"]: model for model in app["models"]}
        main = [models.pop(name) for name in _MAIN_TABLES if name in models]
        apps.append(app | {"models": main})
        if models:
            apps.append(app | {"name": "Parts of a family", "models": list(models.values())})
    return apps
