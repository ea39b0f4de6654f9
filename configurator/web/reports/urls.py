from django.urls import path

from configurator.web.reports import views

app_name = "report"
urlpatterns = [
    path("s/<slug:token>/drives/<str:key>/report.pdf", views.draft_report, name="draft"),
    path("s/<slug:token>/results/export/", views.result_list, name="results"),
]
