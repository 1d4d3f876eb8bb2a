"""The stencils that a process has cut, and which documents can do with one."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from html import unescape
from typing import Any

from notices.common.problems import InputError
from notices.pdf.shared_layout import placeholders
from notices.pdf.shared_layout.layouts import Impression, Stencil
from notices.pdf.shared_layout.positions import UnfitError
from notices.pdf.text import fonts
from notices.pdf.text.measuring import TextMeasurer
from notices.pdf.typesetter import parsed
from notices.render.branding import Branding

_KEPT = 48
_COPYING_STYLES = re.compile(
    r"(?i)content\s*\(|\bcontents\b|target-text|aria-|ellipsis|line-clamp|max-lines|\brtl\b"
)
"""These draw a text a second time, or other than as it stands."""
_OWN_DRAWING = re.compile(r"(?i)<(svg|style)\b")
_STYLE_ATTRIBUTE = re.compile(r"(?i)\bstyle\s*=[^>]*")


class StencilBox:
    def __init__(
        self, branding: Branding, stylesheet: str, typeset: Callable[[str], tuple[Any, bytes]]
    ) -> None:
        """`typeset` gives a page's WeasyPrint document and its PDF."""
        self._branding, self._typeset = branding, typeset
        self._measurers = [
            TextMeasurer(fonts.font_stack(branding, bold=bold)[:1]) for bold in (False, True)
        ]
        self._is_plain = cache(self._check_plain)
        self._stencil = lru_cache(_KEPT)(self._cut)
        self._usable = (
            not _COPYING_STYLES.search(stylesheet)
            and all(map(self._is_plain, "0123456789"))
            and all(len(set(map(each.width, "0123456789"))) == 1 for each in self._measurers)
        )

    def impression(self, html: str) -> Impression | None:
        """None where it needs a layout of its own. Neither depends on what was printed before."""
        if not self._usable or not all(map(self._is_plain, set(unescape(html)) - {"\n"})):
            return None
        pattern, values = placeholders.parted(html)
        try:
            return stencil.fill(values) if (stencil := self._stencil(pattern)) else None
        except UnfitError:
            return None

    def _cut(self, pattern: str) -> Stencil | None:
        own_styles = "".join(_STYLE_ATTRIBUTE.findall(pattern))
        if _OWN_DRAWING.search(pattern) or _COPYING_STYLES.search(own_styles):
            return None
        try:
            document, pdf = self._typeset(placeholders.zeroed(pattern))
            numbered = parsed(placeholders.numbered(pattern))
            return Stencil.cut(self._branding, self._measurers, document, pdf, numbered)
        except (UnfitError, InputError):  # The document's own layout will tell what is wrong.
            return None

    def _check_plain(self, character: str) -> bool:
        """One glyph of the main font, set from left to right whatever stands beside it."""
        return (
            unicodedata.category(character)[0] not in "CM"
            and unicodedata.bidirectional(character) not in ("R", "AL", "AN", "B")
            and character != "\N{LINE SEPARATOR}"
            and all(each.stack[0].glyph(character) for each in self._measurers)
        )
