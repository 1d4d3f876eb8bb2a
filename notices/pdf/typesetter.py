"""Run WeasyPrint with our own fonts only, and with no file or network access and no clock."""

import logging
import re
import string
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from html import unescape

from notices.common.language import _
from notices.common.phrases import WORD_JOINER, with_word_joiners
from notices.pdf import weasyprint_internals as internals
from notices.pdf.errors import PdfError, PdfFault
from notices.pdf.settings import PdfSettings
from notices.pdf.text import fonts
from notices.pdf.text.font_repairs import for_weasyprint
from notices.pdf.weasyprint_internals import (
    CSS,
    CounterStyle,
    Document,
    OfflineFetcher,
)

_FAMILY = "Notice"
_BASE_URL = "notice:/"


class Typesetter:
    """Lays out and writes the pages that it was made for, with fonts cut down to their text.

    Making one, laying out and writing all raise `PdfError` for what cannot be printed.
    """

    def __init__(self, settings: PdfSettings, stylesheet: str, *htmls: str) -> None:
        self._stacks = {
            weight: fonts.font_stack(settings, bold=weight == 700) for weight in (400, 700)
        }
        text = unescape(re.sub("<[^>]*>", "", "".join(htmls)))
        self._require_glyphs(text)
        # What styles usually add. Anything else costs a second layout.
        generated = "".join(re.findall("\".*?\"|'.*?'", stylesheet)) + string.digits + " .•-"
        # `vertical-align: middle` and font-relative units measure these, else in a system font.
        generated += "xO水"
        self._font_sets = [_FontSet(self._stacks, set(fonts.characters(text + generated)), _FAMILY)]
        """The last is in use. The others are kept for the pages that were laid out with them."""
        with _raising_pdf_errors():
            self._stylesheet, self._counter_styles = _parsed_stylesheet(stylesheet)

    def lay_out(self, html: str, fit: str = "") -> Document:
        """The HTML broken into pages. `fit` becomes the class of `<html>`.

        Only a layout tells which characters the styles generate, such as a list's markers. Where
        some were cut from the fonts, it is done again with them.
        """
        while True:
            font_set = self._font_sets[-1]
            document = self._lay_out_with(font_set, html, fit)
            drawn = set(fonts.characters(internals.text_to_draw(document))) - {WORD_JOINER}
            cut = set(filter(self._has_glyph, drawn - font_set.characters))
            if not cut:
                return document
            # One PDF may have pages of several sets, and WeasyPrint tells fonts apart by name.
            name = f"{_FAMILY}Set{len(self._font_sets)}Font"
            self._font_sets.append(_FontSet(self._stacks, font_set.characters | cut, name))

    def write(self, document: Document, variant: str | None = None) -> bytes:
        """The PDF of a laid-out document. `variant` names a standard, such as `pdf/ua-1`."""
        with _raising_pdf_errors():
            data: bytes = document.write_pdf(full_fonts=True, pdf_variant=variant)
        for font in internals.used_fonts(document):
            if font.missing_characters:
                raise _no_glyphs(font.missing_characters[0])
            if not font.family.startswith(_FAMILY):
                self._require_glyphs(font.text)  # It may only be standing in for ours.
                message = _(
                    "A style or a picture asks for the system's font {family}. "
                    "Remove its `font-family`, or turn the picture's text into outlines.",
                    family=font.family,
                )
                raise PdfError(PdfFault(message, "font-family"))
        return data

    def _lay_out_with(self, font_set: "_FontSet", html: str, fit: str) -> Document:
        # A chart's labels inherit no font. As `Markup`, the page would escape the replacement.
        html = str(html).replace("<text ", f'<text font-family="{font_set.families}" ')
        with _raising_pdf_errors():
            parsed = internals.html_with_class(
                with_word_joiners(html), fit, _BASE_URL, font_set.fetcher
            )
            document = parsed.render(
                font_config=font_set.configuration,
                counter_style=CounterStyle(self._counter_styles),  # A layout adds to its copy.
                stylesheets=[font_set.stylesheet, self._stylesheet],
            )
        for page in document.pages:
            page.bookmarks = [
                (level, label.replace(WORD_JOINER, ""), *place)
                for level, label, *place in page.bookmarks
            ]
        return document

    def _has_glyph(self, character: str) -> bool:
        return any(font.glyph(character) for stack in self._stacks.values() for font in stack)

    def _require_glyphs(self, text: str) -> None:
        for stack in self._stacks.values():
            missing = fonts.missing_from(stack, text)
            if missing:
                raise _no_glyphs(*missing)


class _FontSet:
    """The fonts of each weight, cut down to some characters and loaded into WeasyPrint."""

    def __init__(
        self, stacks: dict[int, list[fonts.Font]], characters: set[str], name: str
    ) -> None:
        self.characters = characters
        most = max(map(len, stacks.values()))
        families = [name, *(f"{name}{rank}" for rank in range(1, most))]
        self.families = ",".join(families)
        files, css = {}, ""
        for weight, stack in stacks.items():
            for rank, subset in enumerate(fonts.subsets(stack, characters)):
                address = f"font:{weight}-{rank}"
                files[address] = for_weasyprint(subset)
                css += f"@font-face{{font-family:{families[rank]};font-weight:{weight};"
                css += f"src:url({address})}}"
        css += f"html{{font-family:{self.families}}}@page{{font-family:{self.families}}}"
        self.fetcher, self.configuration = OfflineFetcher(files), internals.font_configuration()
        weakref.finalize(self, internals.release_fonts, self.configuration)
        with _raising_pdf_errors():
            self.stylesheet = CSS(
                string=css, url_fetcher=self.fetcher, font_config=self.configuration
            )


@lru_cache(maxsize=4)
def _parsed_stylesheet(stylesheet: str) -> tuple[CSS, CounterStyle]:
    """A stylesheet, and its `@counter-style` rules."""
    counter_styles = CounterStyle()
    parsed = CSS(
        string=stylesheet,
        base_url=_BASE_URL,
        url_fetcher=OfflineFetcher({}),
        counter_style=counter_styles,
    )
    return parsed, counter_styles


def _no_glyphs(*characters: str) -> PdfError:
    return PdfError(*(PdfFault(fonts.no_glyph(each), each) for each in characters))


class _LoggedErrors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def _raising_pdf_errors() -> Iterator[None]:
    """Turn a refused address, or an error in WeasyPrint's log, into a `PdfError`.

    WeasyPrint only logs a picture that it cannot draw, and a document must not go out without it.
    """
    logged, logger = _LoggedErrors(), logging.getLogger("weasyprint")
    logger.addHandler(logged)
    try:
        yield
    except internals.FatalURLFetchingError as error:
        address = internals.refused_address(error).removeprefix(_BASE_URL)[:100]
        message = _(
            'A PDF cannot load {address}. Put the picture in templates/ and write `image("NAME")`.',
            address=address,
        )
        _folder, _slash, file_name = address.rpartition("/")
        raise PdfError(PdfFault(message, file_name)) from None
    finally:
        logger.removeHandler(logged)
    if logged.messages:
        message = _(
            "The PDF cannot be drawn ({reason}). Check the pictures and the templates.",
            reason=re.sub(r"data:\S+", "…", logged.messages[0])[:200],
        )
        raise PdfError(PdfFault(message, None))
