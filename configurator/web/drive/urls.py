from django.urls import path

from configurator.web.drive import views

app_name = "drive"
urlpatterns = [
    path("s/<slug:token>/drives/<str:key>/", views.checks, name="checks"),
    path("s/<slug:token>/drives/<str:key>/fix/", views.apply_fix, name="fix"),
]
