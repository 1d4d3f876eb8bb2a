"""The only module that imports WeasyPrint, and all that we rely on beyond its documented API.

Before allowing a new major version, run the tests named here. Each would catch a change in what
stands above it.

Loading and fetching
- It finds Pango through `ctypes.util.find_library`, which we replace while it loads.
    test_pango_loads_without_a_search_and_others_can_still_search
- Without Pango, its import raises `OSError`.
    test_without_pango_only_pdfs_fail_and_the_message_says_what_to_install
- `URLFetcher._fail_on_errors` is all that a fetcher must set, and its exception becomes the
  cause of `FatalURLFetchingError`.
    test_a_pdf_reads_no_file_that_a_template_points_to
- `HTML.etree_element` is the parsed tree, and a change to it reaches the layout.
    test_the_class_of_the_root_element_reaches_the_styles

Fonts
- The values of `Document.fonts` have `missing`, `to_unicode` and `family`.
    test_a_generated_character_that_the_fonts_lack_is_refused
    test_a_system_font_is_refused
- It tells the fonts of one PDF apart by their family names.
    test_letters_laid_out_together_each_keep_their_generated_characters
- `FontConfiguration.font_map`, its `__del__` and `weasyprint.text.ffi` let us free its memory.
    test_releasing_fonts_frees_their_fontconfig_settings_and_files
- It writes fonts into `FontConfiguration._folder`, which on Windows we choose. It warns, as it
  loads, if the system has no fonts.
    test_the_site_has_the_same_bytes_as_on_linux
- With `full_fonts`, it embeds a font as given and writes its glyph IDs. text/font_repairs.py
  prepares fonts for that.
    test_estates_with_other_names_and_figures_share_one_layout

Laid-out pages
- `Page.anchors` holds rectangles, where the documentation promises points.
    test_an_anchor_is_the_rectangle_of_its_element
- `Page._page_box` is a tree of boxes, with their classes, geometry and computed styles.
    test_stamped_fields_lie_where_weasyprint_would_have_set_them
    test_an_override_cannot_spoil_the_letter_unseen
    test_what_a_style_generates_is_printed
    test_every_layout_can_be_shared
    test_what_a_shared_layout_cannot_show_is_laid_out_by_itself

The PDFs that it writes
- A page has one content stream, packed with Flate. Whoever copies or edits a page assumes so.
    test_a_page_has_one_packed_content_stream
- All pages share one dictionary of resources.
    test_a_table_that_runs_over_the_page_repeats_its_heading
- A text box is one text object, in CSS pixels with the y axis down. The XMP title is plain text.
  Coordinates have six decimals.
    test_estates_with_other_names_and_figures_share_one_layout
- A word joiner is not drawn, and so is no part of the text that a reader searches.
    test_lines_break_between_phrases_and_the_text_stays_searchable
- An SVG path is written into the page, point by point, in the path's own units.
    test_estates_share_the_layout_of_their_charts
- A picture is one sequence of marked content, in those same coordinates. Its `Figure` tag has
  attributes, and a section's heading is that tag's first child.
    test_an_assembled_sheet_has_the_same_pages_footers_and_bookmarks
- The tags' parent tree is one flat array, and only `Span` and `NonStruct` tags say nothing.
    test_an_assembled_sheet_has_the_same_pages_footers_and_bookmarks
    test_estates_from_shared_layouts_and_their_assembled_sheet_conform
"""

import ctypes.util
import re
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from tempfile import mkdtemp
from typing import TYPE_CHECKING, Any
from urllib.request import DataHandler, Request
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from notices.common.language import _
from notices.common.phrases import WORD_JOINER
from notices.pdf.boxes import POINTS_PER_PIXEL, MarkedBlock, OnlyLine, Rectangle, TextBox
from notices.pdf.windows_fonts import prepare_fontconfig

if TYPE_CHECKING:
    import pikepdf

# Loading


@contextmanager
def _without_library_search() -> Iterator[None]:
    """WeasyPrint tries Windows' names first, and on Linux each miss runs ldconfig, gcc and ld.

    Where Pango loads by its Linux name, which is on the same list, no search is needed.
    """
    search = ctypes.util.find_library
    with suppress(OSError):
        ctypes.CDLL("libpangoft2-1.0.so.0")
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


_font_folder = None
if sys.platform == "win32":
    _font_folder = prepare_fontconfig()
    warnings.filterwarnings("ignore", "No fonts configured", module="weasyprint")

try:
    with _without_library_search(), redirect_stdout(StringIO()):  # It prints its own advice first.
        # `X as X` passes on the documented classes, which other modules may use as documented.
        from weasyprint import CSS as CSS
        from weasyprint import HTML
        from weasyprint import Document as Document
        from weasyprint import Page as Page
        from weasyprint.css.counters import CounterStyle as CounterStyle
        from weasyprint.formatting_structure import boxes
        from weasyprint.text.ffi import ffi, pangoft2
        from weasyprint.text.fonts import FontConfiguration as FontConfiguration
        from weasyprint.urls import FatalURLFetchingError as FatalURLFetchingError
        from weasyprint.urls import URLFetcher, URLFetcherResponse
except OSError as error:
    advice = _(
        "PDFs need the Pango library. Debian or Ubuntu: "
        "apt-get install libpango-1.0-0 libpangoft2-1.0-0. "
        "macOS: brew install pango. Windows: install mingw-w64-x86_64-pango with MSYS2, "
        "and set WEASYPRINT_DLL_DIRECTORIES to its bin folder."
    )
    raise OSError(f"{advice}\n({error})") from error


# Fetching and parsing


class OfflineFetcher(URLFetcher):  # type: ignore[misc]
    """Serves the given files and `data:` addresses. Any other raises `FatalURLFetchingError`."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        # The base class would set up HTTPS, which is slow and never wanted.
        self._files = files
        self._fail_on_errors = True

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        """The content at an address, for WeasyPrint."""
        if url in self._files:
            return URLFetcherResponse(url, self._files[url])
        if not url.startswith("data:"):
            raise ValueError(url)
        response = DataHandler().data_open(Request(url))
        return URLFetcherResponse(url, response.read(), dict(response.headers))


def refused_address(error: FatalURLFetchingError) -> str:
    """The address that an `OfflineFetcher` would not serve."""
    return str(error.__cause__)


def html_with_class(html: str, root_class: str, base_url: str, fetcher: OfflineFetcher) -> HTML:
    """A page ready to render, with `root_class` as the class of its `<html>`."""
    page = HTML(string=html, base_url=base_url, url_fetcher=fetcher)
    page.etree_element.set("class", root_class)
    return page


def element_tree(html: str) -> Element:
    """The root of the tree that a layout of this HTML would start from."""
    root: Element = HTML(string=html, url_fetcher=OfflineFetcher({})).etree_element
    return root


# Fonts


@dataclass(frozen=True)
class UsedFont:
    """A font that a document was drawn with."""

    family: str
    text: str
    """The characters that it drew, in no order."""
    missing_characters: list[str]
    """Those that it was asked for and does not have, in order of code point."""


def used_fonts(document: Document) -> list[UsedFont]:
    """The fonts of a document, which are known only once its PDF has been written."""
    return [
        UsedFont(
            font.family,
            "".join(font.to_unicode.values()),
            [chr(point) for point in sorted(font.missing)],
        )
        for font in document.fonts.values()
    ]


def font_configuration() -> FontConfiguration:
    """A new font configuration, whose temporary files lie where Fontconfig can open them."""
    configuration = FontConfiguration()
    if _font_folder:
        configuration._folder = Path(mkdtemp(dir=_font_folder))
    return configuration


def release_fonts(configuration: FontConfiguration) -> None:
    """Free a font configuration's memory and temporary files, without waiting for a collection.

    Pango 1.50 never frees a font map's Fontconfig settings, which is 230 kB for each document.
    """
    font_map = ffi.cast("PangoFcFontMap *", configuration.font_map)
    pangoft2.pango_fc_font_map_set_config(font_map, ffi.NULL)
    configuration.__del__()


# Laid-out pages


def anchors(page: Page) -> dict[str, Rectangle]:
    """Where each element that has an ID stands on a page."""
    return {name: Rectangle(*edges) for name, edges in page.anchors.items()}


def text_to_draw(document: Document) -> str:
    """Every character that drawing a document may need, with those that its styles generate."""
    texts = []
    for page in document.pages:
        for box in page._page_box.descendants(placeholders=True):
            if isinstance(box, boxes.TextBox):
                texts.append(box.text)
                if box.style["font_variant_caps"] != "normal":  # Pango may shrink capitals.
                    texts.append(box.text.upper())
            elif isinstance(box, boxes.LineBox):
                texts.append(_ellipses(box))
    return "".join(texts)


def _ellipses(line: Any) -> str:
    """What may be put where a line is cut short, which happens only as it is drawn."""
    if line.text_overflow == "ellipsis" or line.block_ellipsis == "auto":
        return "…⋯"  # Pango takes the second after a wide character.
    if line.block_ellipsis == "none":
        return ""
    _kind, text = line.block_ellipsis
    return str(text)


def marked_blocks(page: Page, attribute: str) -> Iterator[MarkedBlock]:
    """The blocks of a page that have this attribute and a line of text, in document order."""
    for mark, box in _marked_boxes(page, attribute):
        line = next((each for each in box.children if isinstance(each, boxes.LineBox)), None)
        if line is not None:
            yield MarkedBlock(
                mark,
                left=box.content_box_x(),
                top=box.content_box_y(),
                width=box.width,
                height=box.height,
                baseline=line.baseline,
                line_height=line.height,
                font_size=box.style["font_size"],
                bold=_is_bold(box),
                text_align=box.style["text_align_all"],
            )


def inline_marks(page: Page, attribute: str) -> list[str]:
    """This attribute's values on the elements of a page that are displayed inline."""
    marked = _marked_boxes(page, attribute)
    return [mark for mark, box in marked if isinstance(box, boxes.InlineBox)]


def _marked_boxes(page: Page, attribute: str) -> Iterator[tuple[str, Any]]:
    for box in page._page_box.descendants(placeholders=True):
        if box.element is not None and box.element.get(attribute):
            yield box.element.get(attribute), box


def _is_bold(box: Any) -> bool:
    return bool(box.style["font_weight"] > 500)


# Only shared_layout/ uses the rest of this file. First, the text of laid-out pages.


def root_element(document: Document) -> Element:
    """The `<html>` element that a document was laid out from."""
    root: Element = document.pages[0]._page_box.children[0].element
    return root


def text_boxes(document: Document) -> dict[Element, list[TextBox]]:
    """Each displayed element, with the boxes of its own text in order. It may have none.

    Text that a style generates, as with `::before`, is left out.
    """
    found: dict[Element, list[TextBox]] = {}
    for number, page in enumerate(document.pages):
        all_boxes = list(_boxes_with_blocks(page._page_box))
        floats = [box for box, _block in all_boxes if box.is_floated()]
        for box, block in all_boxes:
            if box.element is None:
                continue
            own = found.setdefault(box.element, [])
            if isinstance(box, boxes.TextBox) and "::" not in box.element_tag:
                own.append(_text_box(number, box, _only_line(box, block, floats)))
    return found


def _boxes_with_blocks(box: Any, block: Any = None) -> Iterator[tuple[Any, Any]]:
    """A box and all inside it, each with the block whose lines it stands in."""
    yield box, block
    for child in box.children:
        yield from _boxes_with_blocks(child, box if isinstance(child, boxes.LineBox) else block)


def _text_box(page: int, box: Any, only_line: OnlyLine | None) -> TextBox:
    return TextBox(
        page,
        box.text.replace(WORD_JOINER, ""),
        left=box.position_x,
        baseline=box.position_y + box.baseline,
        width=box.width,
        font_size=box.style["font_size"],
        bold=_is_bold(box),
        changes_case=box.style["text_transform"] != "none"
        or box.style["font_variant_caps"] != "normal",
        only_line=only_line,
    )


def _only_line(box: Any, block: Any, floats: Sequence[Any]) -> OnlyLine | None:
    if block is None or len(block.children) > 1:
        return None
    [line] = block.children
    return OnlyLine(
        spare_width=block.width - line.width,
        text_align=block.style["text_align_all"],
        text_align_last=block.style["text_align_last"],
        starts_with_text=line.children[0] is box,
        ends_with_text=line.children[-1] is box,
        beside_float=any(
            each.position_y < line.position_y + line.height
            and line.position_y < each.position_y + each.margin_height()
            for each in floats
        ),
        decorated=block.style["text_decoration_line"] != "none",
    )


# The PDFs that it writes

_TEXT_OBJECT = re.compile(
    r"(?s)BT\n1 0 0 -1 (?P<left>\S+) (?P<baseline>\S+) Tm\n\S+ \S+ Tf\n\[<\w.*?\nET"
)
"""It must have a glyph: a `<wbr>` starts at the same point as the text after it, but has none."""

MEANINGLESS_TAGS = ("/Span", "/NonStruct")
"""The tags that WeasyPrint wraps every line and word in. They tell a screen reader nothing."""


@dataclass(frozen=True)
class DrawnText:
    """The operators from `start` to `end` of a page, which draw the text box at this point."""

    start: int
    end: int
    left: float
    baseline: float


def drawn_texts(operators: str) -> Iterator[DrawnText]:
    """Where a page's operators draw each of its text boxes."""
    for found in _TEXT_OBJECT.finditer(operators):
        yield DrawnText(found.start(), found.end(), float(found["left"]), float(found["baseline"]))


def path_operators(path: str) -> str:
    """The operators that draw an SVG path of `M` and `L` with whole numbers."""
    steps = re.findall(r"([ML])(\d+) (\d+)", path)
    return "\n".join(f"{x} {y} {command.lower()}" for command, x, y in steps)


def with_y_axis_up(operators: str) -> str:
    """Operators that can replace a `DrawnText`, from ones whose y axis points up."""
    return f"q 1 0 0 -1 0 0 cm {operators}Q"


def form_matrix(page_height: float, source: Rectangle, target: Rectangle) -> list[float]:
    """The matrix for a copy of a page, drawn inside another, that puts `source` at `target`.

    `page_height` is the copied page's, in points.
    """
    scale = 1 / POINTS_PER_PIXEL
    down = page_height / POINTS_PER_PIXEL + target.top - source.top
    return [scale, 0, 0, -scale, target.left - source.left, down]


def draw_form_at_figure(figure: "pikepdf.Object", form_name: str) -> bool:
    """Make a page draw a form just before a picture, and mark that picture as a division.

    `figure` is the picture's tag. Returns False if the page's own operators do not draw it.
    """
    contents, mark = figure.Pg.Contents, int(figure.K[0])
    before, found, after = contents.read_bytes().partition(b"/Figure\n<</MCID %d>>\nBDC" % mark)
    if found:
        contents.write(
            b"%b%b Do\n/Div<</MCID %d>>BDC%b" % (before, form_name.encode(), mark, after)
        )
    return bool(found)


def shared_resources(pdf: "pikepdf.Pdf") -> "pikepdf.Object":
    """The resources of every page of a PDF."""
    return pdf.pages[0].Resources


def parent_tree_entries(pdf: "pikepdf.Pdf") -> "pikepdf.Object":
    """The whole parent tree of a PDF's tags: an array of keys, rising, each before its value."""
    return pdf.Root.StructTreeRoot.ParentTree.Nums


def replace_xmp_title(pdf: "pikepdf.Pdf", old: str, new: str) -> None:
    """Change the title in a PDF's XMP metadata, and leave the rest byte for byte."""
    before, after = (f'"x-default">{escape(title)}<' for title in (old, new))
    metadata = pdf.Root.Metadata
    metadata.write(metadata.read_bytes().decode().replace(before, after, 1).encode())
