import pytest

from configurator.report import fonts

PRINT = """
import io, sys, pypdf
{before}
import configurator.urls
print([name for name in sys.modules if sys.modules[name] and name.startswith(("noto", "pymupdf"))])
from configurator.report.pdf import render_pdf
print(pypdf.PdfReader(io.BytesIO(render_pdf("Kühn 工場", []))).pages[0].extract_text())
"""
UNINSTALL = "sys.modules.update(noto_cjk_sans_jp_regular=None, pymupdf_fonts=None)"


@pytest.mark.parametrize(
    ("before", "title"), [("", "Kühn 工場"), (UNINSTALL, "Kühn [U+5DE5][U+5834]")]
)
def test_the_start_loads_no_font_and_a_report_needs_none(server, before, title):
    loaded_at_start, text = server.run(PRINT.format(before=before)).split("\n", 1)
    assert loaded_at_start == "[]"
    assert title in " ".join(text.split())


@pytest.mark.parametrize(
    ("text", "fonts_used"), [("Kühn, Привод, 20 kg·cm² ≤", 2), ("工場", 3), ("공장", 3)]
)
def test_the_east_asian_font_is_given_only_to_a_text_that_needs_it(text, fonts_used):
    with fonts.font_folders(text) as folders:
        assert sum(len(list(folder.glob("*.?tf"))) for folder in folders) == fonts_used
