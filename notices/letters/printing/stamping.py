"""One PDF of letters. Each page calls its form, stored once, and draws its own fields over it."""

from functools import cache
from io import BytesIO
from typing import NamedTuple

from pikepdf import Dictionary, Name, ObjectStreamMode, Pdf, StreamDecodeLevel

from notices.letters.layout.estimate import Figures
from notices.letters.layout.forms import Form
from notices.letters.layout.window import MM, SHEET_HEIGHT, SHEET_WIDTH
from notices.letters.postal.barcode import Drawing
from notices.letters.printing.page_tree import PageTree
from notices.pdf.text.drawing import TextDrawer
from notices.pdf.text.measuring import TextRun

_BLACK_INK = "0 0 0 1 k "


class Stamp(NamedTuple):
    figures: Figures
    own: list[TextRun]
    barcode: str


class _Placed(NamedTuple):
    """A form inside one file: operators that draw its pages, and its barcodes."""

    letter: str
    enclosure: list[str]
    barcodes: list[Drawing]


def stamped(title: str, stamps: list[Stamp], duplex: bool) -> tuple[bytes, list[int]]:
    """The file, and the page on which each letter begins."""
    figures = list(dict.fromkeys(stamp.figures for stamp in stamps))
    runs = [run for stamp in stamps for run in stamp.own]
    runs += [run for each in figures for run in each.runs]
    with Pdf.new() as pdf:
        resources = _Resources(pdf)
        forms = {form: resources.place(form) for form in dict.fromkeys(f.form for f in figures)}
        drawer = TextDrawer(pdf, figures[0].form.branding, runs)
        tree = PageTree(resources.saved(title, drawer))

    # Customers with one tariff and usage share all but the address.
    shared = {
        each: tree.stream(forms[each.form].letter + _BLACK_INK + drawer.show(each.runs))
        for each in figures
    }
    enclosures = {form: list(map(tree.stream, each.enclosure)) for form, each in forms.items()}
    first_pages = []
    for figure, own, barcode in stamps:
        first_pages.append(len(tree) + 1)
        operators = drawer.show(own)
        for drawing in forms[figure.form].barcodes if barcode else ():
            operators += drawing.of(barcode)
        tree.add_page(shared[figure], tree.stream(operators))
        for page in enclosures[figure.form]:
            tree.add_page(page)
        if duplex and len(tree) % 2:
            tree.add_page()
    return tree.pdf(), first_pages


class _Resources:
    def __init__(self, pdf: Pdf) -> None:
        self._pdf, self._forms = pdf, Dictionary()
        self._open = cache(lambda data: Pdf.open(BytesIO(data)))
        self._calls: dict[tuple[bytes | None, int], str] = {}

    def place(self, form: Form) -> _Placed:
        pages = len(self._open(form.notice).pages) if form.notice else 0
        return _Placed(
            self._call(form.pdf, form.page),
            [self._call(form.notice, page) for page in range(pages)],
            [Drawing(s.left, s.top, s.width) for s in form.slots if s.field == "barcode"],
        )

    def _call(self, source: bytes | None, page: int) -> str:
        """The operator that draws a page of another PDF, which is brought in once."""
        if (source, page) not in self._calls:
            self._calls[source, page] = self._bring(source, page)
        return self._calls[source, page]

    def _bring(self, source: bytes | None, page: int) -> str:
        name = f"/P{len(self._forms)}"
        original = self._open(source).pages[page]
        form = self._forms[name] = self._pdf.copy_foreign(original.as_form_xobject())
        form.write(original.Contents.read_raw_bytes(), filter=Name.FlateDecode)  # Packed already.
        return f"{name} Do "

    def saved(self, title: str, drawer: TextDrawer) -> bytes:
        pdf = self._pdf
        pdf.Root.Pages.MediaBox = [0, 0, SHEET_WIDTH * MM, SHEET_HEIGHT * MM]
        pdf.Root.Pages.Resources = pdf.make_indirect(
            Dictionary(Font=drawer.fonts, XObject=self._forms)
        )
        pdf.Root.Lang, pdf.docinfo.Title = "ja", title
        pdf.Root.ViewerPreferences = Dictionary(PrintScaling=Name("/None"))
        pdf.save(
            saved := BytesIO(),
            min_version="1.7",
            object_stream_mode=ObjectStreamMode.disable,
            stream_decode_level=StreamDecodeLevel.none,
            deterministic_id=True,
            fix_metadata_version=False,
        )
        return saved.getvalue()
