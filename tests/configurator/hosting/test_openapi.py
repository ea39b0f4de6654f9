"""Schemathesis sends what the OpenAPI description allows, and what it forbids."""

from collections import Counter

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests.support.applications import KS, PE, PHKX, segment

# Not `positive_data_acceptance`: no schema can say that a cycle must move or a drive exist.
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
    checks.negative_data_rejection,
]
PATHS = ["/api/v1/select", "/api/v1/check", "/api/v1/cycle", "/api/v1/optimize"]
FILE_PATHS = ["/api/v1/drives/envelope.step", "/api/v1/drives/envelope.dxf"]
MOVING = segment(1, (0, 100), 20)
MOVE = {"distance_mm": 500, "move_time_s": 2, "accel_time_s": 0.5, "decel_time_s": 0.5}
ANY_MACHINES = {"inertia_kgm2", "efficiency", "ratio", "shaft_load_share", "stop_time_s", "mass_kg"}


@pytest.fixture(scope="module")
def schema(server):
    return schemathesis.openapi.from_url(f"{server.url}/api/v1/openapi.json")


def statuses(operation, mode, adjust=lambda body, data: body):
    seen = Counter()

    @settings(max_examples=20, suppress_health_check=list(HealthCheck))
    @given(case=operation.as_strategy(generation_mode=mode), data=st.data())
    def send(case, data):
        case.body = adjust(case.body, data)
        seen[case.call_and_validate(checks=CHECKS, timeout=60).status_code] += 1

    send()
    return seen


def meaningful(body, data):
    """Mends what a schema cannot express, so that the generated figures reach the calculation."""
    body = {key: value for key, value in body.items() if key != "filters"}
    if "goal" in body:
        belt = {"kind": "belt", "diameter_mm": 100, "mass_kg": 50, "moves": [MOVE]}
        body["application"] = body["application"] | {"segments": None, "machine": belt}
    elif given := body.get("application"):
        segments = [*(given.get("segments") or []), MOVING]
        body["application"] = given | {"segments": segments, "machine": None}
    if "drive" in body or "goal" in body:
        body["drive"] = data.draw(st.sampled_from([PE, KS, PHKX]))
    if machine := body.get("machine"):
        kept = {key: value for key, value in machine.items() if key in ANY_MACHINES}
        body["machine"] = kept | {"kind": "belt", "diameter_mm": 100, "moves": [MOVE]}
    return body


def test_every_route_is_tried(schema):
    assert set(schema.raw_schema["paths"]) == {*PATHS, *FILE_PATHS}


@pytest.mark.parametrize("path", PATHS)
def test_what_the_description_forbids_is_refused_as_described(schema, path):
    assert 422 in statuses(schema[path]["POST"], GenerationMode.NEGATIVE)


@pytest.mark.parametrize("path", PATHS)
def test_what_the_description_allows_is_answered_as_described(schema, path):
    assert set(statuses(schema[path]["POST"], GenerationMode.POSITIVE)) <= {200, 422}


@pytest.mark.parametrize("path", PATHS)
def test_results_are_as_described(schema, path):
    assert statuses(schema[path]["POST"], GenerationMode.POSITIVE, meaningful)[200] >= 5


@pytest.mark.parametrize("path", FILE_PATHS)
def test_envelopes_are_as_described_and_pass_through_the_queue(schema, path):
    operation = schema[path]["GET"]
    assert 422 in statuses(operation, GenerationMode.NEGATIVE)
    assert set(statuses(operation, GenerationMode.POSITIVE)) <= {200, 404, 422}
    for drive, status in ((KS, 200), (PE, 404)):
        case = operation.Case(query={key: value for key, value in drive.items() if value})
        assert case.call_and_validate(checks=CHECKS, timeout=60).status_code == status
