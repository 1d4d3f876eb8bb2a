"""A PDF with its names and digits left out, and the same PDF with one document's put in."""

import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element

from pikepdf import Name, Object, ObjectStreamMode, Pdf, StreamDecodeLevel

from notices.pdf import weasyprint_internals as internals
from notices.pdf.boxes import Rectangle
from notices.pdf.settings import PdfSettings
from notices.pdf.shared_layout import placeholders
from notices.pdf.shared_layout.positions import CannotShareError, VariableText, variable_texts
from notices.pdf.text.drawing import TextDrawer
from notices.pdf.text.measuring import TextMeasurer, TextRun


class VariablePath(NamedTuple):
    """A place among a page's operators for the path that is this placeholder's value."""

    number: int


@dataclass(frozen=True, eq=False)
class SharedLayout:
    """A pattern that was laid out once with zeros, ready for any document's values."""

    settings: PdfSettings
    measurers: Sequence[TextMeasurer]
    """For regular and for bold."""
    pdf: bytes
    """With zeros."""
    pages: list[list[str | VariableText | VariablePath]]
    """Each page's operators, with a variable in place of those that drew a placeholder."""
    title: placeholders.Text
    headings: list[placeholders.Text]
    anchors: dict[str, Rectangle]
    """The first page's elements that have an ID."""

    @classmethod
    def of(
        cls,
        settings: PdfSettings,
        measurers: Sequence[TextMeasurer],
        document: internals.Document,
        pdf: bytes,
        pattern: str,
    ) -> "SharedLayout":
        """The shared layout of a pattern. Raises `CannotShareError` if it can have none.

        `document` and `pdf` are of the zeroed pattern.
        """
        numbered = internals.element_tree(placeholders.numbered(pattern))
        title = _text(next(numbered.iter("title"), Element("title")))
        headings = [_text(each) for each in numbered.iter() if re.fullmatch("h[1-6]", each.tag)]
        labels = [label for page in document.pages for _level, label, *_rest in page.bookmarks]
        zeroed_headings = [placeholders.filled_with_zeros(each) for each in headings]
        if zeroed_headings != labels or document.metadata.title != "0":
            raise CannotShareError
        with Pdf.open(BytesIO(pdf)) as opened:
            drawn = [page.Contents.read_bytes().decode("latin-1") for page in opened.pages]
        variables = variable_texts(document, numbered, measurers)
        with_texts = [_with_variables(*each) for each in zip(drawn, variables, strict=True)]
        pages = _with_paths(with_texts, placeholders.stand_in_paths(pattern))
        anchors = internals.anchors(document.pages[0])
        return cls(settings, measurers, pdf, pages, title, headings, anchors)

    def fill(self, values: Sequence[str]) -> "FilledLayout":
        """This layout with one document's values. Raises `CannotShareError` if one is too wide."""

        def filled(part: str | VariableText | VariablePath) -> str | TextRun:
            if isinstance(part, VariablePath):
                return internals.path_operators(values[part.number])
            return part if isinstance(part, str) else part.run(values, self.measurers)

        return FilledLayout(self, values, [list(map(filled, page)) for page in self.pages])


@dataclass(frozen=True)
class FilledLayout:
    """A shared layout with one document's text in place of the zeros."""

    layout: SharedLayout
    values: Sequence[str]
    pages: list[list[str | TextRun]]
    """Each page's operators, with the texts that are still to be drawn among them."""

    @property
    def runs(self) -> list[TextRun]:
        """The document's own texts, from all pages."""
        return [each for page in self.pages for each in page if not isinstance(each, str)]

    def content_stream(self, page: int, drawer: TextDrawer) -> bytes:
        """All the operators of a page, packed with Flate."""
        operators = (
            part if isinstance(part, str) else internals.with_y_axis_up(drawer.show([part]))
            for part in self.pages[page]
        )
        return zlib.compress("".join(operators).encode("latin-1"))

    def pdf(self) -> bytes:
        """The finished PDF, with the document's own title and bookmarks."""
        layout = self.layout
        with Pdf.open(BytesIO(layout.pdf)) as pdf:
            drawer = TextDrawer(pdf, layout.settings, self.runs)
            drawer.add_fonts_to(internals.shared_resources(pdf))
            for number, page in enumerate(pdf.pages):
                page.Contents.write(self.content_stream(number, drawer), filter=Name.FlateDecode)
            title = placeholders.filled(layout.title, self.values)
            pdf.docinfo.Title = title
            internals.replace_xmp_title(pdf, "0", title)
            bookmarks = _bookmarks(pdf.Root.get("/Outlines"))
            for bookmark, heading in zip(bookmarks, layout.headings, strict=True):
                bookmark.Title = placeholders.filled(heading, self.values)
            return saved(pdf)


def saved(pdf: Pdf, objects: ObjectStreamMode = ObjectStreamMode.preserve) -> bytes:
    """The bytes of an edited PDF, with an ID that comes from its content alone."""
    if "/ID" in pdf.trailer:  # Or all that share a layout would be versions of one document.
        del pdf.trailer.ID
    file = BytesIO()
    pdf.save(
        file,
        object_stream_mode=objects,
        stream_decode_level=StreamDecodeLevel.none,
        deterministic_id=True,
        fix_metadata_version=False,
    )
    return file.getvalue()


def _text(element: Element) -> placeholders.Text:
    return list(placeholders.read_numbered("".join(element.itertext()).strip()))


def _with_variables(operators: str, variables: list[VariableText]) -> list[str | VariableText]:
    """A page's operators, with each variable text in place of those that draw it.

    A text is known by where it starts. Each must be drawn there once, and nothing else.
    """
    by_point = {_point(each.box.left, each.box.baseline): each for each in variables}
    parts: list[str | VariableText] = []
    replaced, done = [], 0
    for drawn in internals.drawn_texts(operators):
        point = _point(drawn.left, drawn.baseline)
        if point in by_point:
            parts += [operators[done : drawn.start], by_point[point]]
            replaced.append(point)
            done = drawn.end
    if not len(variables) == len(replaced) == len(set(replaced)):
        raise CannotShareError
    return [*parts, operators[done:]]


def _with_paths(
    pages: list[list[str | VariableText]], stand_ins: Mapping[int, str]
) -> list[list[str | VariableText | VariablePath]]:
    """Pages with a variable in place of each path that stood in. Each must be drawn once."""
    numbers = {internals.path_operators(path): number for number, path in stand_ins.items()}
    if not numbers:
        return [list(page) for page in pages]
    any_of_them = re.compile(f"(?m)^({'|'.join(numbers)})$")
    divided: list[list[str | VariableText | VariablePath]] = [[] for _page in pages]
    for page, parts in zip(pages, divided, strict=True):
        for part in page:
            if isinstance(part, str):
                parts += (
                    VariablePath(numbers[p]) if p in numbers else p for p in any_of_them.split(part)
                )
            else:
                parts.append(part)
    found = [part.number for page in divided for part in page if isinstance(part, VariablePath)]
    if sorted(found) != sorted(stand_ins):
        raise CannotShareError
    return divided


def _point(left: float, baseline: float) -> str:
    """A point to six decimals, which is how exactly the PDF gives it."""
    return f"{left:f} {baseline:f}"


def _bookmarks(parent: Object | None) -> Iterator[Object]:
    item = None if parent is None else parent.get("/First")
    while item is not None:
        yield item
        yield from _bookmarks(item)
        item = item.get("/Next")
