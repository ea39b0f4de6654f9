from django.urls import path

from configurator import urls
from configurator.hosting import jobs
from configurator.web.downloads import download
from tests.support.slow_jobs import held_job


@jobs.heavy
def job(request, name):
    return download(jobs.run(request, "Counting sheep", held_job, name), name, "csv")


urlpatterns = [path("job/<name>", job), *urls.urlpatterns]
handler500 = urls.handler500
