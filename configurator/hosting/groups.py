"""The group of sales engineers, which every start creates if it is missing."""

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission

SALES_GROUP = "Sales engineers"
SALES_PERMISSION = "work_in_sales"


def ensure_sales_group() -> Group:
    group, _ = Group.objects.get_or_create(name=SALES_GROUP)
    if not group.permissions.filter(codename=SALES_PERMISSION).exists():
        # A restored backup or an emptied database has had no migration to create it.
        create_permissions(apps.get_app_config("projects"), verbosity=0)
        group.permissions.add(
            Permission.objects.get(content_type__app_label="projects", codename=SALES_PERMISSION)
        )
    return group
