from django.contrib import admin
from django.urls import include, path

from configurator import typed_numbers
from configurator.api.routes import api

urlpatterns = [
    path("", include("configurator.hosting.urls")),
    path("api/v1/", api.urls),
    path("admin/", admin.site.urls),
    path("understood/", typed_numbers.note, name="understood"),
    path("catalog/", include("configurator.browse.urls")),
    path("", include("configurator.results.urls")),
    path("", include("configurator.drive.urls")),
    path("", include("configurator.ordering.urls")),
    path("", include("configurator.dimensions.urls")),
    path("", include("configurator.report.urls")),
    path("", include("configurator.sources.urls")),
    path("", include("configurator.projects.urls")),
    path("", include("configurator.wizard.urls")),
]

handler400 = "configurator.hosting.errors.bad_request"
handler403 = "configurator.hosting.errors.forbidden"
handler404 = "configurator.hosting.errors.not_found"
handler500 = "configurator.hosting.errors.server_error"
