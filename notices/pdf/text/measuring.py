"""Measure and place a line of text without laying it out."""

from collections.abc import Sequence

from notices.common.problems import UnreadableError
from notices.pdf.text import fonts

TextRun = tuple[float, float, float, bool, str]
"""One line, placed: left, baseline, size, whether it is bold, and the text.

The y axis points up. It is a plain tuple because several are pickled for each letter.
"""


class TextMeasurer(dict[str, float]):
    """Each character's width in ems, looked up in a stack of fonts when first asked for.

    Widths simply add up, since our subset fonts have no kerning.
    """

    def __init__(self, stack: Sequence[fonts.Font]) -> None:
        self._stack = stack

    def __missing__(self, character: str) -> float:
        for font in self._stack:
            glyph = font.glyph(character)
            if glyph:
                return self.setdefault(character, font.advance(glyph))
        raise UnreadableError(fonts.no_glyph(character))

    def width(self, text: str) -> float:
        """A text's width in ems. Raises `UnreadableError` for a character that no font has."""
        try:
            return sum(map(self.__getitem__, text))
        except UnreadableError:  # Perhaps only a variation selector, apart from its character.
            return sum(map(self.__getitem__, fonts.characters(text)))
