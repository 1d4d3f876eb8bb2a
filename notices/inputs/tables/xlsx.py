"""Read xlsx and xlsm workbooks.

The libraries either hold a sheet's whole rectangle in memory, or do not say what is hidden,
merged or not yet calculated.
"""

import posixpath
import re
from array import array
from collections.abc import Iterator
from functools import lru_cache, partial
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZipFile

from notices.common import limits
from notices.inputs.tables.cells import NO_VALUE
from notices.inputs.tables.number_formats import built_in_format, formatted_text, number_text
from notices.inputs.tables.refusals import too_complex, too_wide
from notices.inputs.tables.spool import Spool
from notices.inputs.tables.xml_elements import Element, attributes, elements, local_name

_TRUE = ("1", "true")
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_RANGE = re.compile(r"([A-Z]+)(\d+):([A-Z]+)(\d+)")


def blocks_of(archive: ZipFile, name: str) -> Iterator[bytes]:
    """A member of a zip file, in blocks."""
    with archive.open(name) as member:
        yield from iter(partial(member.read, 1 << 16), b"")


def read_xlsx(archive: ZipFile, spool: Spool) -> None:
    """Add a workbook's sheets to `spool`."""
    with TemporaryFile() as strings:
        _Workbook(archive, _SharedStrings(strings)).read(spool)


class _SharedStrings:
    """A workbook's texts by number. They are kept on disk, as a list has millions."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._ends = file, array("L", [0])

    def add(self, text: str) -> None:
        if len(self._ends) > limits.WORKBOOK_CELLS // 5:
            raise too_complex()
        self._ends.append(self._ends[-1] + self._file.write(text.encode()))

    def __getitem__(self, number: int) -> str:
        start = self._file.seek(self._ends[number])
        return self._file.read(self._ends[number + 1] - start).decode()


class _Workbook:
    """The parts of an xlsx file that its cells refer to."""

    def __init__(self, archive: ZipFile, strings: _SharedStrings) -> None:
        self._archive, self._strings = archive, strings
        self._members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        self._formats: dict[str, str] = {}
        self._from_1904 = self._uncalculated = False

    def _elements(self, part: str, *names: str) -> Iterator[tuple[str, Element]]:
        return elements(blocks_of(self._archive, self._members[part.lower()]), *names)

    def read(self, spool: Spool) -> None:
        parts = {}
        for _name, link in self._elements("xl/_rels/workbook.xml.rels", "Relationship"):
            part = posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[1:]
            kind = link.get("Type", "").rpartition("/")[2]
            if kind == "worksheet":
                parts[link.get("Id")] = part
            elif kind == "styles":
                self._read_formats(part)
            elif kind == "sharedStrings" and part.lower() in self._members:
                for _name, item in self._elements(part, "si"):
                    self._strings.add(_text_of(item))
        for sheet in self._listed_sheets():
            if sheet["id"] in parts:  # A chart has a sheet too.
                self._read_sheet(parts.pop(sheet["id"]), spool)
                spool.end_sheet(sheet["name"], hidden=sheet.get("state", "visible") != "visible")

    def _listed_sheets(self) -> list[dict[str, str]]:
        sheets = []
        for name, element in self._elements("xl/workbook.xml", "sheet", "workbookPr", "calcPr"):
            if name == "sheet":
                sheets.append(attributes(element))
            self._from_1904 |= element.get("date1904") in _TRUE
            self._uncalculated |= element.get("fullCalcOnLoad") in _TRUE
        return sheets

    def _read_formats(self, part: str) -> None:
        own = {}
        for name, element in self._elements(part, "numFmt", "xf"):
            number = int(element.get("numFmtId", 0))
            parent = local_name(element.getparent().tag)
            if parent == "numFmts":
                own[number] = element.get("formatCode", "")
            elif name == "xf" and parent == "cellXfs":
                self._formats[str(len(self._formats))] = own.get(number, built_in_format(number))

    def _read_sheet(self, part: str, spool: Spool) -> None:
        line = 0
        # Links are asked for only so that a long run of them is dropped from memory.
        for name, element in self._elements(part, "row", "col", "mergeCell", "hyperlink"):
            if name == "row":
                line = int(element.get("r", line + 1))
                spool.add_row(line, self._texts(element), hidden=_is_hidden(element, "ht"))
            elif name == "col" and _is_hidden(element, "width"):
                first, last = int(element.get("min", 1)), int(element.get("max", 1))
                spool.hide_columns(first - 1, last - first + 1)
            elif name == "mergeCell":
                _merge(element.get("ref", ""), spool)

    def _texts(self, row: Element) -> dict[int, str]:
        texts = {}
        column, characters = -1, 0
        for cell in row:
            reference = cell.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            if len(cell):
                texts[column] = self._text(cell)
                characters += len(texts[column])
                if characters > limits.ROW_CHARACTERS:  # Each cell may repeat one long text.
                    raise too_wide()
        return texts

    def _text(self, cell: Element) -> str:
        kind = cell.get("t", "n")
        code = self._formats.get(cell.get("s", "0"), "")
        value, has_formula = None, False
        for child in cell:
            name = local_name(child.tag)
            if name == "v":
                value = child.text or ""
            elif name == "is":
                return formatted_text(_text_of(child), code)
            elif name == "f":
                has_formula = True
        if has_formula and not self._is_result(value, kind):
            return NO_VALUE
        if not value:
            return ""
        if kind == "s":
            return formatted_text(self._strings[int(value)], code)
        if kind == "n":
            return number_text(value, code, from_1904=self._from_1904)
        if kind == "b":
            return "TRUE" if value in _TRUE else "FALSE"
        return value if kind == "e" else formatted_text(_unescaped(value), code)

    def _is_result(self, value: str | None, kind: str) -> bool:
        """Whether a formula's value was calculated. A program that cannot do so writes 0."""
        if value is None or (value == "0" and kind == "n" and self._uncalculated):
            return False
        return bool(value) or kind == "str"


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or element.get(size) in ("0", "0.0")


def _merge(reference: str, spool: Spool) -> None:
    match = _RANGE.fullmatch(reference)
    if match:
        top, left = int(match[2]), _column(match[1])
        spool.merge(top, left, int(match[4]) - top + 1, _column(match[3]) - left + 1)


@lru_cache(maxsize=1 << 10)
def _column(letters: str) -> int:
    """The index of a column: 0 for A."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum(26**power * (ord(each) - 64) for power, each in enumerate(letters[::-1])) - 1


def _text_of(item: Element) -> str:
    """A string's text, without the reading (ふりがな) that Excel keeps beside it."""
    text = ""
    for child in item:
        name = local_name(child.tag)
        if name == "t":
            text += child.text or ""
        elif name == "r":
            text += child.findtext("{*}t", "")
    return _unescaped(text)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
