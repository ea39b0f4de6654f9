from django.urls import path

from configurator.sources import file_views, machine_views
from configurator.sources.optimiser import views as optimiser_views

app_name = "sources"
urlpatterns = [
    path("s/<slug:token>/machine/", machine_views.machine, name="machine"),
    path("s/<slug:token>/file/", file_views.upload, {"way": "file"}, name="file"),
    path("s/<slug:token>/trace/", file_views.upload, {"way": "trace"}, name="trace"),
    path("s/<slug:token>/file/<slug:key>/", file_views.review, {"way": "file"}, name="file_review"),
    path(
        "s/<slug:token>/trace/<slug:key>/", file_views.review, {"way": "trace"}, name="trace_review"
    ),
    path("s/<slug:token>/export/", file_views.export, name="export"),
    path("s/<slug:token>/smaller/", optimiser_views.smaller, name="smaller"),
    path("s/<slug:token>/drives/<str:key>/faster/", optimiser_views.faster, name="faster"),
    path("s/<slug:token>/drives/<str:key>/offer/", optimiser_views.apply, name="apply_offer"),
    path("cycle-template/", file_views.template, name="template"),
]
