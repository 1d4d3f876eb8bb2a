"""Find where a pattern's placeholders were laid out, and check that other values move nothing else.

All digits are equally wide and break alike, so changing one moves nothing. A `data-line` text can
have any length that still fits on its line.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from notices.pdf.boxes import SHARE_ON_LEFT, OnlyLine, TextBox
from notices.pdf.shared_layout import placeholders
from notices.pdf.text.measuring import TextMeasurer, TextRun
from notices.pdf.weasyprint_internals import Document, root_element, text_boxes

_TOLERANCE = 0.1
"""In pixels. Pango rounds each character's width to 1/1024 of one."""
_COLLAPSING = frozenset(" \n")


class CannotShareError(Exception):
    """The document needs a layout of its own."""


@dataclass(frozen=True)
class VariableText:
    """A part of a line that has placeholders in it, and how much wider it may become."""

    text: placeholders.Text
    box: TextBox
    """As laid out with zeros."""
    spare_width: float
    share_on_left: float
    """The share of any added width that goes to the left."""

    def run(self, values: Sequence[str], measurers: Sequence[TextMeasurer]) -> TextRun:
        """The text with these values, placed. Raises `CannotShareError` if it is too wide."""
        box, text = self.box, placeholders.filled(self.text, values)
        growth = _growth(box, text, measurers)
        if growth > self.spare_width + _TOLERANCE:
            raise CannotShareError
        return box.left - growth * self.share_on_left, -box.baseline, box.font_size, box.bold, text


def variable_texts(
    document: Document, numbered: Element, measurers: Sequence[TextMeasurer]
) -> list[list[VariableText]]:
    """The texts that have placeholders, for each page. Raises `CannotShareError`.

    `document` is a zeroed pattern, laid out. `numbered` is the same pattern, numbered and parsed.
    """
    sources = _numbered_elements(root_element(document), numbered)
    found: list[list[VariableText]] = [[] for _page in document.pages]
    for element, boxes in text_boxes(document).items():
        source = sources[element]
        texts = _with_placeholders([box.text for box in boxes], _own_text(source))
        is_line = placeholders.LINE in (source.text or "")
        for box, text in zip(boxes, texts, strict=True):
            if not any(isinstance(each, int) for each in text):
                continue
            if is_line and box.changes_case:  # A zero does not show what becomes of a name.
                raise CannotShareError
            spare_width, share_on_left = _room_to_grow(box.only_line) if is_line else (0, 0)
            if abs(_growth(box, box.text, measurers)) > _TOLERANCE:  # A style has spaced it out.
                raise CannotShareError
            found[box.page].append(VariableText(text, box, spare_width, share_on_left))
    return found


def _growth(box: TextBox, text: str, measurers: Sequence[TextMeasurer]) -> float:
    """How much wider than the box this text would be, as we draw it."""
    return measurers[box.bold].width(text) * box.font_size - box.width


def _numbered_elements(zeroed: Element, numbered: Element) -> dict[Element, Element]:
    """The same element of `numbered` for each of `zeroed`. No attribute may have a placeholder."""
    pairs = dict(zip(zeroed.iter(), numbered.iter(), strict=True))
    for element, other in pairs.items():
        if element is not zeroed and element.attrib != other.attrib:  # The root's class is its fit.
            raise CannotShareError
    return pairs


def _own_text(element: Element) -> str:
    return "".join(filter(None, (element.text, *(child.tail for child in element))))


def _with_placeholders(parts: list[str], source: str) -> list[placeholders.Text]:
    """The laid-out parts of an element's text, with placeholders where the source has them.

    They must spell the source, once or as often as pages repeat it.
    """
    wanted = [each for each in placeholders.read_numbered(source) if each not in _COLLAPSING]
    shown = "".join(each for part in parts for each in part if each not in _COLLAPSING)
    if wanted:
        repeats = max(len(shown) // len(wanted), 1)
        wanted *= repeats
    if shown != placeholders.filled_with_zeros(wanted):
        raise CannotShareError
    rest = iter(wanted)
    return [[each if each in _COLLAPSING else next(rest) for each in part] for part in parts]


def _room_to_grow(line: OnlyLine | None) -> tuple[float, float]:
    """How much wider a text may become, and the share of that which goes to the left."""
    if (
        line is None
        or line.text_align not in SHARE_ON_LEFT
        or line.text_align_last not in ("auto", line.text_align)
        or not line.ends_with_text
        or line.beside_float
        or line.decorated
    ):
        raise CannotShareError
    share_on_left = SHARE_ON_LEFT[line.text_align]
    if share_on_left and not line.starts_with_text:
        raise CannotShareError
    return line.spare_width, share_on_left
