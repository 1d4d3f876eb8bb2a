"""Keep a workbook's rows in a nameless temporary file, so that memory stays level.

A sheet is parsed once, to its end, before any row is used: xlsx lists its merged cells last.
"""

import os
import pickle
import weakref
from collections.abc import Iterator
from tempfile import TemporaryFile

from notices.common import limits
from notices.inputs.tables.refusals import too_complex, too_many_rows, too_wide
from notices.inputs.tables.sheets import HiddenCells, Merge, Row, Sheet

_ROWS_IN_A_BATCH = 200
_EXCEL_COLUMNS = 16_384
_STRAY_ROWS = 100
"""So many rows may reach past the limit of columns, since a stray cell can be anywhere."""


class Spool:
    """The sheets of one workbook as they are read. It raises `UnreadableError` past a limit."""

    def __init__(self) -> None:
        self._file = TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self.sheets: list[Sheet] = []
        self._rows = self._cells = self._characters = self._merged = self._stray_rows = 0
        self._begin_sheet()

    def _begin_sheet(self) -> None:
        self._batch: list[Row] = []
        self._offsets: list[int] = []
        self._merges: list[Merge] = []
        self._hidden_columns: set[int] = set()

    def add_row(self, line: int, texts: dict[int, str], *, hidden: bool = False) -> None:
        """Add a row, given its texts by column. One that shows nothing is dropped."""
        filled = [column for column, text in texts.items() if text.strip()]
        if not filled:
            return
        width = max(filled) + 1
        self._count(width, sum(map(len, texts.values())))
        cells = [""] * width
        for column in filled:
            cells[column] = texts[column]
        self._batch.append((line, HiddenCells(cells) if hidden else cells))
        if len(self._batch) == _ROWS_IN_A_BATCH:
            self._write_batch()

    def _count(self, width: int, characters: int) -> None:
        self._rows += 1
        self._cells += width
        self._characters += characters
        if width > limits.TABLE_COLUMNS:
            self._stray_rows += 1
            if width > _EXCEL_COLUMNS or self._stray_rows > _STRAY_ROWS:
                raise too_wide()
        if characters > limits.ROW_CHARACTERS:
            raise too_wide()
        if self._rows > limits.TABLE_ROWS:
            raise too_many_rows()
        if self._cells > limits.WORKBOOK_CELLS or self._characters > limits.TABLE_BYTES:
            raise too_complex()

    def merge(self, line: int, column: int, height: int, width: int) -> None:
        """Note that the cell at this place spans so many rows and columns."""
        if (height > 1 or width > 1) and column < limits.TABLE_COLUMNS:
            self._merged += 1
            if self._merged > limits.MERGED_CELLS:
                raise too_complex()
            self._merges.append(Merge(line, column, line + height - 1, column + width - 1))

    def hide_columns(self, first: int, count: int) -> None:
        """Note that so many columns are hidden."""
        self._hidden_columns.update(range(max(first, 0), min(first + count, limits.TABLE_COLUMNS)))

    def end_sheet(self, name: str, *, hidden: bool = False) -> None:
        """Add to `sheets` all that was given since the last sheet ended."""
        if len(self.sheets) == limits.SHEETS:
            raise too_complex()
        self._write_batch()
        offsets, merges = self._offsets, sorted(self._merges)

        def rows() -> Iterator[Row]:
            return _merged_down(self._read(offsets), merges)

        self.sheets.append(Sheet(name, rows, hidden, self._hidden_columns, merges))
        self._begin_sheet()

    def _write_batch(self) -> None:
        self._offsets.append(self._file.seek(0, os.SEEK_END))
        pickle.dump(self._batch, self._file)
        self._batch = []

    def _read(self, offsets: list[int]) -> Iterator[Row]:
        for offset in offsets:
            self._file.seek(offset)
            yield from pickle.load(self._file)


def _merged_down(rows: Iterator[Row], merges: list[Merge]) -> Iterator[Row]:
    """The rows, with each merged cell's text in all its rows and nothing else beneath it."""
    waiting = merges[::-1]
    current: dict[int, tuple[Merge, str]] = {}
    for line, cells in rows:
        while waiting and waiting[-1].top <= line:
            merge = waiting.pop()
            has_text = merge.top == line and merge.left < len(cells)
            current[merge.left] = merge, cells[merge.left] if has_text else ""
        for left, (merge, text) in list(current.items()):
            if merge.bottom < line:
                del current[left]
                continue
            cells.extend([""] * (left + 1 - len(cells)))
            covered = min(merge.right + 1, len(cells)) - left
            cells[left : left + covered] = [text, *[""] * (covered - 1)]
        yield line, cells
