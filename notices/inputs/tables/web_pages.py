"""Read the tables of an HTML or MHTML page, which billing systems often export as .xls."""

import email
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from notices.common import limits
from notices.common.decoding import encoding_of
from notices.inputs.tables.cells import STRUCK_OUT
from notices.inputs.tables.refusals import damaged, too_complex, too_wide
from notices.inputs.tables.spool import Spool

_NOT_SHOWN = ("script", "style", "rt", "rp")
_LINE_BREAKS = ("br", "p", "div", "li")
_STRUCK = ("s", "del", "strike")
_WITHOUT_END = ("br", "img", "input", "hr", "wbr", "meta", "link", "col")
_DISPLAY_NONE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_WHITE_SPACE = re.compile("[ \t\r\n\xa0]+")
_CHARACTERS_HELD = 2_000_000


def html_encoding(sample: bytes) -> str:
    """A page's encoding. What it declares is often wrong, so that counts only without evidence."""
    declared = re.search(rb"(?i)(?:charset|encoding)=\W?(?:x-|windows-)?(s\w+|31j|euc)", sample)
    if declared and sample.isascii():
        return "euc_jp" if declared[1].lower() == b"euc" else "cp932"
    return encoding_of(sample)


def read_mhtml(data: bytes, spool: Spool) -> None:
    """Add to `spool` a sheet for each page of a single-file web page."""
    message = email.message_from_bytes(data)
    for part in message.walk():
        if part.defects and part.is_multipart():
            raise damaged()
        page = part.get_payload(decode=True)
        if part.get_content_type() == "text/html" and isinstance(page, bytes):
            name = str(part.get("Content-Location", "")).rpartition("/")[2]
            read_html([page.decode(html_encoding(page[: 1 << 18]))], spool, name)


def read_html(blocks: Iterable[str], spool: Spool, name: str = "") -> None:
    """Add to `spool` one sheet with all a page's tables beneath each other, as Excel shows them."""
    parser = _TableParser(spool)
    for block in blocks:
        parser.feed(block)
        if len(parser.rawdata) > _CHARACTERS_HELD:
            raise too_complex()
    if parser.tables:
        raise damaged()
    if parser.line:
        spool.end_sheet(name)


@dataclass
class _Table:
    """A table that has begun, and the row of it that is being read."""

    hidden: bool
    section_hidden: bool = False
    declared_columns: int = 0
    spanned_until: dict[int, int] = field(default_factory=dict)
    """For a column, the last line that a cell above covers."""
    line: int = 0
    """0 between rows."""
    row_hidden: bool = False
    texts: dict[int, str] = field(default_factory=dict)
    column: int | None = None
    """None between cells."""
    next_column: int = 0
    marks: list[tuple[str, bool]] = field(default_factory=list)
    """The cell's open tags from the first that hides or strikes out, and whether each hides."""
    struck: set[int] = field(default_factory=set)
    """The row's columns that have struck-out text."""


class _TableParser(HTMLParser):
    """Gives a page's rows to a spool. End tags of rows and cells may be missing."""

    def __init__(self, spool: Spool) -> None:
        super().__init__()
        self._spool, self._skipping = spool, False
        self.tables: list[_Table] = []
        self.line = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        keys = {name: value or "" for name, value in attrs}
        hidden = "hidden" in keys or bool(_DISPLAY_NONE.search(keys.get("style", "")))
        self._skipping = tag in _NOT_SHOWN or (self._skipping and tag in ("font", "span"))
        if tag == "table":
            if len(self.tables) > limits.NESTING:
                raise too_complex()
            self.tables.append(_Table(hidden))
        elif self.tables:
            self._start_in_table(self.tables[-1], tag, keys, hidden)

    def _start_in_table(self, table: _Table, tag: str, keys: dict[str, str], hidden: bool) -> None:
        if tag in ("td", "th"):
            self._start_cell(table, keys, hidden)
        elif tag == "tr":
            self._start_row(table, hidden)
        elif tag in ("thead", "tbody", "tfoot"):
            table.section_hidden = hidden
        elif tag == "col":
            count = _span(keys, "span")
            self._spool.hide_columns(table.declared_columns, count if hidden else 0)
            table.declared_columns += count
        elif tag in _LINE_BREAKS:
            self.handle_data(" ")
        if table.column is not None and tag not in _WITHOUT_END:
            hides = hidden and tag not in ("td", "th")  # A hidden cell hides its column instead.
            if table.marks or hides or tag in _STRUCK or "line-through" in keys.get("style", ""):
                if len(table.marks) > limits.NESTING:
                    raise too_complex()
                table.marks.append((tag, hides))

    def _start_row(self, table: _Table, hidden: bool) -> None:
        self._end_row(table)
        self.line += 1
        table.line, table.row_hidden = self.line, hidden or table.section_hidden or table.hidden

    def _start_cell(self, table: _Table, keys: dict[str, str], hidden: bool) -> None:
        if not table.line:
            self._start_row(table, hidden=False)
        table.marks.clear()
        column = table.next_column
        while table.spanned_until.get(column, 0) >= table.line:
            column += 1
        if column > limits.TABLE_COLUMNS:
            raise too_wide()
        height, width = _span(keys, "rowspan"), _span(keys, "colspan")
        if height > 1:
            last = table.line + height - 1
            table.spanned_until |= dict.fromkeys(range(column, column + width), last)
        # Excel marks text that only runs on over empty cells with `mso-ignore:colspan`.
        runs_on = "mso-ignore:colspan" in keys.get("style", "")
        self._spool.merge(table.line, column, height, 1 if runs_on else width)
        if hidden:
            self._spool.hide_columns(column, width)
        table.texts[column], table.column, table.next_column = "", column, column + width

    def _end_row(self, table: _Table) -> None:
        texts = {at: _WHITE_SPACE.sub(" ", text).strip() for at, text in table.texts.items()}
        texts |= dict.fromkeys(table.struck, STRUCK_OUT)
        table.struck.clear()
        self._spool.add_row(table.line, texts, hidden=table.row_hidden)
        table.line, table.texts, table.column, table.next_column = 0, {}, None, 0

    def handle_endtag(self, tag: str) -> None:
        marks = self.tables[-1].marks if self.tables else []
        while marks and any(name == tag for name, _hides in marks):
            if marks.pop()[0] == tag:
                break
        if tag in _NOT_SHOWN or tag == "ruby":
            self._skipping = False
        elif not self.tables:
            return
        elif tag in ("td", "th"):
            self.tables[-1].column = None
        elif tag == "tr":
            self._end_row(self.tables[-1])
        elif tag == "table":
            self._end_row(self.tables.pop())
        elif tag in ("body", "html"):
            while self.tables:
                self._end_row(self.tables.pop())

    def handle_data(self, data: str) -> None:
        table = self.tables[-1] if self.tables else None
        if table and table.column is not None and not self._skipping:
            if table.marks and any(hides for _name, hides in table.marks):
                return
            if table.marks and data.strip():
                table.struck.add(table.column)
            table.texts[table.column] += data
            if len(table.texts[table.column]) > limits.ROW_CHARACTERS:
                raise too_wide()


def _span(keys: dict[str, str], name: str) -> int:
    """How many rows or columns an element covers, within the bounds that HTML sets."""
    digits = re.match(r"\s*([0-9]{1,5})", keys.get(name, ""))
    most = 65_534 if name == "rowspan" else 1_000
    return min(max(int(digits[1]), 1), most) if digits else 1
