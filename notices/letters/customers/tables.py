"""CSV, TSV and Excel files as rows of text, each with its line."""

import csv
import re
from collections.abc import Callable, Iterator
from datetime import date, time, timedelta
from functools import partial
from pathlib import Path

from notices.common.decoding import encoding_of, undecodable, unopenable
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem

Row = tuple[int, list[str]]
"""A line number, and the cells."""
Table = Callable[[], Iterator[Row]]
"""Each call reads from the top."""

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SAMPLE_BYTES = 1 << 18


def tables_in(path: Path) -> list[Table]:
    """The tables in a file: one for each sheet of a workbook, or one for a text file."""
    try:
        with path.open("rb") as file:
            sample = file.read(_SAMPLE_BYTES)
    except OSError as error:
        raise unopenable(path, error) from None
    if sample.startswith(_WORKBOOKS):
        return _sheets(path)
    encoding = encoding_of(sample)
    delimiter = max(",\t;", key=sample.decode(encoding, "replace").count)
    return [partial(_text_rows, path, encoding, delimiter)]


def _text_rows(path: Path, encoding: str, delimiter: str) -> Iterator[Row]:
    line = 1
    with path.open(encoding=encoding, newline="") as file:
        rows = csv.reader(file, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            for cells in rows:
                yield line, cells
                line = rows.line_num + 1
        except UnicodeError:
            raise undecodable(Place(str(path), _first_damaged_line(path, encoding))) from None
        except csv.Error:
            message = _('A quotation mark (") in this row has no partner. Add or remove one.')
            raise InputError(Problem(Place(str(path), line), message)) from None


def _first_damaged_line(path: Path, encoding: str) -> int:
    with path.open(encoding=encoding, errors="replace") as file:
        return next((number for number, line in enumerate(file, 1) if "\ufffd" in line), 1)


def _sheets(path: Path) -> list[Table]:
    from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

    def rows(sheet: CalamineSheet) -> Iterator[Row]:
        for line, cells in enumerate(sheet.iter_rows() if sheet.height else (), 1):
            yield line, [cell if isinstance(cell, str) else _as_shown(cell) for cell in cells]

    try:
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
            return [
                partial(rows, workbook.get_sheet_by_name(name)) for name in workbook.sheet_names
            ]
    except CalamineError:
        message = _("The workbook cannot be read. Save it again without a password, or as CSV.")
        raise InputError(Problem(Place(str(path)), message)) from None


def _as_shown(cell: float | date | time | timedelta) -> str:
    if isinstance(cell, float):  # A formula's 108.4 - 100 is stored as 8.400000000000006.
        return f"{cell:.9f}".rstrip("0").removesuffix(".")
    return f"{cell:%Y/%m/%d}" if isinstance(cell, date) else str(cell)


_MONTHS = "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DATE = re.compile(
    rf"""( (19|20)\d\d ([/-]\d\d-\d\d | /\d\d?/\d\d?) | \d\d?/\d\d?/\d+
         | (\S*\d+年)?\d+月(\d+日)? | (\d+-)?{_MONTHS}-\d+ | \d+-{_MONTHS}
         ) ([ T][\d:]+)?""",
    re.VERBOSE,
)


def became_a_date(cell: str) -> bool:
    """Whether a cell holds a date. Excel saves the house number 1-2-3 as 2001/2/3."""
    return (cell[:1].isascii() or cell.endswith("日")) and bool(_DATE.fullmatch(cell))
