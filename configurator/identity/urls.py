from django.urls import path

from configurator.identity import editing, views

app_name = "identity"
urlpatterns = [
    path("imprint/", views.imprint, name="imprint"),
    path("privacy/", views.privacy, name="privacy"),
    path("logo.png", views.logo, name="logo"),
    path("admin/company/", editing.edit, name="edit"),
]
