from django.contrib import admin
from django.utils.translation import gettext_lazy, gettext_noop

from catalog.admin import families, history, ratings

__all__ = ["families", "history", "ratings"]

admin.site.site_header = gettext_lazy("Gearwise admin")
admin.site.index_title = gettext_lazy("Overview")
# A selection table needs the page's whole width.
admin.site.enable_nav_sidebar = False

# Django's own German lacks these messages, or has another word for saving than our pages.
DJANGOS_MESSAGES = (
    gettext_noop("Save and add another"),
    gettext_noop("Save and continue editing"),
    gettext_noop("Reset password"),
    gettext_noop("After you’ve created a user, you’ll be able to edit more user options."),
    gettext_noop("Raw passwords are not stored, so there is no way to see the user’s password."),
)
