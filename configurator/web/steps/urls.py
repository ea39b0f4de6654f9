from django.urls import path

from configurator.web.steps import views

app_name = "wizard"
urlpatterns = [
    path("", views.step, name="start"),
    path("example/", views.example, name="example"),
    path("s/<slug:token>/<slug:name>/", views.step, name="step"),
]
