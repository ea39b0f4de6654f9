import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.commands import REPOSITORY

PROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text())
PINNED = re.compile(r"([\w.-]+)==(\S+)(?: +--hash=sha256:[0-9a-f]{64})+")


def pins(name):
    """Fails on any line but a comment or a version with hashes, such as an index's address."""
    lines = (REPOSITORY / name).read_text().replace("\\\n", "").splitlines()
    found = {line: PINNED.fullmatch(line) for line in lines if not line.startswith("#")}
    assert [line for line, pin in found.items() if not pin] == [], "Run `make pin`."
    return {pin[1]: pin[2] for pin in found.values()}


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("requirements.txt", PROJECT["project"]["dependencies"]),
        ("requirements-dev.txt", PROJECT["dependency-groups"]["dev"]),
        ("requirements-cad.txt", PROJECT["dependency-groups"]["cad"]),
    ],
)
def test_every_dependency_is_pinned_by_hash(name, wanted):
    versions = pins(name)
    for requirement in map(Requirement, wanted):
        assert versions[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_tests_run_on_the_versions_that_are_served():
    assert pins("requirements.txt").items() <= pins("requirements-dev.txt").items()


def test_the_notice_names_each_font_of_the_report_and_each_bundled_script():
    templates = "".join(path.read_text() for path in REPOSITORY.glob("configurator/**/*.typ"))
    fonts = re.findall(r'"([^"]+)"', "".join(re.findall(r'font: (\(.*?\)|".*?")', templates)))
    scripts = [path.name.split("-")[0] for path in REPOSITORY.glob("static/vendor/*.js")]
    assert {"FiraGO", "plotly"} <= {*fonts, *scripts}
    notice = (REPOSITORY / "NOTICE").read_text()
    assert [name for name in fonts + scripts if name not in notice] == []
