"""An estate's ID, which names its file and is part of its public address."""

import re
import unicodedata
from hashlib import sha256

from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.editing.importing.headings import plain

_ID = re.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,49}")
_WINDOWS_DEVICE = re.compile("con|prn|aux|nul|(com|lpt)[0-9]", re.IGNORECASE)


def read_id(text: str) -> str:
    """An ID in half-width characters. Raises `UnreadableError` if it cannot be one."""
    tariff_id = unicodedata.normalize("NFKC", text)
    if not _ID.fullmatch(tariff_id):
        raise UnreadableError(
            _(
                "`{text}` cannot be part of an address. Use up to 50 letters, digits and `-`.",
                text=text[:60],
            )
        )
    if _WINDOWS_DEVICE.fullmatch(tariff_id):
        raise UnreadableError(
            _("Windows cannot have a file named `{text}`. Choose another ID.", text=text)
        )
    return tariff_id


def made_id(name: str, area: str) -> str:
    """An ID that depends on the name and the area alone, so that sorting the rows keeps it."""
    return "estate-" + sha256(f"{plain(name)}\n{plain(area)}".encode()).hexdigest()[:8]
