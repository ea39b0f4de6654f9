"""Who may do what: sales engineers by their group, customers by the links they hold."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse

from configurator.hosting.groups import SALES_PERMISSION
from configurator.projects.models import SavedSizing

_HELD = "held_links"
_MOST_HELD = 100


def is_sales(request: HttpRequest) -> bool:
    return request.user.has_perm(f"projects.{SALES_PERMISSION}")


def user_of(request: HttpRequest) -> User | None:
    return request.user if isinstance(request.user, User) else None


def sales_engineers(*, admins_too: bool = False) -> QuerySet[User]:
    wanted = Q(groups__permissions__codename=SALES_PERMISSION) | Q(
        user_permissions__codename=SALES_PERMISSION
    )
    if admins_too:
        wanted |= Q(is_superuser=True)
    return User.objects.filter(wanted, is_active=True).distinct().order_by("username")


def sales_only(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Refuses before anything is looked up, so that no reply tells which ids exist."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        if not is_sales(request):
            raise PermissionDenied
        return view(request, *args, **kwargs)

    return guarded


def hold(request: HttpRequest, sizing: SavedSizing) -> None:
    """Remembers that this browser has the private link. A draft's address never carries it."""
    held = request.session.get(_HELD, [])
    if sizing.private_token and sizing.private_token not in held:
        request.session[_HELD] = [*held, sizing.private_token][-_MOST_HELD:]


def forget_held(request: HttpRequest) -> None:
    request.session.pop(_HELD, None)


def held_sizings(request: HttpRequest) -> QuerySet[SavedSizing]:
    return SavedSizing.objects.filter(private_token__in=request.session.get(_HELD, []))


def may_change(request: HttpRequest, sizing: SavedSizing) -> bool:
    if sizing.project_id is not None:
        return is_sales(request)
    return sizing.private_token in request.session.get(_HELD, [])
