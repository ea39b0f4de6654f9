from importlib import import_module

from django.apps import AppConfig
from django.utils import translation

from tabular.translation import use_translator


class ConfiguratorConfig(AppConfig):
    name = "configurator"

    def ready(self) -> None:
        use_translator(translation)
        # It imports models, which are only now loaded.
        import_module("configurator.hosting.logins")
