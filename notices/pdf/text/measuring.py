"""Measure and place a line of text without laying it out."""

from collections.abc import Sequence

from notices.common.problems import UnreadableError
from notices.pdf.text import fonts

TextRun = tuple[float, float, float, bool, str]
"""One line, placed: left, baseline, size, whether it is bold, and the text."""


class TextMeasurer(dict[str, float]):
    """Each character's width in ems. The fonts have no kerning, as in the notices."""

    def __init__(self, stack: Sequence[fonts.Font]) -> None:
        self.stack = stack

    def __missing__(self, character: str) -> float:
        for font in self.stack:
            if glyph := font.glyph(character):
                return self.setdefault(character, font.advance(glyph))
        raise UnreadableError(fonts.no_glyph(character))

    def width(self, text: str) -> float:
        try:
            return sum(map(self.__getitem__, text))
        except UnreadableError:  # Perhaps only a variation selector, apart from its character.
            return sum(map(self.__getitem__, fonts.characters(text)))
