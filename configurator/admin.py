"""Django's forms for users and groups, with the words that its own German lacks."""

from importlib import import_module
from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as django_admin
from django.contrib.auth.forms import AdminPasswordChangeForm, SetUnusablePasswordMixin
from django.contrib.auth.models import Group, Permission, User
from django.db.models import ManyToManyField
from django.forms import ModelMultipleChoiceField
from django.http import HttpRequest
from django.utils.functional import Promise
from django.utils.text import format_lazy
from django.utils.translation import gettext, gettext_lazy, gettext_noop

_ACTIONS = {
    "add": gettext_noop("Can add {row}"),
    "change": gettext_noop("Can change {row}"),
    "delete": gettext_noop("Can delete {row}"),
    "view": gettext_noop("Can view {row}"),
}

# A permission's name, and messages for which Django and django-axes have no German, or another
# word than our pages. Marking them puts them in our file.
gettext_noop("Can work with projects and quote requests")
gettext_noop("access attempt expiration")
gettext_noop("After you’ve created a user, you’ll be able to edit more user options.")
gettext_noop("Clean up expired attempts")
gettext_noop("Conflicting form data submitted. Please try again.")
gettext_noop("Disable password-based authentication")
gettext_noop("Disabled")
gettext_noop("Enable password-based authentication")
gettext_noop("Enable password-based authentication for this user by setting a password.")
gettext_noop("Enabled")
gettext_noop("Locked Out")
gettext_noop("Password-based authentication")
gettext_noop("Password-based authentication was disabled.")
gettext_noop("Raw passwords are not stored, so there is no way to see the user’s password.")
gettext_noop("Reset password")
gettext_noop("Save and add another")
gettext_noop("Save and continue editing")
gettext_noop("Set password")
gettext_noop("Set password: %s")
gettext_noop(
    "This action will <strong>enable</strong> password-based authentication for this user."
)
gettext_noop(
    "Whether the user will be able to authenticate using a password or not. If disabled, they "
    "may still be able to authenticate using other backends, such as Single Sign-On or LDAP."
)


class _PermissionsField(ModelMultipleChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, permission: Permission) -> str:
        """Return what a permission allows. Its stored name is English for good."""
        model = permission.content_type.model_class()
        action = _ACTIONS.get(permission.codename.partition("_")[0])
        if model is None or action is None:
            return gettext(permission.name)
        # A table that no page shows has no name for people.
        name = model._meta.verbose_name
        row = name if isinstance(name, Promise) else model._meta.db_table
        return gettext(action).format(row=row)


class _PasswordForm(AdminPasswordChangeForm):  # type: ignore[type-arg]
    # Django joins these two sentences at import, in English.
    usable_password_help_text = format_lazy(  # type: ignore[assignment]
        '{}<ul id="id_unusable_warning" class="messagelist"><li class="warning">{}</li></ul>',
        SetUnusablePasswordMixin.usable_password_help_text,
        gettext_lazy("If disabled, the current password for this user will be lost."),
    )


class _WithPermissions(admin.ModelAdmin):  # type: ignore[type-arg]
    def formfield_for_manytomany(
        self, db_field: "ManyToManyField[Any, Any]", request: HttpRequest, **kwargs: Any
    ) -> "ModelMultipleChoiceField[Any] | None":
        if db_field.related_model is Permission:
            kwargs["form_class"] = _PermissionsField
        return super().formfield_for_manytomany(db_field, request, **kwargs)


admin.site.unregister([Group, User])
# A released route names the apps in the order in which they register, the catalog first.
import_module("catalog.admin")


@admin.register(Group)
class GroupAdmin(_WithPermissions, django_admin.GroupAdmin):
    pass


@admin.register(User)
class UserAdmin(_WithPermissions, django_admin.UserAdmin):  # type: ignore[type-arg]
    change_password_form = _PasswordForm
