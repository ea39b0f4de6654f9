from django.urls import path

from configurator.web.finder import drive, replace, search, sitemap

app_name = "finder"
urlpatterns = [
    path("replace/", replace.replace, name="replace"),
    path("search/", search.search, name="search"),
    path("drives/<str:slug>/", drive.page, name="drive"),
    path("drives/<str:slug>/data-sheet.pdf", drive.data_sheet, name="data_sheet"),
    path("drives/<str:slug>/check/", drive.check, name="check"),
    path("sitemap.xml", sitemap.sitemap, name="sitemap"),
]
