"""The named sentences that customers read, and the `{placeholders}` in them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import yaml

from notices.common.decoding import fold
from notices.common.resources import WORDING

_WITHOUT_A_MONTH = ("site_", "withdrawal")
"""How the names begin of sentences that stand on pages of no one month."""
_IN_JAPANESE = {"会社名": "company", "検針月": "month"}
# Jinja's own brackets are ordinary text. A Japanese keyboard gives full-width braces.
_BRACES = re.compile(r"\{\{.*?\}\}|\{%.*?%\}|[{｛](?P<name>[^{}｛｝]*)[}｝]|(?P<stray>[{}｛｝])")


class Placeholder(NamedTuple):
    """A place in a sentence for the value of this name."""

    name: str


@cache
def built_in_sentences() -> dict[str, str]:
    """The product's own sentences, by name."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    sentences: dict[str, str] = yaml.load(WORDING.read_text("utf-8"), loader)
    return sentences


def pieces(sentence: str) -> Iterator[str | Placeholder]:
    """A sentence's text and its placeholders, in order."""
    done = 0
    for found in _BRACES.finditer(sentence):
        if found["name"] is not None:
            yield sentence[done : found.start()]
            name = fold(found["name"])
            yield Placeholder(_IN_JAPANESE.get(name, name))
            done = found.end()
    yield sentence[done:]


def placeholders_in(sentence: str) -> list[str]:
    """The names of a sentence's placeholders, once each."""
    names = (piece.name for piece in pieces(sentence) if isinstance(piece, Placeholder))
    return list(dict.fromkeys(names))


def placeholders_for(name: str) -> list[str]:
    """The placeholders that a company's own sentence of this name may have."""
    common = ["company"] if name.startswith(_WITHOUT_A_MONTH) else ["company", "month"]
    return list(dict.fromkeys(placeholders_in(built_in_sentences()[name]) + common))


def has_stray_brace(sentence: str) -> bool:
    """Whether a brace lacks its partner, so that a placeholder would be printed as it is."""
    return any(found["stray"] for found in _BRACES.finditer(sentence))
