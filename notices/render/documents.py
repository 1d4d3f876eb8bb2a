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
    from notices.pdf.printer import Printer


@dataclass(frozen=True)
class Article:
    title: str
    html: Markup
    recurs: bool
    """Whether it is for an estate, of which a supplier may have hundreds much alike."""


class Renderer:
    def __init__(self, branding: Branding) -> None:
        self.templates = Templates(branding)

    def notice(self, notice: Notice, history: Sequence[Point] = ()) -> Article:
        context = notice.context() | {"charts": charts(history, self.templates.calendar)}
        return self._article(f"layouts/{notice.statement.tariff.layout}.html", context, notice)

    def lookup_table(self, notice: Notice) -> Article:
        table = lookup_table(notice.statement.rates)
        context = notice.context() | {"table": table}
        return self._article("components/lookup-table.html", context, notice)

    def sheet(self, month: Month, notices: list[Notice]) -> Article:
        """All of a company's tariffs for one month."""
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
        return self.templates.render("components/print-page.html", {"article": article})

    @cached_property
    def print_styles(self) -> str:
        return str(self.templates.render("styles/print.css"))

    @cached_property
    def screen_styles(self) -> Markup:
        return self.templates.render("styles/screen.css")

    @cached_property
    def printer(self) -> "Printer":
        from notices.pdf.printer import Printer  # WeasyPrint takes most of a second to import.

        return Printer(self.templates.branding, self.print_styles)

    def _article(
        self, template: str, context: Mapping[str, object], notice: Notice | None = None
    ) -> Article:
        html = self.templates.render(template, context)
        heading = html.partition("<h1")[2].partition(">")[2].partition("</h1>")[0]
        recurs = notice is not None and notice.statement.tariff.supply is not Supply.CITY
        return Article(heading.striptags() or self.templates.branding.issuer.name, html, recurs)
