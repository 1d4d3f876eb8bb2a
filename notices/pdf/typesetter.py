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
from notices.pdf import weasyprint_internals as internals
from notices.pdf.errors import PdfError, PdfFault
from notices.pdf.settings import PdfSettings
from notices.pdf.text import fonts
from notices.pdf.text.font_repairs import for_weasyprint
from notices.pdf.weasyprint_internals import CSS, Document, FontConfiguration, OfflineFetcher

_FAMILY = "Notice"
_BASE_URL = "notice:/"


class Typesetter:
    """Lays out and writes the pages that it was made for, with fonts cut down to their text.

    Making one, laying out and writing all raise `PdfError` for what cannot be printed.
    """

    def __init__(self, settings: PdfSettings, stylesheet: str, *htmls: str) -> None:
        text = unescape(re.sub("<[^>]*>", "", "".join(htmls)))
        generated = "".join(re.findall("\".*?\"|'.*?'", stylesheet)) + string.digits + " .•-"
        files, faces = {}, ""
        for weight in (400, 700):
            stack = fonts.font_stack(settings, bold=weight == 700)
            missing = fonts.missing_from(stack, text)
            if missing:
                raise _no_glyphs(*missing)
            for rank, subset in enumerate(fonts.subsets(stack, fonts.characters(text + generated))):
                address = f"font:{weight}-{rank}"
                files[address] = for_weasyprint(subset)
                faces += f"@font-face{{font-family:{_family(rank)};font-weight:{weight};"
                faces += f"src:url({address})}}"
        self._families = ",".join(map(_family, range(len(stack))))
        self._fetcher, self._fonts = OfflineFetcher(files), FontConfiguration()
        weakref.finalize(self, internals.release_fonts, self._fonts)
        css = f"{faces}html{{font-family:{self._families}}}@page{{font-family:{self._families}}}"
        with _raising_pdf_errors():
            self._stylesheets = [
                CSS(string=css, url_fetcher=self._fetcher, font_config=self._fonts),
                _parsed_stylesheet(stylesheet),
            ]

    def lay_out(self, html: str, fit: str = "") -> Document:
        """The HTML broken into pages. `fit` becomes the class of `<html>`."""
        # A chart's labels inherit no font. As `Markup`, the page would escape the replacement.
        html = str(html).replace("<text ", f'<text font-family="{self._families}" ')
        with _raising_pdf_errors():
            parsed = internals.html_with_class(html, fit, _BASE_URL, self._fetcher)
            return parsed.render(font_config=self._fonts, stylesheets=self._stylesheets)

    def write(self, document: Document, variant: str | None = None) -> bytes:
        """The PDF of a laid-out document. `variant` names a standard, such as `pdf/ua-1`."""
        with _raising_pdf_errors():
            data: bytes = document.write_pdf(full_fonts=True, pdf_variant=variant)
        for font in internals.used_fonts(document):
            if font.missing_characters:
                raise _no_glyphs(font.missing_characters[0])
            if not font.family.startswith(_FAMILY):
                message = _(
                    "A style or a picture asks for the system's font {family}. "
                    "Remove its `font-family`, or turn the picture's text into outlines.",
                    family=font.family,
                )
                raise PdfError(PdfFault(message, "font-family"))
        return data


def _family(rank: int) -> str:
    """The name under which the styles know the font at this place in a stack."""
    return f"{_FAMILY}{rank}" if rank else _FAMILY


@lru_cache(maxsize=4)
def _parsed_stylesheet(stylesheet: str) -> CSS:
    return CSS(string=stylesheet, base_url=_BASE_URL, url_fetcher=OfflineFetcher({}))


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
