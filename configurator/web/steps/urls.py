from django.urls import path

from configurator.web.start import views as start_views
from configurator.web.steps import views

app_name = "wizard"
urlpatterns = [
    path("", views.start, name="start"),
    path("example/", views.example, name="example"),
    path("s/<slug:token>/start/", start_views.ways, name="ways"),
    path("s/<slug:token>/torque-and-speed/", start_views.point, name="point"),
    path("s/<slug:token>/<slug:name>/", views.step, name="step"),
]
