"""The sizing routes. They need no login and store nothing."""

from collections.abc import Iterable
from typing import Any, Literal

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern
from ninja import NinjaAPI, Query
from ninja.errors import HttpError, ValidationError
from pydantic import BaseModel
from pydantic_core import to_json

from configurator.api import envelopes, replies, schemas
from configurator.cycles.machines import derive_cycle
from configurator.drives.assessment import Assessment, assess
from configurator.drives.resolution import DriveError
from configurator.drives.selection import Options, select
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.hosting import jobs
from configurator.inputs.application import Application
from configurator.inputs.choice import DriveChoice
from configurator.inputs.problems import MOST_PROBLEMS, Problem, problems_in
from configurator.web.downloads import CAD_TYPES

# The interactive docs would load their script from another host.
api = NinjaAPI(
    title="Gearwise",
    version="1",
    description="Sizes STOBER servo geared motors from a duty cycle.",
    urls_namespace="api",
    docs_url=None,
)


def _replies(success: type[BaseModel]) -> dict[int, type[BaseModel]]:
    return {200: success} | dict.fromkeys((413, 422, 429, 503), schemas.ErrorReply)


@api.post("/select", response=_replies(schemas.SelectReply), operation_id="select", by_alias=True)
def select_drives(request: HttpRequest, body: schemas.SelectRequest) -> HttpResponse:
    """Checks every variant that the filters admit, and ranks them."""
    snapshot, filters = current_snapshot(), body.filters or schemas.Filters()
    options = Options(filters.families or (), filters.shafts or (), filters.bearings or ())
    if unknown := _unknown_options(snapshot, options):
        return _refuse(unknown)
    if options.families and options.bearings:
        # Asking for a family by name outweighs a choice of bearing that it does not have.
        options = options._replace(bearings=[*options.bearings, None])
    selection = select(snapshot, body.application.duty(), options)
    ranked = selection.ranked(failing_too=body.include == "all")
    return _reply(replies.select_reply(selection, ranked[body.offset : body.offset + body.limit]))


@api.post("/check", response=_replies(schemas.CheckReply), operation_id="check")
def check_drive(request: HttpRequest, body: schemas.CheckRequest) -> HttpResponse:
    """Makes every check on one drive, from the catalog or with data sheet ratings."""
    assessment = _assess_listed(current_snapshot(), body.application, body.drive)
    return _reply(replies.check_reply(assessment))


@api.post("/optimize", response=_replies(schemas.OptimizeReply), operation_id="optimize")
@jobs.heavy
def optimize(request: HttpRequest, body: schemas.OptimizeRequest) -> HttpResponse:
    """Varies a machine's motion for the smallest drive, or for one drive's shortest cycle."""
    drive = body.drive if body.goal == "shortest_cycle" else None
    snapshot, given = current_snapshot(), (body.application, drive)
    if drive:
        _assess_listed(snapshot, body.application, drive)
    identity = snapshot.revision, given
    return _reply(jobs.run(request, "", replies.optimize_reply, *given, identity=identity))


@api.post("/cycle", response=_replies(schemas.CycleReply), operation_id="cycle")
def machine_cycle(request: HttpRequest, body: schemas.CycleRequest) -> HttpResponse:
    """Turns a machine and its moves into segments at the gear unit's output."""
    derived = derive_cycle(body.machine)
    reply = {name: getattr(derived, name) for name in schemas.CycleReply.model_fields}
    return _reply(reply | {"warnings": [*derived.warnings, *derived.remarks]})


def _envelope_route(file_format: str) -> dict[str, Any]:
    file = {CAD_TYPES[file_format]: {"schema": {"type": "string", "format": "binary"}}}
    return {
        "path": f"/drives/envelope.{file_format}",
        "operation_id": f"envelope_{file_format}",
        "response": {200: None} | dict.fromkeys((404, 422, 429, 503), schemas.ErrorReply),
        "openapi_extra": {"responses": {200: {"content": file}}},
    }


@api.get(**_envelope_route("step"))
@jobs.heavy
def envelope_step(request: HttpRequest, query: Query[schemas.EnvelopeQuery]) -> HttpResponse:
    """Gives a drive's envelope as solids in mm. A 404 names the dimensions that are missing."""
    return _envelope(request, query, "step")


@api.get(**_envelope_route("dxf"))
@jobs.heavy
def envelope_dxf(request: HttpRequest, query: Query[schemas.EnvelopeQuery]) -> HttpResponse:
    """Gives a drive's envelope as a drawing in mm. A 404 names the dimensions that are missing."""
    return _envelope(request, query, "dxf")


def urls() -> tuple[list[Any], str, str]:
    """Return the API's routes, for `path`."""
    routes, application, namespace = api.urls
    heavy = {view.__name__ for view in (optimize, envelope_step, envelope_dxf)}
    for route in routes:
        if isinstance(route, URLPattern) and route.name in heavy:
            jobs.mark_heavy(route.callback)
    return routes, application, namespace


@api.exception_handler(ValidationError)
def _invalid_body(request: HttpRequest, error: ValidationError) -> HttpResponse:
    # Ninja puts "query", or "body" and the parameter's name, before each path.
    start = 1 if request.method == "GET" else 2
    errors = ({**item, "loc": item["loc"][start:]} for item in error.errors[:MOST_PROBLEMS])
    return _refuse(problems_in(errors))


@api.exception_handler(DriveError)
def _unknown_drive(request: HttpRequest, error: DriveError) -> HttpResponse:
    return _refuse([Problem(f"drive.{error.field}", str(error))])


@api.exception_handler(HttpError)
def _unreadable_body(request: HttpRequest, error: HttpError) -> HttpResponse:
    cause = "it is nested too deeply" if isinstance(error.__cause__, RecursionError) else None
    return _refuse([Problem("", f"The body is not valid JSON: {cause or error.__cause__}.")])


def _envelope(
    request: HttpRequest, query: schemas.EnvelopeQuery, file_format: Literal["step", "dxf"]
) -> HttpResponse:
    # Ninja drops unknown keys, and a mistyped `brake` would give too short a drive.
    if unknown := [key for key in request.GET if key not in schemas.EnvelopeQuery.model_fields]:
        errors = ({"type": "extra_forbidden", "loc": (key,)} for key in unknown[:MOST_PROBLEMS])
        return _refuse(problems_in(errors))
    try:
        return envelopes.envelope_reply(request, query, file_format)
    except DriveError as error:
        return _refuse([Problem(error.field, str(error))])


def _assess_listed(snapshot: Snapshot, application: Application, drive: DriveChoice) -> Assessment:
    """Check a drive. Raise DriveError if it does not exist, or has been withdrawn."""
    assessment = assess(snapshot, application, drive)
    if assessment.drive.withdrawn:
        raise DriveError("type", "This drive has been withdrawn from the catalog.")
    return assessment


def _unknown_options(snapshot: Snapshot, options: Options) -> list[Problem]:
    families = snapshot.data.families
    problems = []
    for name, wanted in zip(Options._fields, options, strict=True):
        if not wanted:
            continue
        known = list(families)
        if name != "families":
            known = sorted({o.code for family in families.values() for o in getattr(family, name)})
        problems += [
            Problem(f"filters.{name}.{index}", f"Must be one of {', '.join(known)}.")
            for index, code in enumerate(wanted)
            if code is not None and code not in known
        ]
    return problems


def _reply(content: dict[str, Any]) -> HttpResponse:
    return HttpResponse(to_json(content), content_type="application/json")


def _refuse(problems: Iterable[Problem]) -> HttpResponse:
    return JsonResponse({"errors": [problem._asdict() for problem in problems]}, status=422)
