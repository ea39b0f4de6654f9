from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_save


class CatalogConfig(AppConfig):
    name = "catalog"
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
