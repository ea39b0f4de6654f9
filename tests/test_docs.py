"""The manual's links and the files that it names exist, and it lists every check."""

import re

import pytest

from configurator.sizing.checks import CHECKS
from tests.support.commands import REPOSITORY

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


@each_page
def test_named_source_files_exist(page):
    for name in re.findall(r"`([\w.-]+/[\w./-]+\.(?:py|js|json|html))`", page.read_text()):
        assert (REPOSITORY / name).exists() or (REPOSITORY / "configurator" / name).exists(), name


def test_the_method_lists_every_check():
    method = (REPOSITORY / "docs" / "method.md").read_text()
    assert [kind.id for kind in CHECKS if f"`{kind.id}`" not in method] == []
