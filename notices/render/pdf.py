"""HTML to tagged PDF with WeasyPrint: our own fonts only, no file or network access, no clock."""

import logging
import re
import string
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import lru_cache
from html import unescape
from io import StringIO
from pathlib import Path
from typing import Any
from urllib.request import DataHandler, Request

from notices.inputs.decoding import read_text
from notices.inputs.problems import InputError, Place, Problem
from notices.language import _
from notices.render import fonts
from notices.render.publisher import House

try:
    with redirect_stdout(StringIO()):  # WeasyPrint prints its own advice before it fails.
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse
except OSError as error:
    raise OSError(
        _(
            "PDFs need the Pango library. Debian or Ubuntu: "
            "apt-get install libpango-1.0-0 libpangoft2-1.0-0. "
            "macOS: brew install pango. Windows: install mingw-w64-x86_64-pango with MSYS2, "
            "and set WEASYPRINT_DLL_DIRECTORIES to its bin folder."
        )
    ) from error

FAMILY = "Notice"
_BASE = "notice:/"
_FITS = ("", "tight", "flowing", "flowing tight", "tight tighter", "flowing tight tighter")
"""Classes that print.css offers for a document whose pages come out badly, the mildest first."""
_SPARSE = (0.4, 0.3, 0.5)
"""The share of the first, the second and any later page that text should reach."""


class Printer:
    """Lays out one company's documents."""

    def __init__(self, house: House, stylesheet: str) -> None:
        self.house, self.stylesheet = house, stylesheet

    def pdf(self, html: str) -> bytes:
        variant = "pdf/a-3a" if self.house.archive else "pdf/ua-1"
        with self._failures():
            setter = _Setter(self, html)
            return self.write(_best_fit(setter), pdf_variant=variant)

    def layout(self, html: str) -> Any:
        with self._failures():
            return _Setter(self, html).pages("")

    def write(self, document: Any, **options: object) -> bytes:
        data: bytes = document.write_pdf(full_fonts=True, **options)
        for font in document.fonts.values():
            if font.missing:
                raise self.refusal(chr(min(font.missing)), fonts.no_glyph(chr(min(font.missing))))
            if not font.family.startswith(FAMILY):
                message = _(
                    "A style or a picture asks for the system's font {family}. "
                    "Remove its `font-family`, or turn the picture's text into outlines.",
                    family=font.family,
                )
                raise self.refusal("font-family", message)
        return data

    def refusal(self, text: str, message: str) -> InputError:
        return InputError(Problem(_find(self.house.folder or Path(), text), message))

    @contextmanager
    def _failures(self) -> Iterator[None]:
        """WeasyPrint only logs a picture that it cannot draw. A notice must not go out without."""
        errors = _Errors(logging.ERROR)
        logger = logging.getLogger("weasyprint")
        logger.addHandler(errors)
        try:
            yield
        except FatalURLFetchingError as error:
            address = str(error.__cause__).removeprefix(_BASE)[:100]
            message = _(
                "A PDF cannot load {address}. Put the picture in templates/ and write "
                '`image("NAME")`.',
                address=address,
            )
            raise self.refusal(address.rpartition("/")[2], message) from None
        finally:
            logger.removeHandler(errors)
        if errors.messages:
            reason = re.sub(r"data:\S+", "…", errors.messages[0])[:200]
            raise self.refusal(
                "logo",
                _(
                    "The PDF cannot be drawn ({reason}). Check the pictures and the templates.",
                    reason=reason,
                ),
            )


class _Errors(logging.Handler):
    def __init__(self, level: int) -> None:
        super().__init__(level)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Serves the document's fonts and `data:` addresses, and refuses everything else."""

    def __init__(self, files: dict[str, bytes]) -> None:
        # The base class would set up HTTPS, which is slow and never wanted.
        self.files, self._fail_on_errors = files, True

    def fetch(self, url: str, headers: object = None) -> Any:
        if url in self.files:
            return URLFetcherResponse(url, self.files[url])
        if not url.startswith("data:"):
            raise ValueError(url)
        response = DataHandler().data_open(Request(url))
        return URLFetcherResponse(url, response.read(), dict(response.headers))


class _Setter:
    """One document with its fonts, ready to be laid out more than once."""

    def __init__(self, printer: Printer, html: str) -> None:
        text = unescape(re.sub("<[^>]*>", "", html))
        files: dict[str, bytes] = {}
        faces = []
        for weight in (400, 700):
            stack = fonts.font_stack(printer.house, bold=weight == 700)
            if missing := fonts.missing_from(stack, text):
                raise InputError(
                    *(printer.refusal(c, fonts.no_glyph(c)).problems[0] for c in missing)
                )
            generated = (
                "".join(re.findall('"[^"\n]*"', printer.stylesheet)) + string.digits + " .•-"
            )
            for rank, subset in enumerate(fonts.subsets(stack, text + generated)):
                files[address := f"font:{weight}-{rank}"] = subset
                family = FAMILY + (str(rank) if rank else "")
                faces.append(
                    f"@font-face{{font-family:{family};font-weight:{weight};src:url({address})}}"
                )
        families = ",".join([FAMILY, *(f"{FAMILY}{rank}" for rank in range(1, len(stack)))])
        fetcher = _Fetcher(files)
        self.fonts = FontConfiguration()
        css = "".join(faces) + f"html{{font-family:{families}}}@page{{font-family:{families}}}"
        self.sheets = [
            weasyprint.CSS(string=css, url_fetcher=fetcher, font_config=self.fonts),
            _parsed(printer.stylesheet),
        ]
        self.source = html.replace("<text ", f'<text font-family="{families}" ')  # In a chart.
        self.fetcher = fetcher

    def pages(self, fit: str) -> Any:
        html = weasyprint.HTML(string=self.source, base_url=_BASE, url_fetcher=self.fetcher)
        html.etree_element.set("class", fit)
        return html.render(font_config=self.fonts, stylesheets=self.sheets)


@lru_cache(maxsize=4)
def _parsed(stylesheet: str) -> Any:
    return weasyprint.CSS(string=stylesheet, base_url=_BASE, url_fetcher=_Fetcher({}))


def _best_fit(setter: _Setter) -> Any:
    """The first setting that leaves no page nearly empty, or else the plain one."""
    plain = setter.pages("")
    if not _has_sparse_page(plain):
        return plain
    has_annex = any("page-end" in page.anchors for page in plain.pages)
    others = (setter.pages(fit) for fit in _FITS[1:] if has_annex or "flowing" not in fit)
    return next((document for document in others if not _has_sparse_page(document)), plain)


def _has_sparse_page(document: Any) -> bool:
    """Templates mark where the text stops before a forced break, and at the end."""
    for number, page in enumerate(document.pages):
        ends = [
            page.anchors[name][1] for name in ("page-end", "document-end") if name in page.anchors
        ]
        if ends and len(document.pages) > 1 and max(ends) < page.height * _SPARSE[min(number, 2)]:
            return True
    return False


def _find(folder: Path, text: str) -> Place:
    """The first line of the company's files that has this text."""
    for pattern in ("*.y*ml", "tariffs/*", "months/*", "issued/*", "templates/**/*", "*.svg"):
        for path in sorted(folder.glob(pattern)):
            try:
                before, found, _after = read_text(path).partition(text)
            except InputError:  # A picture or a folder.
                continue
            if found:
                return Place(str(path), before.count("\n") + 1)
    return Place(str(folder / "company.yaml"))
