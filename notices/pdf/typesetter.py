"""WeasyPrint, held to our own fonts, with no file or network access and no clock."""

import re
import string
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from html import unescape
from typing import Any
from urllib.request import DataHandler, Request
from xml.etree.ElementTree import Element

from notices.common.language import _
from notices.common.problems import InputError
from notices.pdf.text import fonts
from notices.pdf.text.font_repairs import for_weasyprint
from notices.pdf.weasyprint_internals import weasyprint
from notices.render.branding import Branding
from notices.render.pdf_errors import blaming, refusing_logged_errors

_FAMILY = "Notice"
_BASE = "notice:/"


class Typesetter:
    """Lays out the pages that it was made for, as often as needed, with fonts cut down to them."""

    def __init__(self, branding: Branding, stylesheet: str, *htmls: str) -> None:
        self._branding = branding
        text = unescape(re.sub("<[^>]*>", "", "".join(htmls)))
        generated = "".join(re.findall("\".*?\"|'.*?'", stylesheet)) + string.digits + " .•-"
        files, faces = {}, ""
        for weight in (400, 700):
            stack = fonts.font_stack(branding, bold=weight == 700)
            if missing := fonts.missing_from(stack, text):
                raise InputError(*(blaming(branding, c, fonts.no_glyph(c)) for c in missing))
            for rank, subset in enumerate(fonts.subsets(stack, fonts.characters(text + generated))):
                files[address := f"font:{weight}-{rank}"] = for_weasyprint(subset)
                family = f"{_FAMILY}{rank or ''}"
                faces += f"@font-face{{font-family:{family};font-weight:{weight};"
                faces += f"src:url({address})}}"
        self._families = ",".join(f"{_FAMILY}{rank or ''}" for rank in range(len(stack)))
        self._fetcher, self._fonts = _Fetcher(files), weasyprint.text.fonts.FontConfiguration()
        weakref.finalize(self, _release, self._fonts)
        css = f"{faces}html{{font-family:{self._families}}}@page{{font-family:{self._families}}}"
        with self._refusing():
            self._sheets = [
                weasyprint.CSS(string=css, url_fetcher=self._fetcher, font_config=self._fonts),
                _parsed(stylesheet),
            ]

    def lay_out(self, html: str, fit: str = "") -> Any:
        """A WeasyPrint document. `fit` becomes the class of `<html>`."""
        # A chart's labels inherit no font. As `Markup`, the page would escape the replacement.
        html = str(html).replace("<text ", f'<text font-family="{self._families}" ')
        with self._refusing():
            tree = weasyprint.HTML(string=html, base_url=_BASE, url_fetcher=self._fetcher)
            tree.etree_element.set("class", fit)
            return tree.render(font_config=self._fonts, stylesheets=self._sheets)

    def write(self, document: Any, variant: str | None = None) -> bytes:
        with self._refusing():
            data: bytes = document.write_pdf(full_fonts=True, pdf_variant=variant)
        for font in document.fonts.values():
            if font.missing:
                character = chr(min(font.missing))
                raise InputError(blaming(self._branding, character, fonts.no_glyph(character)))
            if not font.family.startswith(_FAMILY):
                message = _(
                    "A style or a picture asks for the system's font {family}. "
                    "Remove its `font-family`, or turn the picture's text into outlines.",
                    family=font.family,
                )
                raise InputError(blaming(self._branding, "font-family", message))
        return data

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            with refusing_logged_errors(self._branding):
                yield
        except weasyprint.urls.FatalURLFetchingError as error:
            address = str(error.__cause__).removeprefix(_BASE)[:100]
            message = _(
                "A PDF cannot load {address}. Put the picture in templates/ and write "
                '`image("NAME")`.',
                address=address,
            )
            raise InputError(blaming(self._branding, address.rpartition("/")[2], message)) from None


def _release(configuration: Any) -> None:
    """Pango 1.50 never frees a map's Fontconfig settings, which is 230 kB for each document."""
    ffi, pangoft2 = weasyprint.text.ffi.ffi, weasyprint.text.ffi.pangoft2
    font_map = ffi.cast("PangoFcFontMap *", configuration.font_map)
    pangoft2.pango_fc_font_map_set_config(font_map, ffi.NULL)
    configuration.__del__()  # Its temporary files wait for no collection.


def parsed(html: str) -> Element:
    """The tree that a layout would start from."""
    root: Element = weasyprint.HTML(string=html, url_fetcher=_Fetcher({})).etree_element
    return root


class _Fetcher(weasyprint.urls.URLFetcher):  # type: ignore[misc]
    """Serves the document's fonts and `data:` addresses, and refuses everything else."""

    def __init__(self, files: dict[str, bytes]) -> None:
        # The base class would set up HTTPS, which is slow and never wanted.
        self.files, self._fail_on_errors = files, True

    def fetch(self, url: str, headers: object = None) -> Any:
        if url in self.files:
            return weasyprint.urls.URLFetcherResponse(url, self.files[url])
        if not url.startswith("data:"):
            raise ValueError(url)
        response = DataHandler().data_open(Request(url))
        return weasyprint.urls.URLFetcherResponse(url, response.read(), dict(response.headers))


@lru_cache(maxsize=4)
def _parsed(stylesheet: str) -> Any:
    return weasyprint.CSS(string=stylesheet, base_url=_BASE, url_fetcher=_Fetcher({}))
