from importlib import import_module

from django.apps import AppConfig


class ConfiguratorConfig(AppConfig):
    name = "configurator"

    def ready(self) -> None:
        # It imports models, which are only now loaded.
        import_module("configurator.hosting.logins")
