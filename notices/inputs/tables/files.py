"""Tell from a file's contents what kind of table it holds, whatever its name says."""

import errno
import re
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from notices.common import limits
from notices.common.decoding import undecodable, unopenable
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError
from notices.inputs.tables import refusals
from notices.inputs.tables.delimited import delimited_sheet
from notices.inputs.tables.ods import read_ods
from notices.inputs.tables.sheets import Sheet
from notices.inputs.tables.spool import Spool
from notices.inputs.tables.web_pages import html_encoding, read_html, read_mhtml
from notices.inputs.tables.xlsx import blocks_of, read_xlsx
from notices.inputs.tables.xml_2003 import read_xml_2003

_SAMPLE_BYTES = 1 << 18
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_FILES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"7z\xbc\xaf", b"{\\rtf")
_MHTML = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?MIME-Version:", re.IGNORECASE)
_XML_2003 = re.compile(r"<(\w+:)?Workbook\b")
_HTML = re.compile(r"<(!doctype html|html|head|meta|body|style|table)[\s>]", re.IGNORECASE)


def sheets_in(path: Path) -> list[Sheet]:
    """The sheets of a workbook, or the one table of a text file. Raises `InputError`."""
    try:
        with path.open("rb") as file:
            sample = file.read(_SAMPLE_BYTES)
    except OSError as error:
        raise unopenable(path, error) from None
    try:
        return _sheets(path, sample)
    except UnreadableError as error:
        raise InputError(Problem(Place(str(path)), str(error))) from None


def _sheets(path: Path, sample: bytes) -> list[Sheet]:
    if path.stat().st_size > limits.TABLE_BYTES:
        raise refusals.too_many_bytes(limits.TABLE_BYTES)
    if sample.startswith(_OTHER_FILES):
        raise refusals.not_a_table()
    start = sample.decode(html_encoding(sample), "replace").lstrip()
    if not (sample.startswith((_ZIP, _XLS)) or _is_markup(start) or _MHTML.match(start)):
        return [delimited_sheet(path, sample)]
    spool = Spool()
    try:
        _read_workbook(path, sample, start, spool)
    except UnreadableError:
        raise
    except (BadZipFile, EOFError, LookupError, NotImplementedError, ValueError, zlib.error):
        raise refusals.damaged() from None
    except OSError as error:
        if error.errno == errno.EINVAL:  # A damaged archive points before its own start.
            raise refusals.damaged() from None
        raise
    if not spool.sheets:
        raise UnreadableError(
            _("The file has no table of its own. Open it in Excel, and save it as xlsx or CSV.")
        )
    return spool.sheets


def _is_markup(start: str) -> bool:
    """Whether a text begins as XML or HTML does. A CSV's title may begin with < too."""
    return start.startswith("<") and bool(
        start.startswith("<?xml") or _XML_2003.search(start) or _HTML.search(start)
    )


def _read_workbook(path: Path, sample: bytes, start: str, spool: Spool) -> None:
    if sample.startswith(_ZIP):
        with ZipFile(path) as archive:
            _read_archive(archive, spool)
    elif sample.startswith(_XLS):
        from notices.inputs.tables.xls import read_xls  # Few runs need to import its library.

        read_xls(_whole(path), spool)
    elif not start.startswith("<"):
        read_mhtml(_whole(path), spool)
    elif _XML_2003.search(start):
        read_xml_2003(map(str.encode, _text_blocks(path, sample)), spool)
    else:
        read_html(_text_blocks(path, sample), spool)


def _whole(path: Path) -> bytes:
    if path.stat().st_size > limits.WHOLE_WORKBOOK_BYTES:
        raise refusals.too_many_bytes(limits.WHOLE_WORKBOOK_BYTES)
    return path.read_bytes()


def _text_blocks(path: Path, sample: bytes) -> Iterator[str]:
    with path.open(encoding=html_encoding(sample)) as file:
        try:
            yield file.read(1 << 16).lstrip()  # XML allows nothing before its declaration.
            yield from iter(partial(file.read, 1 << 16), "")
        except UnicodeError:
            raise undecodable(Place(str(path))) from None


def _read_archive(archive: ZipFile, spool: Spool) -> None:
    members = archive.infolist()
    names = {each.filename.replace("\\", "/").lower() for each in members}
    if "xl/workbook.bin" in names:
        raise UnreadableError(_("A binary workbook (xlsb) cannot be read. Save it as xlsx or CSV."))
    is_ods = "mimetype" in names and b"spreadsheet" in next(blocks_of(archive, "mimetype"), b"")
    if not is_ods and not any(name.startswith("xl/") for name in names):
        raise refusals.not_a_table()
    unpacked = sum(each.file_size for each in members)
    packed = sum(each.compress_size for each in members)
    if unpacked > min(limits.TABLE_BYTES, limits.PACKING_RATIO * packed + 10_000_000):
        raise refusals.too_complex()
    if any(each.flag_bits & 1 for each in members) or (is_ods and _is_encrypted_ods(archive)):
        raise refusals.locked()
    if is_ods:
        read_ods(blocks_of(archive, "content.xml"), spool)
    else:
        read_xlsx(archive, spool)


def _is_encrypted_ods(archive: ZipFile) -> bool:
    manifest = "META-INF/manifest.xml"
    return manifest in archive.namelist() and any(
        b"encryption-data" in block for block in blocks_of(archive, manifest)
    )
