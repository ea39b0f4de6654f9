from django.urls import path

from configurator.web.catalog import views

app_name = "browse"
urlpatterns = [
    path("", views.index, name="index"),
    path("<str:code>/", views.family, name="family"),
]
