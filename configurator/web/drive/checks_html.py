"""Checks and their working as HTML."""

from collections.abc import Iterable

from django.utils.safestring import SafeString

from configurator.sizing.working import Check
from configurator.templatetags.gearwise import fragment


def checks_html(checks: Iterable[Check]) -> SafeString:
    return SafeString("".join(fragment("check", check=check) for check in checks))
