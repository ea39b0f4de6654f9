"""Programs written against a release keep working.

Each file in fixtures/interfaces records one release: its Python names with their arguments as
[name, required], its routes, its commands' flags, and its API's paths and keys. Never edit one.
"""

import inspect
import json
import pkgutil
from pathlib import Path

import pytest
from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver
from pydantic import BaseModel

RECORDS = sorted((Path(__file__).parent / "fixtures" / "interfaces").glob("*.json"))


@pytest.fixture(params=RECORDS, ids=lambda path: path.stem)
def released(request):
    return json.loads(request.param.read_text())


def accepts_old_calls(target, old_arguments):
    """Says whether no argument has gone, changed its place or become required."""
    try:
        parameters = inspect.signature(target).parameters
    except (TypeError, ValueError):
        return callable(target)
    named = {
        name: parameter.default is parameter.empty
        for name, parameter in parameters.items()
        if parameter.kind not in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    }
    old = dict(old_arguments)
    if any(required and not old.get(name) for name, required in named.items()):
        return False
    if isinstance(target, type) and issubclass(target, BaseModel):
        # A Pydantic model takes keywords only, so their order is free.
        return set(old) <= set(named)
    return list(named)[: len(old)] == list(old)


def fault_of(path, old_arguments):
    module, _, attributes = path.partition(":")
    try:
        target = pkgutil.resolve_name(f"{module}:{attributes.replace(':', '.')}")
    except (ImportError, AttributeError):
        return "is gone"
    if old_arguments is not None and not accepts_old_calls(target, old_arguments):
        return "takes other arguments"
    return None


def routes_below(resolver):
    routes = set()
    for entry in resolver.url_patterns:
        tails = routes_below(entry) if isinstance(entry, URLResolver) else {""}
        routes |= {f"{entry.pattern}{tail}" for tail in tails}
    return routes


def test_a_release_is_on_record():
    assert RECORDS


def test_python_names_import_and_take_their_arguments(released):
    faults = {path: fault_of(path, old) for path, old in released["python"].items()}
    assert {path: fault for path, fault in faults.items() if fault} == {}


def test_routes_remain(released):
    assert set(released["routes"]) - routes_below(get_resolver()) == set()


def test_commands_keep_their_flags(released):
    for name, flags in released["flags"].items():
        if flags:
            parser = load_command_class(get_commands()[name], name).create_parser("gearwise", name)
            known = {flag for action in parser._actions for flag in action.option_strings}
            assert set(flags) - known == set(), name


def test_the_api_keeps_its_paths_and_keys(released, client):
    description = client.get("/api/v1/openapi.json").json()
    known = set(description["paths"])
    for name, schema in description["components"]["schemas"].items():
        known |= {f"{name}.{key}" for key in schema.get("properties", {})}
    assert set(released["api"]) - known == set()


@pytest.mark.parametrize(
    ("today", "accepted"),
    [
        (lambda a, b=0: None, True),
        (lambda a=0, b=0, c=0: None, True),
        (lambda a: None, False),
        (lambda a, b: None, False),
        (lambda a, c=0, b=0: None, False),
        (lambda a, b=0, *, c: None, False),
        ("no longer a function", False),
    ],
)
def test_a_changed_signature_is_noticed(today, accepted):
    assert accepts_old_calls(today, [["a", True], ["b", False]]) == accepted


@pytest.mark.parametrize("path", ["tabular.nothing:name", "tabular.numbers:nothing"])
def test_a_missing_name_is_noticed(path):
    assert fault_of(path, None) == "is gone"
