"""Bytes to text, in the encodings that Japanese editors and Excel save."""

import codecs
import re
import unicodedata
from pathlib import Path

from notices.common import limits
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# EUC-JP read as CP932 turns into half-width kana and home-made characters.
_UNLIKELY = re.compile("[\uff61-\uff9f\ue000-\uf8ff\x80]")
_JAPANESE = re.compile("[\u3000-\u9fff\uff01-\uff5e]")


def fold(text: str) -> str:
    """The form in which keys and names are compared. Never for text that is printed."""
    return unicodedata.normalize("NFKC", text).casefold().strip()


def read_text(path: Path) -> str:
    """A file's text, whatever its encoding and line ends. Raises `InputError` if it is unusable."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise unopenable(path, error) from None
    if len(data) > limits.FILE_BYTES:
        message = _("The file is over {limit:,} bytes. Make it smaller.", limit=limits.FILE_BYTES)
        raise InputError(Problem(Place(str(path)), message))
    try:
        return re.sub(r"\r\n?", "\n", data.decode(encoding_of(data)))
    except UnicodeDecodeError as error:
        raise undecodable(Place(str(path), data.count(b"\n", 0, error.start) + 1)) from None


def unopenable(path: Path, error: OSError) -> InputError:
    """The error to raise for a file that cannot be opened."""
    message = _(
        "The file cannot be opened ({reason}). Check its name, and close it in other programs.",
        reason=error.strerror,
    )
    return InputError(Problem(Place(str(path)), message))


def undecodable(place: Place) -> InputError:
    """The error to raise for bytes that are in none of the known encodings."""
    message = _("This is not UTF-8, UTF-16, CP932 or EUC-JP text. Save the file again as UTF-8.")
    return InputError(Problem(place, message))


def encoding_of(data: bytes) -> str:
    """The likeliest encoding of a file, given its bytes or the first of them."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) * 20 > len(data):
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    # Damaged UTF-8 must fail as UTF-8, not pass as nonsense in another encoding.
    as_utf8 = data.decode("utf-8", "replace")
    if len(_JAPANESE.findall(as_utf8)) >= 2 * as_utf8.count("\ufffd"):
        return "utf-8"

    def oddness(encoding: str) -> tuple[int, int]:
        text = data.decode(encoding, "replace")
        return text.rstrip("\ufffd").count("\ufffd"), len(_UNLIKELY.findall(text))

    return min("cp932", "euc_jp", "euc_jis_2004", key=oddness)
