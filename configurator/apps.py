from django.apps import AppConfig
from django.utils import translation

from tabular.translation import use_translator


class ConfiguratorConfig(AppConfig):
    name = "configurator"

    def ready(self) -> None:
        use_translator(translation)
