"""One Typst compiler for all the reports that a test process prints itself.

The product starts a process for each report, which reads the fonts and the template again.
Tests that ask a real server for a report still take that way.
"""

from contextlib import contextmanager
from functools import cache

import pytest

from configurator.report import compiler, fonts, typesetting


@pytest.fixture(scope="session", autouse=True)
def _shared_typesetter():
    with one_compiler():
        yield


@contextmanager
def one_compiler():
    with fonts.font_folders() as folders, pytest.MonkeyPatch.context() as patch:

        @cache
        def typesetter(template):
            import typst

            root = compiler.TEMPLATES
            return typst.Compiler(
                root / template, root=root, font_paths=folders, ignore_system_fonts=True
            )

        def compile_document(template, document_json, font_folders):
            with compiler._ONE_AT_A_TIME:
                return typesetter(template).compile(sys_inputs={"document": document_json})

        patch.setattr(typesetting, "compile_document", compile_document)
        yield
