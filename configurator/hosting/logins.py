"""What the site's login and the admin's share: one budget, and the end of a lockout."""

from typing import Any

from axes.utils import reset
from django.contrib.auth.models import User
from django.db.models.signals import pre_save
from django.dispatch import receiver

from configurator.hosting.limits import rate_limited

login_limit = rate_limited("login", per_hour=120)


@receiver(pre_save, sender=User)
def _end_lockout_on_new_password(instance: User, **details: Any) -> None:
    """Forgets the failed guesses at a password when it is replaced, by whatever way."""
    if User.objects.filter(pk=instance.pk).exclude(password=instance.password).exists():
        reset(username=instance.username)
