"""Split a page's HTML into a pattern, which many documents share, and the values that fill it.

A placeholder stands for each digit of the text, for the title, for the text of an element
marked `data-line`, and for the straight lines of an SVG path marked `data-path`.
"""

import re
from collections.abc import Iterator, Sequence
from html import unescape
from typing import NamedTuple

DIGIT, LINE, PATH = "\ufdd0", "\ufdd1", "\ufdd2"
"""The three kinds of placeholder. Unicode keeps these characters for a program's own use."""

Text = Sequence[str | int]
"""Characters, with the number of each placeholder in its place."""

_VALUE_OR_MARKUP = re.compile(
    r"(?:(?<=<title>)|(?<= data-line>))(?P<line>[^< \n]+(?: [^< \n]+)*)(?=</)"
    r'|<path [^<>]*data-path d="(?P<path>(?:[ML][0-9]+ [0-9]+)+)"/>'
    r"|<svg [^>]*>\s*<title>[^<]*</title>"
    r"|<[^>]*>|&#?\w+;|(?P<digit>[0-9])"
)
_PLACEHOLDER = re.compile(f"[{DIGIT}{LINE}{PATH}]")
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
        if found["path"]:
            values.append(found["path"])
            return found.group().replace(f'd="{found["path"]}"', f'd="{PATH}"')
        values.append(unescape(found.group()))
        return LINE if found["line"] else DIGIT

    # A table's label for screen readers may hold a name, and is no part of a PDF.
    unlabelled = re.sub(' aria-label="[^"]*"', "", html)
    return SplitHtml(_VALUE_OR_MARKUP.sub(placeholder, unlabelled), values)


def zeroed(pattern: str) -> str:
    """The pattern with a zero for each placeholder. This is what is laid out."""
    return _with_stand_in_paths(pattern).replace(DIGIT, "0").replace(LINE, "0")


def numbered(pattern: str) -> str:
    """The pattern with its number after each placeholder, to tell which element it is in."""
    numbers = (number for number, kind in enumerate(_PLACEHOLDER.findall(pattern)) if kind != PATH)
    return _PLACEHOLDER.sub(
        lambda found: f"{found.group()}{next(numbers)};", _with_stand_in_paths(pattern)
    )


def stand_in_paths(pattern: str) -> dict[int, str]:
    """What is laid out for each path, by its placeholder's number: a line like no other."""
    kinds = enumerate(_PLACEHOLDER.findall(pattern))
    return {number: f"M70707 {number}L70709 {number}" for number, kind in kinds if kind == PATH}


def _with_stand_in_paths(pattern: str) -> str:
    paths = iter(stand_in_paths(pattern).values())
    return re.sub(PATH, lambda _found: next(paths), pattern)


def read_numbered(text: str) -> Iterator[str | int]:
    """The characters and the placeholders' numbers in some text of a numbered pattern."""
    return (int(number) if number else character for number, character in _NUMBERED.findall(text))


def filled(text: Text, values: Sequence[str]) -> str:
    """The text with each placeholder's value in its place."""
    return "".join([each if isinstance(each, str) else values[each] for each in text])


def filled_with_zeros(text: Text) -> str:
    """The text as it was laid out."""
    return "".join([each if isinstance(each, str) else "0" for each in text])
