"""CSV that Excel opens rightly, and in which no text can run as a formula."""

import csv
from codecs import BOM_UTF8
from collections.abc import Iterable
from io import StringIO

_FORMULA = tuple("=+-@＝＋－＠")


def csv_heading(*columns: str) -> bytes:
    """A file's first line, with the byte-order mark by which Excel knows UTF-8."""
    return BOM_UTF8 + csv_lines([columns])


def csv_lines(rows: Iterable[Iterable[object]]) -> bytes:
    """Rows as UTF-8. Text that Excel would run as a formula gets an apostrophe before it."""
    text = StringIO()
    csv.writer(text).writerows(
        [f"'{c}" if isinstance(c, str) and c.lstrip().startswith(_FORMULA) else c for c in row]
        for row in rows
    )
    return text.getvalue().encode()
