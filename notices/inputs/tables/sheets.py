"""A table as its user sees it, whatever kind of file it came from."""

from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass
from typing import NamedTuple

Row = tuple[int, list[str]]
"""A line or row number, and the cells. It is a plain tuple because a list has a million."""


class HiddenCells(list[str]):
    """The cells of a row that is hidden or filtered out."""


class Merge(NamedTuple):
    """A block of merged cells, both ends included. Rows count from 1, and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, or the one table of a text file."""

    name: str
    rows: Callable[[], Iterator[Row]]
    """Each call reads from the top. A row may lack its last, empty cells.

    A merged cell's text stands in each of its rows, and in its first column alone.
    """
    hidden: bool = False
    hidden_columns: Set[int] = frozenset()
    merges: Sequence[Merge] = ()
    delimited: bool = False
    """It is CSV or the like, in which a stray comma moves the cells after it."""


def column_letters(index: int) -> str:
    """A column's name in Excel: A for 0, and AA for 26."""
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)
