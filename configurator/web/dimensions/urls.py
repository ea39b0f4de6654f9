from django.urls import path

from configurator.web.dimensions import views

app_name = "dimensions"
urlpatterns = [path("s/<slug:token>/drives/<str:key>/dimensions/", views.sheet, name="sheet")]
