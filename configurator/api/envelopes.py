"""From the query of an envelope route to its file."""

from typing import Literal

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from catalog.designations import DesignationError, housing_of, order_code
from configurator.api.schemas import EnvelopeQuery
from configurator.drives.dimension_cells import needs_oil_tank
from configurator.drives.dimensions.envelope import LEFT_OUT, NOTICE, envelope_of
from configurator.drives.dimensions.sheet import catalog_sheet
from configurator.drives.resolution import DriveError, resolve, shaft_load, type_parts
from configurator.drives.snapshot import Snapshot, current_snapshot
from configurator.hosting import jobs
from configurator.inputs.choice import DriveChoice
from configurator.readers import writing_for
from configurator.report.cad.dxf import dxf_file
from configurator.report.cad.step import step_file
from configurator.web.downloads import download
from tabular.reader import PROGRAM

_WRITERS = {"step": step_file, "dxf": dxf_file}


@writing_for(PROGRAM)
def envelope_reply(
    request: HttpRequest, query: EnvelopeQuery, file_format: Literal["step", "dxf"]
) -> HttpResponse:
    """Return the file, or a 404 that names what is missing. The view must be `jobs.heavy`.

    Raises DriveError if there is no such drive.
    """
    snapshot = current_snapshot()
    choice = DriveChoice(
        type=query.type,
        n1n_rpm=query.n1n_rpm,
        shaft=query.shaft,
        bearing=query.bearing or None,
        housing=query.housing or None,
    )
    designation = _designation(snapshot, choice, query.data_sheet)
    parts = type_parts(snapshot, choice.type)
    family = snapshot.data.families[parts.family]
    sheet = catalog_sheet(
        snapshot,
        choice,
        brake=query.brake,
        optical_encoder=query.optical_encoder,
        cooling=query.cooling,
        oil_tank=needs_oil_tank(family, parts.stages, query.position),
    )
    envelope = envelope_of(sheet)
    if envelope.gaps:
        errors = [{"field": gap.symbol, "message": gap.text} for gap in envelope.gaps]
        return JsonResponse({"errors": errors}, status=404)
    extras = ["brake"] * query.brake + ["optical encoder"] * query.optical_encoder
    name = " ".join([designation, *extras, "envelope"])
    sentences = [
        _(NOTICE),
        _("The motor has a brake.") if query.brake else _("The motor has no brake."),
        _("The parts named connectors are space kept free where the plug connectors may be."),
        _(LEFT_OUT),
        _("The origin is where the output axis meets the mounting face. Units are millimetres."),
    ]
    content = jobs.run(request, "", _WRITERS[file_format], name, sentences, envelope.solids)
    return download(content, name, file_format)


def _designation(snapshot: Snapshot, choice: DriveChoice, data_sheet: bool) -> str:
    """Return the order code. The type needs a row, unless its ratings come from a data sheet."""
    parts = type_parts(snapshot, choice.type)
    family = snapshot.data.families[parts.family]
    if not data_sheet and any(drive.family == family.code for drive in snapshot.data.drives):
        if parts.type not in snapshot.rows_by_type:
            message = _("The catalog has no row for this type. If it exists, add data_sheet=true.")
            raise DriveError("type", message)
        resolve(snapshot, choice)
    load = shaft_load(snapshot, family, parts.size, choice.shaft, choice.bearing)
    try:
        housing_of(family, load.shaft, choice.housing)
    except DesignationError as error:
        raise DriveError("housing", str(error)) from error
    return order_code(family, parts.type, load.shaft, load.bearing, housing=choice.housing)
