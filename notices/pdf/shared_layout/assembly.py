"""Draw the pieces of a long document into the gaps that its PDF has for them."""

from collections.abc import Mapping
from dataclasses import dataclass
from io import BytesIO

from pikepdf import Name, Object, ObjectStreamMode, Pdf, Stream

from notices.pdf import weasyprint_internals as internals
from notices.pdf.boxes import POINTS_PER_PIXEL, Rectangle
from notices.pdf.settings import PdfSettings
from notices.pdf.shared_layout import tags
from notices.pdf.shared_layout.layouts import FilledLayout, SharedLayout, saved
from notices.pdf.shared_layout.positions import CannotShareError
from notices.pdf.text.drawing import TextDrawer


def assembled(
    settings: PdfSettings,
    pdf: bytes,
    pieces: Mapping[str, FilledLayout],
    gaps: Mapping[str, Rectangle],
) -> bytes:
    """The PDF with each piece and its tags in the gap of the same name.

    A gap is an empty picture whose alternative text is that name. Raises `CannotShareError` if a
    style has changed how one is drawn.
    """
    with Pdf.open(BytesIO(pdf)) as sheet:
        runs = [run for piece in pieces.values() for run in piece.runs]
        assembler = _Assembler(sheet, TextDrawer(sheet, settings, runs))
        figures = tags.elements(sheet.Root.StructTreeRoot, Name.Figure)
        by_name = {str(figure.get("/Alt")): figure for figure in figures}
        for name, piece in pieces.items():
            assembler.insert(piece, by_name[name], gaps[name])
        return saved(sheet, ObjectStreamMode.generate)


@dataclass(frozen=True)
class _SourcePage:
    """A shared layout's page, with its resources copied into the sheet."""

    pdf: Pdf
    """Kept open, as the resources are read from it only when the sheet is saved."""
    resources: Object
    width: float
    """In points, as is the height."""
    height: float
    tag: tags.Tag


class _Assembler:
    """Inserts pieces into one sheet, and copies each shared layout's resources only once."""

    def __init__(self, sheet: Pdf, drawer: TextDrawer) -> None:
        self._sheet, self._drawer = sheet, drawer
        self._sources: dict[SharedLayout, _SourcePage] = {}

    def insert(self, piece: FilledLayout, figure: Object, gap: Rectangle) -> None:
        """Draw a piece in the gap whose tag is `figure`."""
        source, box = self._source(piece.layout), piece.layout.anchors["piece"]
        lower_edge = source.height - box.bottom * POINTS_PER_PIXEL
        upper_edge = source.height - box.top * POINTS_PER_PIXEL
        form = Stream(
            self._sheet,
            piece.content_stream(0, self._drawer),
            Filter=Name.FlateDecode,
            Type=Name.XObject,
            Subtype=Name.Form,
            Resources=source.resources,
            BBox=[0, lower_edge - 1, source.width, upper_edge + 1],
            Matrix=internals.form_matrix(source.height, box, gap),
        )
        form_name = f"/{figure.Alt}"
        figure.Pg.Resources.XObject[form_name] = form
        if not internals.draw_form_at_figure(figure, form_name):
            raise CannotShareError
        tags.replace_figure(self._sheet, figure, source.tag, form)

    def _source(self, layout: SharedLayout) -> _SourcePage:
        if layout not in self._sources:
            pdf = Pdf.open(BytesIO(layout.pdf))
            resources = self._sheet.copy_foreign(internals.shared_resources(pdf))
            self._drawer.add_fonts_to(resources)
            _left, _bottom, width, height = map(float, pdf.pages[0].MediaBox)
            section = next(tags.elements(pdf.Root.StructTreeRoot, Name.Sect))
            tag = tags.Tag.of(section.K[0])
            self._sources[layout] = _SourcePage(pdf, resources, width, height, tag)
        return self._sources[layout]
