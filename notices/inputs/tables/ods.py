"""Read OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from collections.abc import Iterable

from notices.common import limits
from notices.inputs.tables.cells import NO_VALUE
from notices.inputs.tables.number_formats import PLACE_WORD, number_text
from notices.inputs.tables.refusals import too_many_rows, too_wide
from notices.inputs.tables.spool import Spool
from notices.inputs.tables.xml_elements import Element, attributes, elements, local_name

_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_ods(content: Iterable[bytes], spool: Spool) -> None:
    """Add to `spool` the sheets in a spreadsheet's content.xml."""
    hidden_styles = set()
    line, column = 1, 0
    for name, element in elements(
        content, "table-properties", "table-column", "table-row", "table"
    ):
        keys = attributes(element)
        hidden = keys.get("visibility", "visible") != "visible"
        if name == "table-row":
            count = int(keys.get("number-rows-repeated", 1))
            texts = _texts(element, line, spool)
            if texts and count > limits.TABLE_ROWS:
                raise too_many_rows()
            for each in range(line, line + count) if texts else ():
                spool.add_row(each, texts, hidden=hidden)
            line += count
        elif name == "table-column":
            count = int(keys.get("number-columns-repeated", 1))
            spool.hide_columns(column, count if hidden else 0)
            column += count
        elif name == "table":
            spool.end_sheet(keys.get("name", ""), hidden=keys.get("style-name") in hidden_styles)
            line, column = 1, 0
        elif keys.get("display") == "false":
            hidden_styles.add(attributes(element.getparent())["name"])


def _texts(row: Element, line: int, spool: Spool) -> dict[int, str]:
    """A row's texts by column. Its merged cells are noted in `spool`."""
    texts: dict[int, str] = {}
    column = 0
    for cell in row:
        keys = attributes(cell)
        count = int(keys.get("number-columns-repeated", 1))
        text = _text(cell, keys)
        if text.strip():
            if len(texts) + count > limits.TABLE_COLUMNS:
                raise too_wide()
            texts |= dict.fromkeys(range(column, column + count), text)
        height, width = (int(keys.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        spool.merge(line, column, height, width)
        column += count
    return texts


def _text(cell: Element, keys: dict[str, str]) -> str:
    paragraphs = [_words(each) for each in cell.iterchildren("{*}p")]
    shown = "\n".join(paragraphs)
    if "date-value" in keys:
        return keys["date-value"][:10].replace("-", "/")
    if "value" in keys and keys.get("value-type") != "error":
        number = number_text(keys["value"])
        if "." in number:
            return shown if shown.rstrip("0") == number else number
        is_code = re.fullmatch(r"[^.,]*\d", shown) or PLACE_WORD.search(shown)
        digits = re.sub(r"\D", "", shown).lstrip("0")
        return shown if is_code and digits == number else number
    if "formula" in keys and not paragraphs and "string-value" not in keys:
        return NO_VALUE
    return shown or keys.get("string-value", "")


def _words(element: Element) -> str:
    text: str = element.text or ""
    for child in element:
        name = local_name(child.tag)
        if name != "ruby-text":
            text += _SPACES.get(name) or _words(child)
        text += child.tail or ""
    return text
