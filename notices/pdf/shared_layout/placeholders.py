"""Part a page's HTML into a pattern, which many estates share, and the values that fill it.

The blanks are each digit of the text, the title, and the text of an element marked `data-line`.
"""

import re
from collections.abc import Iterator, Sequence
from html import unescape
from itertools import count

DIGIT, LINE = "\ufdd0", "\ufdd1"
"""A pattern's blanks. Unicode keeps these for a program's own use."""

Text = Sequence[str | int]
"""Characters, with the number of each blank in its place."""

_BLANK = re.compile(
    r"(?:(?<=<title>)|(?<= data-line>))(?P<line>[^< \n]+(?: [^< \n]+)*)(?=</)"
    r"|<[^>]*>|&#?\w+;|(?P<digit>[0-9])"
)
_NUMBERED = re.compile(f"(?s)[{DIGIT}{LINE}]([0-9]+);|(.)")


def parted(html: str) -> tuple[str, list[str]]:
    values = []

    def blank(found: re.Match[str]) -> str:
        if not found.lastgroup:
            return found[0]
        values.append(unescape(found[0]))
        return LINE if found["line"] else DIGIT

    # A table's label for screen readers may name the estate, and is no part of a PDF.
    return _BLANK.sub(blank, re.sub(' aria-label="[^"]*"', "", html)), values


def zeroed(pattern: str) -> str:
    """What is laid out."""
    return pattern.replace(DIGIT, "0").replace(LINE, "0")


def numbered(pattern: str) -> str:
    """Parsed, this tells which element each blank has gone into."""
    numbers = count()
    return re.sub(f"[{DIGIT}{LINE}]", lambda found: f"{found[0]}{next(numbers)};", pattern)


def read(text: str) -> Iterator[str | int]:
    """Of a piece of `numbered`."""
    return (int(number) if number else own for number, own in _NUMBERED.findall(text))


def filled(text: Text, values: Sequence[str] | None = None) -> str:
    """With zeros, where no values are given."""
    return "".join(
        [each if isinstance(each, str) else values[each] if values else "0" for each in text]
    )
