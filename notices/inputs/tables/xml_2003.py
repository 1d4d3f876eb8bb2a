"""Read Excel 2003's XML spreadsheets, which billing systems often export as .xls."""

from collections.abc import Iterable

from notices.inputs.tables.cells import NO_VALUE
from notices.inputs.tables.number_formats import DATE, formatted_text, number_text
from notices.inputs.tables.spool import Spool
from notices.inputs.tables.xml_elements import Element, attributes, elements


def read_xml_2003(utf8: Iterable[bytes], spool: Spool) -> None:
    """Add a workbook's sheets to `spool`."""
    formats: dict[str, str] = {}
    line = column = 0
    hidden = False
    for name, element in elements(
        utf8, "Style", "Column", "Row", "Visible", "Worksheet", encoding="utf-8"
    ):
        keys = attributes(element)
        more = int(keys.get("Span", 0))
        if name == "Row":
            line = int(keys.get("Index", line + 1))
            texts = _texts(element, line, formats, spool)
            spool.add_row(line, texts, hidden=keys.get("Hidden") == "1")
            line += more
        elif name == "Column":
            column = int(keys.get("Index", column + 1))
            spool.hide_columns(column - 1, 1 + more if keys.get("Hidden") == "1" else 0)
            column += more
        elif name == "Style":
            formats[keys["ID"]] = _format(element) or formats.get(keys.get("Parent", ""), "")
        elif name == "Visible":
            hidden = hidden or "Hidden" in (element.text or "")
        else:
            spool.end_sheet(keys.get("Name", ""), hidden=hidden)
            line, column, hidden = 0, 0, False


def _format(style: Element) -> str:
    """A style's number format. Of those that have names, only the dates matter."""
    element = style.find("{*}NumberFormat")
    code = "" if element is None else attributes(element).get("Format", "")
    if code.endswith((" Date", " Time")):
        return DATE
    return code if any(each in code for each in ("0", "yy", "@", ";", '"')) else ""


def _texts(row: Element, line: int, formats: dict[str, str], spool: Spool) -> dict[int, str]:
    """A row's texts by column. Its merged cells are noted in `spool`."""
    texts = {}
    column = 0
    for cell in row.iterchildren("{*}Cell"):
        keys = attributes(cell)
        column = int(keys.get("Index", column + 1))
        if column < 1:
            raise ValueError(column)
        data = cell.find("{*}Data")
        if data is not None:
            texts[column - 1] = _text(data, formats.get(keys.get("StyleID", ""), ""))
        is_text = data is not None and attributes(data).get("Type") == "String"
        if "Formula" in keys and not is_text and not texts.get(column - 1):
            texts[column - 1] = NO_VALUE
        across = int(keys.get("MergeAcross", 0))
        spool.merge(line, column - 1, 1 + int(keys.get("MergeDown", 0)), 1 + across)
        column += max(across, 0)
    return texts


def _text(data: Element, code: str) -> str:
    text, kind = "".join(data.itertext()), attributes(data).get("Type")
    if kind == "DateTime":
        return text[:10].replace("-", "/")
    if kind == "String":
        return formatted_text(text, code)
    try:
        return number_text(text, code) if kind == "Number" else text
    except ValueError:  # Exporters call a blank, or any text, a number.
        return text
