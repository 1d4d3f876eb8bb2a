"""Where WeasyPrint set a pattern's blanks, and whether other values would leave all else in place.

All digits are equally wide and break alike, so changing one moves nothing. A `data-line` text can
have any length that still fits on its line.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any
from xml.etree.ElementTree import Element

from notices.pdf.shared_layout import placeholders
from notices.pdf.text.measuring import TextMeasurer, TextRun

_SLACK = 0.1
"""Pango rounds each character's width to 1/1024 of a pixel."""
_COLLAPSING = frozenset(" \n")


class UnfitError(Exception):
    """The document needs a layout of its own."""


@dataclass(frozen=True)
class Opening:
    """A piece of a line that has blanks in it. Lengths are CSS pixels from the top left corner."""

    text: placeholders.Text
    left: float
    baseline: float
    size: float
    bold: bool
    width: float
    """With zeros."""
    spare: float
    align: float

    def run(self, values: Sequence[str], measurers: Sequence[TextMeasurer]) -> TextRun:
        text = placeholders.filled(self.text, values)
        growth = measurers[self.bold].width(text) * self.size - self.width
        if growth > self.spare + _SLACK:
            raise UnfitError
        return self.left - growth * self.align, -self.baseline, self.size, self.bold, text


def openings(
    document: Any, numbered: Element, measurers: Sequence[TextMeasurer]
) -> list[list[Opening]]:
    """For each page of a zeroed pattern. `numbered` is the same pattern, parsed."""
    pages = [page._page_box for page in document.pages]
    twins = dict(zip(pages[0].children[0].element.iter(), numbered.iter(), strict=True))
    if any(twin.attrib != element.attrib for element, twin in list(twins.items())[1:]):
        raise UnfitError
    sources = {element: _own_text(twin) for element, twin in twins.items()}
    pieces: dict[Element, list[tuple[int, Any, Any]]] = defaultdict(list)
    floats = [[box for box, _block in _boxes(page) if box.is_floated()] for page in pages]
    for number, page in enumerate(pages):
        for box, block in _boxes(page):
            if box.element is not None:
                own = hasattr(box, "text") and "::" not in box.element_tag
                pieces[box.element] += [(number, box, block)] * own

    found: list[list[Opening]] = [[] for _page in pages]
    for element, own_pieces in pieces.items():
        texts = _traced([box.text for _number, box, _block in own_pieces], sources[element])
        is_line = placeholders.LINE in (twins[element].text or "")
        for (number, box, block), text in zip(own_pieces, texts, strict=True):
            if any(isinstance(each, int) for each in text):
                room = _room(box, block, floats[number]) if is_line else (0, 0)
                found[number].append(_opening(box, text, measurers, *room))
    return found


def _own_text(element: Element) -> str:
    return "".join(filter(None, (element.text, *(child.tail for child in element))))


def _boxes(box: Any, block: Any = None) -> Iterator[tuple[Any, Any]]:
    """Each box, with the block whose lines it stands in."""
    yield box, block
    for child in getattr(box, "children", ()):
        yield from _boxes(child, box if type(child).__name__ == "LineBox" else block)


def _traced(pieces: list[str], source: str) -> list[placeholders.Text]:
    """The pieces with their blanks. They must spell the source, as often as a page repeats it."""
    wanted = [each for each in placeholders.read(source) if each not in _COLLAPSING]
    shown = "".join(each for piece in pieces for each in piece if each not in _COLLAPSING)
    wanted *= max(len(shown) // max(len(wanted), 1), 1)
    if shown != placeholders.filled(wanted):
        raise UnfitError
    rest = iter(wanted)
    return [[each if each in _COLLAPSING else next(rest) for each in piece] for piece in pieces]


def _room(box: Any, block: Any, floats: list[Any]) -> tuple[float, float]:
    """How far the text may grow, and the share of that growth which goes to the left."""
    line, style = block.children[0], block.style
    align = {"start": 0, "left": 0, "center": 0.5, "right": 1, "end": 1}.get(
        style["text_align_all"]
    )
    beside_a_float = any(
        each.position_y < line.position_y + line.height
        and line.position_y < each.position_y + each.margin_height()
        for each in floats
    )
    if (
        align is None
        or len(block.children) > 1
        or line.children[0 if align else -1] is not box
        or line.children[-1] is not box
        or beside_a_float
        or style["text_align_last"] not in ("auto", style["text_align_all"])
        or style["text_decoration_line"] != "none"
    ):
        raise UnfitError
    return block.width - line.width, align


def _opening(
    box: Any, text: placeholders.Text, measurers: Sequence[TextMeasurer], spare: float, align: float
) -> Opening:
    style = box.style
    size, bold = style["font_size"], style["font_weight"] > 500
    if abs(measurers[bold].width(box.text) * size - box.width) > _SLACK:
        raise UnfitError
    baseline = box.position_y + box.baseline
    return Opening(text, box.position_x, baseline, size, bold, box.width, spare, align)
