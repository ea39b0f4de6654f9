from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_save
from django.utils.translation import gettext_lazy as _


class CatalogConfig(AppConfig):
    name = "catalog"
    verbose_name = _("Catalog")
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from catalog.tables import TABLES

        for table in TABLES.values():
            post_save.connect(self._forget_revision, sender=table.model)

    def _forget_revision(self, raw: bool, **_: Any) -> None:
        """`loaddata` bypasses `save`. Without a stored digest, it is computed when asked for."""
        from catalog.models import Revision

        if raw:
            Revision.objects.exclude(digest="").update(digest="", edition="")
