"""The language of messages and help. English is the source; Japanese comes from a catalogue."""

import locale
import os
import re
from datetime import date
from functools import cache
from pathlib import Path

from notices.engine.amounts import Amount
from notices.engine.months import Month, Period

LANGUAGES = ("en", "ja")
DESK = "ja-desk"
"""Japanese, in which a message that names a key or a command has the desk's words instead."""
CATALOGUES = Path(__file__).parent.with_name("locales")

_NEEDLESS_SPACE = re.compile(r"(?<=[^\x00-\x7f]) (?=[{「])|(?<=[}」]) (?=[^\x00-\x7f])")
"""It sets 2024-08 or a key apart from the Japanese around it, which 2024年8月 does not need."""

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
    """Translate a message and fill in its `{names}`.

    A caller may pass more values than the message has, such as a `label`, for the desk's version.
    """
    if _language == DESK:
        values = {name: _in_japanese(value) for name, value in values.items()}
    return translate(message).format(**values)


def _in_japanese(value: object) -> object:
    match value:
        case Amount():
            return f"{value.decimal():,f}".replace("-", "\N{MINUS SIGN}")
        case Month():
            return f"{value.year}年{value.number}月"
        case Period():
            return "～".join(str(_in_japanese(m)) for m in sorted({value.first, value.last}))
        case date():
            return f"{value.year}年{value.month}月{value.day}日"
        case list() | tuple():
            return "、".join(str(_in_japanese(each)) for each in value)
    return value


@cache
def _catalogue(language: str) -> dict[str, str]:
    # The .po is read directly, so there is no compiled copy to go stale.
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{language}.po").open("rb") as file:
        own = {str(entry.id): str(entry.string) for entry in read_po(file) if entry.string}
    if language != DESK:
        return own
    return {message: _as_prose(text) for message, text in (_catalogue("ja") | own).items()}


def _as_prose(text: str) -> str:
    """A translation with 「」 for its backticks. What is filled in later stays as it was typed."""
    return _NEEDLESS_SPACE.sub("", re.sub("`([^`]*)`", r"「\1」", text))
