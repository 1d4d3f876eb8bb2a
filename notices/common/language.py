"""The language of messages and help. English is the source; Japanese comes from a catalogue."""

import locale
import os
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "ja")
DESK = "ja-desk"
"""Japanese, in which a message that names a key or a command has the desk's words instead."""
CATALOGUES = Path(__file__).parent.with_name("locales")

_language = "en"


def use_language(language: str) -> None:
    """Give this process's messages in one of `LANGUAGES`, or in `DESK`, from here on."""
    global _language
    _language = language


def current_language() -> str:
    """The language in which messages are being given."""
    return _language


def system_language() -> str:
    """The language that the user's locale asks for: Japanese, or else English."""
    variables = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    # Windows sets none of them, and calls its locale "Japanese_Japan".
    name = next(filter(None, variables), None) or locale.setlocale(locale.LC_CTYPE)
    return "ja" if name.lower().startswith("ja") else "en"


def translate(message: str) -> str:
    """The message in the current language, with its `{names}` left unfilled."""
    return message if _language == "en" else _catalogue(_language).get(message, message)


def _(message: str, /, **values: object) -> str:
    """Translate a message and fill in its `{names}`."""
    return translate(message).format(**values)


@cache
def _catalogue(language: str) -> dict[str, str]:
    # The .po is read directly, so there is no compiled copy to go stale.
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{language}.po").open("rb") as file:
        own = {str(entry.id): str(entry.string) for entry in read_po(file) if entry.string}
    return _catalogue("ja") | own if language == DESK else own
