"""Read the binary workbooks of Excel 97 to 2003."""

import io
import struct

import xlrd
from xlrd.compdoc import CompDocError

from notices.inputs.tables.number_formats import built_in_format, formatted_text, number_text
from notices.inputs.tables.refusals import damaged, locked, not_a_table
from notices.inputs.tables.spool import Spool

_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")
"""An xlsx with a password is stored under this name, in the container that xls uses."""


def read_xls(data: bytes, spool: Spool) -> None:
    """Add a workbook's sheets to `spool`."""
    try:
        with xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,  # Some exporters' containers overlap harmlessly.
        ) as book:
            for number in range(book.nsheets):
                _read_sheet(book, book.sheet_by_index(number), spool)
                book.unload_sheet(number)
    except (xlrd.XLRDError, CompDocError, struct.error, AssertionError, TypeError) as error:
        if "encrypted" in str(error) or _ENCRYPTED_XLSX in data:
            raise locked() from None
        raise (not_a_table() if "Can't find workbook" in str(error) else damaged()) from None


def _read_sheet(book: xlrd.Book, sheet: xlrd.sheet.Sheet, spool: Spool) -> None:
    for row in range(sheet.nrows):
        texts = {
            column: _text(book, sheet.cell(row, column))
            for column, kind in enumerate(sheet.row_types(row))
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
        }
        settings = sheet.rowinfo_map.get(row)
        spool.add_row(row + 1, texts, hidden=bool(settings and settings.hidden))
    for column, settings in sheet.colinfo_map.items():
        if settings.hidden or not settings.width:
            spool.hide_columns(column, 1)
    for top, below, left, beyond in sheet.merged_cells:
        spool.merge(top + 1, left, below - top, beyond - left)
    spool.end_sheet(sheet.name, hidden=bool(sheet.visibility))


def _text(book: xlrd.Book, cell: xlrd.sheet.Cell) -> str:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    number = book.xf_list[cell.xf_index].format_key
    own = book.format_map.get(number)
    code = built_in_format(number) or (own and own.format_str) or ""
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return formatted_text(str(cell.value), code)
    return number_text(str(cell.value), code, from_1904=bool(book.datemode))
