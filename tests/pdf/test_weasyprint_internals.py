"""What we rely on beyond WeasyPrint's documented API still holds, and stays in one module."""

import ctypes
import re
import sys
import tempfile
from io import BytesIO
from pathlib import Path

import pikepdf
import pytest

from notices.common.resources import PACKAGE
from notices.pdf import weasyprint_internals as internals
from notices.pdf.boxes import Rectangle
from notices.pdf.settings import PdfSettings
from notices.pdf.typesetter import Typesetter
from tests.support import ROOT

STYLES = """
@page { margin: 0 }
#box { position: absolute; left: 10px; top: 20px; width: 30px; height: 40px }
.tight #box { height: 5px }
"""
HTML = '<div id="box">1</div>'

PRIVATE_NAMES = (
    *("find_library", "_fail_on_errors", "etree_element", "font_map", "pangoft2", "__del__"),
    *("_page_box", "LineBox", "InlineBox", "element_tag", "position_x", "position_y"),
    *("content_box_x", "is_floated", ".descendants(", ".style[", "page.anchors", "document.fonts"),
    *("x-default", "BDC", "1 0 0 -1", "NonStruct", "ParentTree"),
)


@pytest.fixture
def typesetter():
    return Typesetter(PdfSettings(), STYLES, HTML)


def test_an_anchor_is_the_rectangle_of_its_element(typesetter):
    [page] = typesetter.lay_out(HTML).pages
    assert internals.anchors(page) == {"box": Rectangle(left=10, top=20, right=40, bottom=60)}


def test_the_class_of_the_root_element_reaches_the_styles(typesetter):
    [page] = typesetter.lay_out(HTML, "tight").pages
    assert internals.anchors(page)["box"].size == (30, 5)


def test_a_page_has_one_packed_content_stream(typesetter):
    with pikepdf.open(BytesIO(typesetter.write(typesetter.lay_out(HTML)))) as pdf:
        contents = pdf.pages[0].Contents
        assert isinstance(contents, pikepdf.Stream)
        assert contents.Filter == "/FlateDecode"


@pytest.mark.skipif(sys.platform != "linux", reason="It loads Pango by its Linux name.")
def test_releasing_fonts_frees_their_fontconfig_settings_and_files(tmp_path, monkeypatch):
    get_config = ctypes.CDLL("libpangoft2-1.0.so.0").pango_fc_font_map_get_config
    get_config.argtypes, get_config.restype = [ctypes.c_void_p], ctypes.c_void_p
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    typesetter = Typesetter(PdfSettings(), STYLES, HTML)
    document = typesetter.lay_out(HTML)  # It keeps the font configuration from being collected.
    font_map = int(internals.ffi.cast("uintptr_t", document.font_config.font_map))
    assert get_config(font_map) is not None
    assert list(tmp_path.iterdir())

    del typesetter
    assert get_config(font_map) is None
    assert not list(tmp_path.iterdir())


def test_the_tests_that_the_module_names_exist():
    named = set(re.findall(r"\btest_\w+", internals.__doc__))
    sources = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert named
    assert named - set(re.findall(r"(?m)^def (test_\w+)", sources)) == set()


@pytest.mark.parametrize("name", PRIVATE_NAMES)
def test_no_other_source_file_mentions_a_private_name(name):
    mentions = [path for path in PACKAGE.rglob("*.py") if name in path.read_text("utf-8")]
    assert mentions == [Path(internals.__file__)]
