"""Make lines of Japanese break between phrases, which BudouX finds, and never inside a word.

A browser is told where it may break, with `<wbr>` under `word-break: keep-all`. WeasyPrint ignores
that style, so it is told where it may not, with word joiners. Neither reaches the searchable text.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from html import unescape
from itertools import accumulate, pairwise
from typing import NamedTuple

WORD_JOINER = "\N{WORD JOINER}"

_NOT_PROSE = r"<(?P<opaque>script|style|svg|select|textarea)\b.*?</(?P=opaque)>"
_TAG = r'<(?:[^>"]|"[^"]*")*>'
_BLOCK = re.compile(
    rf"(?s){_NOT_PROSE}|<(?P<tag>p|li|h[1-4]|th|dt|label|figcaption)\b[^>]*>.*?</(?P=tag)>"
)
"""Styles give the same elements `keep-all`."""
_TOKEN = re.compile(
    rf'(?s)<span class="whole">(?P<whole>[^<]*)</span>|{_NOT_PROSE}|{_TAG}|(?P<letter>&#?\w+;|.)'
)
_BREAKS_AFTER, _BREAKS_BEFORE = " \n\u3000、。・：）」", " \n\u3000（「"
"""Where the usual rules of line breaking decide."""
_LONGEST_KEPT = 16
"""A longer phrase, such as a name, would leave half a line empty or widen its column."""
_NO_START = re.compile("(?<=[0³])|(?<=と)な[りる]|(?<=³を)超")
"""BudouX would split 6月, となります and 20m³を超え."""
_START = re.compile("(?<=を超え)0")
_ZEROS = str.maketrans("123456789", "000000000")


class _Unit(NamedTuple):
    """A character, or a figure with its unit, and the position in the HTML at which it ends."""

    text: str
    end: int


def with_break_points(html: str) -> str:
    """HTML for a browser, with `<wbr>` between the phrases of its prose."""
    return _in_each_block(html, _block_with_break_points)


def with_word_joiners(html: str) -> str:
    """HTML for WeasyPrint, with word joiners inside the phrases of its prose."""
    return _in_each_block(html, _block_with_word_joiners)


def _in_each_block(html: str, change: Callable[[str], str]) -> str:
    return _BLOCK.sub(lambda found: change(found[0]) if found["tag"] else found[0], str(html))


@lru_cache(maxsize=1 << 11)
def _block_with_break_points(block: str) -> str:
    phrases = _phrases(block)
    ends = [
        phrase[-1].end
        for phrase, following in pairwise(phrases)
        if _phrases_decide(phrase[-1], following[0])
    ]
    return _inserted(block, "<wbr>", ends)


def _block_with_word_joiners(block: str) -> str:
    ends: list[int] = []
    for phrase in _phrases(block):
        for run in _runs(phrase):
            if len(run) <= _LONGEST_KEPT:
                # Inside the element that it follows, so that no text begins with a joiner.
                ends += (len(block[: unit.end].removesuffix("</span>")) for unit in run[:-1])
    return _inserted(block, WORD_JOINER, ends)


def _runs(phrase: list[_Unit]) -> Iterator[list[_Unit]]:
    """A phrase, divided where the usual rules decide."""
    run = [phrase[0]]
    for before, after in pairwise(phrase):
        if not _phrases_decide(before, after):
            yield run
            run = []
        run.append(after)
    yield run


def _phrases_decide(before: _Unit, after: _Unit) -> bool:
    """Whether phrases decide on a break here, and not punctuation or the rules for Latin text."""
    last, first = before.text[-1], after.text[0]
    if last in "）」" and first == "で":  # です。 would otherwise be a line by itself.
        return True
    if last in _BREAKS_AFTER or first in _BREAKS_BEFORE:
        return False
    return not (last + first).isascii() and not _is_combining(first)


def _is_combining(character: str) -> bool:
    return unicodedata.category(character).startswith(("M", "Cf"))


def _phrases(block: str) -> list[list[_Unit]]:
    units = [
        _Unit(unescape(found["whole"] or found["letter"]), found.end())
        for found in _TOKEN.finditer(block)
        if found["whole"] or found["letter"]
    ]
    units = [unit for unit in units if unit.text]
    # With zeros for digits, documents that differ only in their figures break alike.
    starts = _phrase_starts("".join(unit.text for unit in units).translate(_ZEROS))
    phrases: list[list[_Unit]] = []
    position = 0
    for unit in units:
        if position in starts:
            phrases.append([])
        phrases[-1].append(unit)
        position += len(unit.text)
    return phrases


@lru_cache(maxsize=1 << 11)
def _phrase_starts(text: str) -> frozenset[int]:
    """The positions at which phrases begin."""
    found = [*accumulate(map(len, _parser()(text))), *(m.start() for m in _START.finditer(text))]
    return frozenset([0, *(start for start in found if not _NO_START.match(text, start))])


@cache
def _parser() -> Callable[[str], list[str]]:
    import budoux  # A run that draws no page need not load it.

    return budoux.load_default_japanese_parser().parse


def _inserted(text: str, addition: str, positions: list[int]) -> str:
    return addition.join(text[start:end] for start, end in pairwise([0, *positions, len(text)]))
