from django.contrib import admin
from django.utils.translation import gettext_lazy

from catalog.admin import families, history, ratings

__all__ = ["families", "history", "ratings"]

admin.site.site_header = gettext_lazy("Gearwise admin")
admin.site.index_title = gettext_lazy("Overview")
# A selection table needs the page's whole width.
admin.site.enable_nav_sidebar = False
