"""Split a page's HTML into a pattern, which many documents share, and the values that fill it.

A placeholder stands for each digit of the text, for the title, and for the text of an element
marked `data-line`.
"""

import re
from collections.abc import Iterator, Sequence
from html import unescape
from itertools import count
from typing import NamedTuple

DIGIT, LINE = "\ufdd0", "\ufdd1"
"""The two kinds of placeholder. Unicode keeps these characters for a program's own use."""

Text = Sequence[str | int]
"""Characters, with the number of each placeholder in its place."""

_VALUE_OR_MARKUP = re.compile(
    r"(?:(?<=<title>)|(?<= data-line>))(?P<line>[^< \n]+(?: [^< \n]+)*)(?=</)"
    r"|<[^>]*>|&#?\w+;|(?P<digit>[0-9])"
)
_NUMBERED = re.compile(f"(?s)[{DIGIT}{LINE}]([0-9]+);|(.)")


class SplitHtml(NamedTuple):
    """HTML with placeholders, and the text that each stands for, in order."""

    pattern: str
    values: list[str]


def split(html: str) -> SplitHtml:
    """The pattern and the values of a page, or of a part of one."""
    values = []

    def placeholder(found: re.Match[str]) -> str:
        if not found.lastgroup:  # A tag or an entity keeps its digits.
            return found.group()
        values.append(unescape(found.group()))
        return LINE if found["line"] else DIGIT

    # A table's label for screen readers may hold a name, and is no part of a PDF.
    unlabelled = re.sub(' aria-label="[^"]*"', "", html)
    return SplitHtml(_VALUE_OR_MARKUP.sub(placeholder, unlabelled), values)


def zeroed(pattern: str) -> str:
    """The pattern with a zero for each placeholder. This is what is laid out."""
    return pattern.replace(DIGIT, "0").replace(LINE, "0")


def numbered(pattern: str) -> str:
    """The pattern with its number after each placeholder, to tell which element it is in."""
    numbers = count()
    return re.sub(f"[{DIGIT}{LINE}]", lambda found: f"{found.group()}{next(numbers)};", pattern)


def read_numbered(text: str) -> Iterator[str | int]:
    """The characters and the placeholders' numbers in some text of a numbered pattern."""
    return (int(number) if number else character for number, character in _NUMBERED.findall(text))


def filled(text: Text, values: Sequence[str]) -> str:
    """The text with each placeholder's value in its place."""
    return "".join([each if isinstance(each, str) else values[each] for each in text])


def filled_with_zeros(text: Text) -> str:
    """The text as it was laid out."""
    return "".join([each if isinstance(each, str) else "0" for each in text])
