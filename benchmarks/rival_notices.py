"""One month's notices, as PDFs alone, in a loop: `-m benchmarks.rival_notices WAY FIGURES OUT`.

The figures are read from a pickle, so a rival pays for Jinja and for its own layout only.
All but the plain WeasyPrint loop load their fonts and styles once.
"""

import json
import pickle
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from markupsafe import Markup

from benchmarks.rival_letters import FONT_FACES, FONTS
from notices.common.workers import collect_seldom
from notices.render.documents import Renderer

_SHOW = """async html => {
    document.body.innerHTML = html; document.body.offsetTop; await document.fonts.ready }"""


def with_weasyprint(css: str, pages: Iterable[str]) -> Iterator[bytes]:
    """A PDF of each page, by the plainest use of WeasyPrint."""
    import weasyprint

    for html in pages:
        page = weasyprint.HTML(string=html.replace("</head>", f"<style>{css}</style></head>"))
        yield page.write_pdf(pdf_variant="pdf/ua-1")


def with_weasyprint_tuned(css: str, pages: Iterable[str]) -> Iterator[bytes]:
    """A PDF of each page, by WeasyPrint with its fonts and styles loaded once."""
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    styles = [weasyprint.CSS(string=css, font_config=fonts)]
    for html in pages:
        yield weasyprint.HTML(string=html).write_pdf(
            stylesheets=styles, font_config=fonts, pdf_variant="pdf/ua-1"
        )


def with_chromium(css: str, pages: Iterable[str]) -> Iterator[bytes]:
    """A PDF of each page, printed from one tab of Chromium."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page()
        page.goto(Path(__file__).with_name("notice.typ").parent.as_uri())  # Lets it read the fonts.
        page.set_content(f"<style>{css}</style>")
        for html in pages:
            page.evaluate(_SHOW, html)
            yield page.pdf(prefer_css_page_size=True, tagged=True)


def with_typst(_css: str, pages: Iterable[str]) -> Iterator[bytes]:
    """A PDF of each page's paragraphs and tables, set by Typst."""
    import typst

    compiler = typst.Compiler(
        str(Path(__file__).with_name("notice.typ")),
        font_paths=[str(Path(path).parent) for path in FONTS],
        ignore_system_fonts=True,
    )
    for html in pages:
        yield compiler.compile(sys_inputs={"parts": json.dumps(list(_parts(html)))})


def _parts(html: str) -> Iterator[str | list[list[str]]]:
    """The text of each paragraph and heading of a page, and the cells of each table."""
    for part in re.findall(
        r'(?s)<table.*?</table>|<(?:p|h\d|div class="line")[ >].*?</(?:p|h\d|div)>', html
    ):
        rows = [re.findall("(?s)<t[hd][ >].*?</t[hd]>", row) for row in part.split("</tr>")[:-1]]
        if rows:
            yield [[Markup(cell).striptags() for cell in row] for row in rows]
        else:
            yield Markup(part).striptags()


def main(way: str, figures: str, out: str) -> None:
    """Print the notices in the pickle `figures` into the folder `out`."""
    branding, notices = pickle.loads(Path(figures).read_bytes())
    renderer = Renderer(branding)
    # Plain text, since `Markup` would escape the styles that a loop puts into it.
    pages = (str(renderer.for_print(renderer.notice(notice))) for notice in notices)
    if way == "ours":  # The part of a build that the loops do.
        collect_seldom()
        pdfs = (renderer.printer.pdf(page, recurs=True) for page in pages)
    else:
        css = FONT_FACES + "html{font-family:Noto}@page{font-family:Noto}" + renderer.print_styles
        pdfs = globals()[f"with_{way}"](css, pages)
    for number, pdf in enumerate(pdfs):
        Path(out, f"{way}-{number}.pdf").write_bytes(pdf)


if __name__ == "__main__":
    main(*sys.argv[1:])
