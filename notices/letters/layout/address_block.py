"""Set the postal code, address, building and name as large as the window allows, and never cut."""

import re
from collections.abc import Iterator
from math import ceil

from notices.letters.layout.slots import SMALLEST, Slot, does_not_fit
from notices.letters.postal.address_numbers import NUMERAL
from notices.pdf.text import fonts
from notices.pdf.text.measuring import TextMeasurer, TextRun

_NAME_SCALE = 1.2
_SIZE_STEP = 0.5
_SMALLEST_UNWRAPPED = 8.5
"""Down to this size, shrinking a line reads better than wrapping it."""
_SPACE = re.compile(r"\s+(?=\S{3})")
"""A space at which a text may part in two, which the one before an honorific is not."""
_COUNTER = "(?:丁目|番地|号室|[番号階棟])"
# A line does not break inside a number or a Latin word, nor before a closing mark or an honorific.
_WORD = re.compile(
    rf"""[（(「]*(?:[-‐−－\dA-Za-zＡ-Ｚａ-ｚ]+{_COUNTER}?|{NUMERAL}{_COUNTER}|{fonts.CHARACTER})
    [）)」、。・ーァィゥェォャュョッ\u3099\u309aﾞﾟ]*(?:\s*(?:様|御中|殿)$)?\s*""",
    re.VERBOSE,
)


def address_block(
    slot: Slot, measurer: TextMeasurer, code: str, place: list[str], name: str
) -> list[TextRun]:
    """The lines of an address, placed in its slot. Raises `UnreadableError` if they cannot fit.

    `code` is the postal code, and `place` the address and the building. The block stands on the
    slot's lower edge, so that the barcode is right beneath the name.
    """
    name_ems = measurer.width(name)
    # The building has its own line for as long as there is room for that.
    for texts in ([code, *place], [code, " ".join(place)]):
        paragraphs = [(text, measurer.width(text)) for text in texts if text]
        unwrapped_size = slot.width / max([ems for _text, ems in paragraphs], default=1)
        largest = slot.size
        if unwrapped_size >= _SMALLEST_UNWRAPPED:
            largest = min(largest, unwrapped_size // _SIZE_STEP * _SIZE_STEP)
        for size, name_size in _sizes(slot, largest, name_ems):
            sized = [(text, ems, size) for text, ems in paragraphs] + [(name, name_ems, name_size)]
            lines = _lines(slot, measurer, sized)
            if lines:
                return _placed(slot, lines)
    raise does_not_fit(max(" ".join(place), name, key=len))


def _sizes(slot: Slot, size: float, name_ems: float) -> Iterator[tuple[float, float]]:
    """The sizes to try for the address and for the name, from `size` down.

    The name is larger than the rest where it then still fits on one line.
    """
    while size >= SMALLEST:
        if name_ems * size * _NAME_SCALE <= slot.width:
            yield size, size * _NAME_SCALE
        if name_ems * size <= slot.width or name_ems * SMALLEST > slot.width:
            yield size, size
        size -= _SIZE_STEP
    yield SMALLEST, SMALLEST


def _lines(
    slot: Slot, measurer: TextMeasurer, paragraphs: list[tuple[str, float, float]]
) -> list[tuple[str, float]]:
    """Each line with its size, or nothing where they are too many."""
    room = (slot.height + 0.01) * slot.size / slot.line_height
    if sum([ceil(ems * size / slot.width) * size for _text, ems, size in paragraphs]) > room:
        return []
    lines = []
    for text, ems, size in paragraphs:
        if ems * size <= slot.width:
            lines.append((text, size))
        else:
            lines += [(line, size) for line in _wrapped(text, slot.width / size, measurer)]
    return lines if sum([size for _text, size in lines]) <= room else []


def _wrapped(text: str, limit: float, measurer: TextMeasurer) -> Iterator[str]:
    """The text in lines of at most `limit` ems."""
    for space in reversed(list(_SPACE.finditer(text))):  # Two lines part best where the text does.
        halves = text[: space.start()], text[space.end() :]
        if max(map(measurer.width, halves)) <= limit:
            yield from halves
            return
    line, used = "", 0.0
    for word in _WORD.findall(text):
        ems = measurer.width(word)
        pieces = [(word, ems)] if ems <= limit else _measured_characters(word, measurer)
        for piece, width in pieces:
            if line and used + width > limit:
                yield line.rstrip()
                line, used = "", 0.0
            line, used = line + piece, used + width
    yield line


def _measured_characters(word: str, measurer: TextMeasurer) -> list[tuple[str, float]]:
    return [(character, measurer[character]) for character in fonts.characters(word)]


def _placed(slot: Slot, lines: list[tuple[str, float]]) -> list[TextRun]:
    leading, drop = slot.line_height / slot.size, slot.baseline / slot.size
    top = slot.top - slot.height + leading * sum([size for _text, size in lines])
    runs = []
    for text, size in lines:
        runs.append((slot.left, top - drop * size, size, slot.bold, text))
        top -= leading * size
    return runs
