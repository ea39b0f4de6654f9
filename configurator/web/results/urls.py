from django.urls import path

from configurator.web.results import compare, lookup, ratings, views

app_name = "results"
urlpatterns = [
    path("s/<slug:token>/results/", views.result_list, name="list"),
    path("s/<slug:token>/compare/", compare.compare, name="compare"),
    path("s/<slug:token>/lookup/", lookup.lookup, name="lookup"),
    path("s/<slug:token>/ratings/", ratings.ratings, name="ratings"),
]
