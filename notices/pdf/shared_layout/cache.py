"""Keep the shared layouts made so far, and tell which documents can use one."""

import re
import unicodedata
from functools import cache, lru_cache
from html import unescape

from notices.pdf.errors import PdfError
from notices.pdf.full_layout import full_layout
from notices.pdf.settings import PdfSettings
from notices.pdf.shared_layout import placeholders
from notices.pdf.shared_layout.layouts import FilledLayout, SharedLayout
from notices.pdf.shared_layout.positions import CannotShareError
from notices.pdf.text import fonts
from notices.pdf.text.measuring import TextMeasurer

_LAYOUTS_KEPT = 48
_COPYING_STYLES = re.compile(
    r"(?i)content\s*\(|\bcontents\b|target-text|aria-|ellipsis|line-clamp|max-lines|\brtl\b"
)
"""These draw a text a second time, or other than as it stands."""
_SVG_OR_STYLE = re.compile(r"(?i)<(svg|style)\b")
_SHAREABLE_SVG = re.compile(
    rf'<svg [^>]*>\s*<title>[^<]*</title>(\s*<path [^<>]*d="{placeholders.PATH}"/>)*\s*</svg>'
)
_STYLE_ATTRIBUTE = re.compile(r"(?i)\bstyle\s*=[^>]*")


class LayoutCache:
    """The shared layouts for one stylesheet and one set of fonts, each made when first needed."""

    def __init__(self, settings: PdfSettings, stylesheet: str) -> None:
        self._settings, self._stylesheet = settings, stylesheet
        self._main_fonts = [fonts.font_stack(settings, bold=bold)[0] for bold in (False, True)]
        self._measurers = [TextMeasurer([font]) for font in self._main_fonts]
        self._is_plain = cache(self._check_plain)
        self._layout = lru_cache(_LAYOUTS_KEPT)(self._lay_out)
        self._usable = (
            not _COPYING_STYLES.search(stylesheet)
            and all(map(self._is_plain, "0123456789"))
            and all(len(set(map(each.width, "0123456789"))) == 1 for each in self._measurers)
        )

    def filled(self, html: str) -> FilledLayout | None:
        """The shared layout of this HTML with its text put in, or None if it needs its own."""
        if not self._usable or not all(map(self._is_plain, set(unescape(html)) - {"\n"})):
            return None
        pattern, values = placeholders.split(html)
        try:
            layout = self._layout(pattern)
            return layout.fill(values) if layout else None
        except CannotShareError:
            return None

    def _lay_out(self, pattern: str) -> SharedLayout | None:
        own_styles = "".join(_STYLE_ATTRIBUTE.findall(pattern))
        unshareable = _SVG_OR_STYLE.search(_SHAREABLE_SVG.sub("", pattern))
        if unshareable or _COPYING_STYLES.search(own_styles):
            return None
        try:
            zeroed = placeholders.zeroed(pattern)
            document, pdf = full_layout(self._settings, self._stylesheet, zeroed)
            return SharedLayout.of(self._settings, self._measurers, document, pdf, pattern)
        except (CannotShareError, PdfError):  # The document's own layout will tell what is wrong.
            return None

    def _check_plain(self, character: str) -> bool:
        """Whether it is one glyph of the main font, set left to right whatever is beside it."""
        return (
            not unicodedata.category(character).startswith(("C", "M"))
            and unicodedata.bidirectional(character) not in ("R", "AL", "AN", "B")
            and character != "\N{LINE SEPARATOR}"
            and all(font.glyph(character) for font in self._main_fonts)
        )
