from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.http import HttpRequest

from catalog.tables import TABLES

EDITOR_GROUP = "Catalog editors"
DRAFTS_SESSION_KEY = "sizes_against_drafts"
DRAFTS_COOKIE = "drafts"
"""It grants nothing. It spares everyone else's requests a look into their session."""


def sizes_against_drafts(request: HttpRequest) -> bool:
    """Return whether an editor has asked to see the draft families in the configurator."""
    if DRAFTS_COOKIE not in request.COOKIES:
        return False
    asked = request.session.get(DRAFTS_SESSION_KEY)
    return bool(asked and request.user.is_staff and request.user.has_perm("catalog.change_family"))


def ensure_editor_group() -> Group:
    """Its staff members may edit every table, but delete no drive and rewrite no history."""
    create_permissions(apps.get_app_config("catalog"), verbosity=0)
    codenames = {
        f"{action}_{table.model._meta.model_name}"
        for table in TABLES.values()
        for action in ("view", "add", "change", "delete")
    }
    permissions = Permission.objects.filter(
        content_type__app_label="catalog",
        codename__in=(codenames - {"delete_drive"}) | {"view_change"},
    )
    group, _ = Group.objects.get_or_create(name=EDITOR_GROUP)
    group.permissions.add(*permissions)
    return group
