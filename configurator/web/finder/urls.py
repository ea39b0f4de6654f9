from django.urls import path

from configurator.web.finder import replace

app_name = "finder"
urlpatterns = [
    path("replace/", replace.replace, name="replace"),
]
