"""Read CSV and its relatives as a stream."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import IO

from notices.common import limits
from notices.common.decoding import encoding_of, undecodable
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError
from notices.inputs.tables.refusals import too_many_rows, too_wide
from notices.inputs.tables.sheets import Row, Sheet

_END_OF_FILE = "\x1a"
"""MS-DOS's mark, which old billing systems still write."""


def delimited_sheet(path: Path, sample: bytes) -> Sheet:
    """The table in a text file, given its first bytes."""
    with path.open("rb") as file:
        lines = sum(block.count(b"\n") for block in iter(partial(file.read, 1 << 20), b""))
    encoding = encoding_of(sample)
    # In UTF-16 that byte is also half of some characters, such as 上.
    if lines > limits.TABLE_ROWS * (2 if encoding.startswith("utf-16") else 1):
        raise too_many_rows()
    delimiter = _delimiter(sample.decode(encoding, "replace"))
    return Sheet("", partial(_rows, path, encoding, delimiter), delimited=True)


def _delimiter(sample: str) -> str:
    """The character that stands on the most lines, outside quotes; then the most frequent."""
    text = re.sub('"[^"]*"', "", sample)
    lines = text.splitlines()[:200]
    return max(",\t;|", key=lambda each: (sum(each in line for line in lines), text.count(each)))


def _rows(path: Path, encoding: str, delimiter: str) -> Iterator[Row]:
    line = 1
    with path.open(encoding=encoding, newline="") as file:
        try:
            for cells, lines in _records(file, delimiter):
                if len(cells) > limits.TABLE_COLUMNS and "".join(cells[limits.TABLE_COLUMNS :]):
                    raise too_wide()
                if line > limits.TABLE_ROWS:
                    raise too_many_rows()
                del cells[limits.TABLE_COLUMNS :]
                yield line, cells
                line += lines
        except UnicodeError:
            raise undecodable(Place(str(path), _first_damaged_line(path, encoding))) from None
        except csv.Error:
            message = _('A quotation mark (") in this row has no partner. Add or remove one.')
            raise InputError(Problem(Place(str(path), line), message)) from None
        except UnreadableError as error:
            raise InputError(Problem(Place(str(path), line), str(error))) from None


def _records(file: IO[str], delimiter: str) -> Iterator[tuple[list[str], int]]:
    """Each record's cells, and how many lines it takes."""
    record: list[str] = []

    def lines() -> Iterator[str]:
        characters = 0
        for text in iter(partial(file.readline, limits.ROW_CHARACTERS + 1), ""):
            characters = len(text) + (characters if record else 0)
            if characters > limits.ROW_CHARACTERS:
                raise csv.Error if record else too_wide()
            record.append(text.replace(_END_OF_FILE, ""))
            yield record[-1]

    parse = partial(csv.reader, delimiter=delimiter, strict=True, skipinitialspace=True)
    source = lines()
    reader = parse(source)
    while True:
        try:
            cells = next(reader, None)
        except csv.Error:  # Perhaps only a space after a closing quote.
            while "".join(record).count('"') % 2 and next(source, None):
                pass
            cells = next(parse([_without_padding("".join(record), delimiter)]))
        if cells is None:
            return
        yield cells, len(record)
        record.clear()


def _without_padding(record: str, delimiter: str) -> str:
    """A record without the spaces round its quoted cells."""
    spaces = "[ \u3000]*+" if delimiter == "\t" else "[ \u3000\t]*+"
    quoted = '"(?:[^"]|"")*+"'
    return re.sub(f"(^|[{delimiter}]){spaces}({quoted}){spaces}", r"\1\2", record)


def _first_damaged_line(path: Path, encoding: str) -> int:
    with path.open(encoding=encoding, errors="replace") as file:
        lines = iter(partial(file.readline, limits.ROW_CHARACTERS), "")
        return next((number for number, line in enumerate(lines, 1) if "\ufffd" in line), 1)
