"""A company's documents: each is one article, wrapped for the web or for print."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from markupsafe import Markup

from notices.engine.months import Month
from notices.engine.tariffs import Supply
from notices.render.branding import Branding
from notices.render.context.charts import charts
from notices.render.context.history import Point
from notices.render.context.lookup import lookup_table
from notices.render.context.notice import Notice
from notices.render.templates import Templates

if TYPE_CHECKING:
    from notices.render.company_printer import CompanyPrinter


@dataclass(frozen=True)
class Article:
    """The content of one document as HTML, without the page around it."""

    title: str
    html: Markup
    recurs: bool
    """Whether it is for an estate, of which a supplier may have hundreds much alike."""


class Renderer:
    """Makes one company's documents from its templates."""

    def __init__(self, branding: Branding) -> None:
        self.templates = Templates(branding)

    def notice(self, notice: Notice, history: Sequence[Point] = ()) -> Article:
        """One tariff's notice for one month, in its layout. `history` is for its charts."""
        context = notice.context() | {"charts": charts(history, self.templates.calendar)}
        return self._article(f"layouts/{notice.statement.tariff.layout}.html", context, notice)

    def lookup_table(self, notice: Notice) -> Article:
        """The table of the bill for each usage (早見表) that goes with a notice."""
        table = lookup_table(notice.statement.rates)
        context = notice.context() | {"table": table}
        return self._article("components/lookup-table.html", context, notice)

    def sheet(self, month: Month, notices: list[Notice]) -> Article:
        """One document of all the company's tariffs for a month. Common notes appear once."""
        shared = [note for note in notices[0].notes if all(note in each.notes for each in notices)]
        sections = [
            self.templates.render(
                "components/one-tariff.html",
                each.context() | {"notes": [note for note in each.notes if note not in shared]},
            )
            for each in notices
        ]
        context = {
            "month": month,
            "issued": notices[0].issued,
            "draft": any(notice.draft for notice in notices),
            "notes": shared,
            "sections": sections,
        }
        return self._article("components/all-tariffs.html", context)

    def for_print(self, article: Article) -> str:
        """The whole HTML page that `printer` takes for an article."""
        return self.templates.render("components/print-page.html", {"article": article})

    @cached_property
    def print_styles(self) -> str:
        """The stylesheet of the PDFs."""
        return str(self.templates.render("styles/print.css"))

    @cached_property
    def screen_styles(self) -> Markup:
        """The stylesheet of an article on a web page."""
        return self.templates.render("styles/screen.css")

    @cached_property
    def printer(self) -> "CompanyPrinter":
        """What turns the pages of `for_print` into PDFs."""
        from notices.render.company_printer import CompanyPrinter  # WeasyPrint is slow to import.

        return CompanyPrinter(self.templates.branding, self.print_styles)

    def _article(
        self, template: str, context: Mapping[str, object], notice: Notice | None = None
    ) -> Article:
        html = self.templates.render(template, context)
        recurs = notice is not None and notice.statement.tariff.supply is not Supply.CITY
        return Article(_heading(html) or self.templates.branding.issuer.name, html, recurs)


def _heading(html: Markup) -> str:
    """The text of the first `<h1>`, or nothing if there is none."""
    _before, _tag, rest = html.partition("<h1")
    _attributes, _bracket, rest = rest.partition(">")
    heading, _end_tag, _after = rest.partition("</h1>")
    return heading.striptags()
