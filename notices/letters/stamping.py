"""One PDF of letters. Each page calls its form, stored once, and draws its own fields over it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from io import BytesIO

from pikepdf import Array, Dictionary, Name, Object, ObjectStreamMode, Pdf, Stream

from notices.letters.barcode import Drawing
from notices.letters.embedding import Lettering
from notices.letters.slots import Run
from notices.letters.stationery import Form
from notices.letters.window import MM, SHEET_HEIGHT, SHEET_WIDTH
from notices.render.fonts import font_stack
from notices.render.publisher import House

_BLACK_INK = "0 0 0 1 k "


@dataclass(frozen=True, slots=True)
class Stamp:
    form: Form
    own: Sequence[Run]
    figures: tuple[Run, ...]
    """The same for everyone with this form and usage."""
    barcode: str


def stamped(house: House, title: str, stamps: list[Stamp], duplex: bool) -> tuple[bytes, list[int]]:
    """The file, and the page on which each letter begins."""
    with Pdf.new() as pdf:
        file = _File(pdf, house, stamps)
        first_pages = []
        for stamp in stamps:
            first_pages.append(len(file.pages) + 1)
            file.add(stamp)
            if duplex and len(file.pages) % 2:
                file.add_page(None)
        # Appending through `Pdf.pages` costs more with every page.
        pdf.Root.Pages.Kids, pdf.Root.Pages.Count = Array(file.pages), len(file.pages)
        pdf.Root.Lang = "ja"
        pdf.Root.ViewerPreferences = Dictionary(PrintScaling=Name("/None"))
        pdf.docinfo.Title = title
        pdf.save(
            saved := BytesIO(),
            min_version="1.7",
            object_stream_mode=ObjectStreamMode.generate,
            deterministic_id=True,
            fix_metadata_version=False,
        )
    return saved.getvalue(), first_pages


class _File:
    def __init__(self, pdf: Pdf, house: House, stamps: list[Stamp]) -> None:
        self.pdf = pdf
        self.pages: list[Object] = []
        figures = {stamp.figures for stamp in stamps}
        runs = [run for each in (*figures, *(stamp.own for stamp in stamps)) for run in each]
        self._letterings = [
            Lettering(
                pdf,
                "RB"[bold],
                font_stack(house, bold=bold),
                "".join([run[4] for run in runs if run[3] == bold]),
            )
            for bold in (False, True)
        ]
        self._figures = {each: self._show(each) for each in figures}
        used = {key: font for each in self._letterings for key, font in each.fonts.items()}
        self._resources = pdf.make_indirect(Dictionary(Font=used, XObject={}))
        self._blank = Dictionary(
            Type=Name.Page,
            Parent=pdf.Root.Pages,
            MediaBox=pdf.make_indirect(Array([0, 0, SHEET_WIDTH * MM, SHEET_HEIGHT * MM])),
            Resources=self._resources,
        )
        self._open = cache(lambda data: Pdf.open(BytesIO(data)))
        self._prepared = cache(self._prepare)

    def add(self, stamp: Stamp) -> None:
        call, barcodes, enclosure = self._prepared(stamp.form)
        operators = [call, _BLACK_INK, self._show(stamp.own), self._figures[stamp.figures]]
        if stamp.barcode:
            operators += [drawing.of(stamp.barcode) for drawing in barcodes]
        self.add_page(Stream(self.pdf, "".join(operators).encode()))
        for contents in enclosure:
            self.add_page(contents)

    def add_page(self, contents: Object | None) -> None:
        page = self._blank.copy()
        if contents is not None:
            page["/Contents"] = contents
        self.pages.append(self.pdf.make_indirect(page))

    def _show(self, runs: Sequence[Run]) -> str:
        return "".join([self._letterings[bold].show(x, y, size, t) for x, y, size, bold, t in runs])

    def _prepare(self, form: Form) -> tuple[str, list[Drawing], list[Object]]:
        barcodes = [Drawing(s.left, s.top, s.width) for s in form.slots if s.field == "barcode"]
        enclosure: list[Object] = [
            Stream(self.pdf, self._call(form.notice, page).encode())
            for page in range(len(self._open(form.notice).pages) if form.notice else 0)
        ]
        return self._call(form.pdf, form.page), barcodes, enclosure

    def _call(self, source: bytes | None, page: int) -> str:
        """Bring in a page of another PDF. Returns the operator that draws it."""
        name = f"/P{len(self._resources.XObject)}"
        foreign = self._open(source).pages[page].as_form_xobject()
        self._resources.XObject[name] = self.pdf.copy_foreign(foreign)
        return f"{name} Do "
