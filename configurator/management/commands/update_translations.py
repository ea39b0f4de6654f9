"""`manage.py update_translations`: brings the German file in step with the marked text."""

from typing import Any

from django.core.management.base import BaseCommand

from configurator.hosting.messages import as_file, updated_catalog
from configurator.readers import translation_file


class Command(BaseCommand):
    help = "Adds newly marked text to the German file, and removes what is no longer used."

    def handle(self, *args: Any, **options: Any) -> None:
        catalog = updated_catalog("de")
        translation_file("de").write_bytes(as_file(catalog))
        missing = sum(not (all(it.string) if it.pluralizable else it.string) for it in catalog)  # type: ignore[arg-type]
        self.stdout.write(f"{translation_file('de')}: {missing} of {len(catalog)} to translate.")
