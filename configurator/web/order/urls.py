from django.urls import path

from configurator.web.order import views

app_name = "ordering"
urlpatterns = [path("s/<slug:token>/drives/<str:key>/order/", views.order, name="order")]
