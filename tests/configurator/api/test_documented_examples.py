"""Each curl command in docs/api.md gives the reply printed under it."""

import json
import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[3] / "docs" / "api.md").read_text()
EXAMPLES = re.findall(r"```sh\n(curl .*?)```\s*```json\n(.*?)```", PAGE, re.DOTALL)


def holds(actual, printed):
    """The page leaves keys and list items out, and rounds to four digits.

    A list or an object that it prints empty must be empty.
    """
    if printed in ([], {}):
        return actual == printed
    if isinstance(printed, dict):
        return all(key in actual and holds(actual[key], part) for key, part in printed.items())
    if isinstance(printed, list):
        return all(any(holds(item, part) for item in actual) for part in printed)
    if type(printed) in (int, float):
        return actual == pytest.approx(printed, rel=5e-4)
    return actual == printed


def test_a_list_printed_empty_holds_only_for_an_empty_one():
    assert holds({"warnings": []}, {"warnings": []})
    assert not holds({"warnings": ["A load was left out."]}, {"warnings": []})


def test_every_command_on_the_page_has_a_reply():
    assert len(EXAMPLES) == PAGE.count("curl ") > 0


@pytest.mark.django_db
@pytest.mark.parametrize(("command", "printed"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_example(client, command, printed):
    _, url, _, header, _, body = shlex.split(command)
    path = url.removeprefix("http://127.0.0.1:8000")
    reply = client.post(path, body, content_type=header.removeprefix("Content-Type: ")).json()
    assert holds(reply, json.loads(printed)), reply


@pytest.mark.django_db
def test_the_python_example_prints_what_the_page_says(capsys, monkeypatch):
    program, printed = re.search(
        r"```python\n(.*?)```\s*```text\n(.*?)```", PAGE, re.DOTALL
    ).groups()
    # Django is set up already, and doing it again would reset the other tests' logging.
    monkeypatch.setattr("django.setup", lambda: None)
    names = {}
    exec(program, names)
    assert capsys.readouterr().out == printed
    assert names["pdf"].startswith(b"%PDF")
    assert names["xlsx"].startswith(b"PK")


def test_every_public_name_exists():
    rows = re.findall(r"^\| `([\w.]+)` \| (.*?) \|", PAGE.partition("## Python")[2], re.MULTILINE)
    assert len(rows) > 10
    for module, names in rows:
        for name in re.findall(r"`(\w+)`", names):
            assert hasattr(import_module(f"configurator.{module}"), name), name
