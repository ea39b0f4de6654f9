from django.contrib import admin
from django.urls import include, path

from configurator.api import routes
from configurator.hosting.logins import login_limit
from configurator.web import typed_numbers

urlpatterns = [
    path("", include("configurator.hosting.urls")),
    path("", include("configurator.identity.urls")),
    path("api/v1/", routes.urls()),
    path("admin/login/", login_limit(admin.site.login), name="limited_admin_login"),
    path("admin/", admin.site.urls),
    path("understood/", typed_numbers.note, name="understood"),
    path("catalog/", include("configurator.web.catalog.urls")),
    path("", include("configurator.web.finder.urls")),
    path("", include("configurator.web.results.urls")),
    path("", include("configurator.web.drive.urls")),
    path("", include("configurator.web.order.urls")),
    path("", include("configurator.web.dimensions.urls")),
    path("", include("configurator.web.reports.urls")),
    path("", include("configurator.sources.urls")),
    path("", include("configurator.projects.urls")),
    path("", include("configurator.web.steps.urls")),
]

handler400 = "configurator.hosting.errors.bad_request"
handler403 = "configurator.hosting.errors.forbidden"
handler404 = "configurator.hosting.errors.not_found"
handler500 = "configurator.hosting.errors.server_error"
