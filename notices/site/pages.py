"""The pages and feeds around the documents. `name` is the folder that they go in."""

from dataclasses import dataclass
from datetime import date

from notices.engine.months import Month
from notices.exports import formats
from notices.render.context.charts import charts
from notices.render.context.history import point_of
from notices.render.context.notice import Notice
from notices.site.documents import page
from notices.site.incremental.jobs import Bench, Files
from notices.site.simulator import simulator

FEED_MONTHS = 12


@dataclass(frozen=True)
class Item:
    """A notice, as the feed and the sitemap need it."""

    tariff_id: str
    tariff_name: str
    month: Month
    updated: date
    corrected: bool
    has_bills: bool


def index(bench: Bench, companies: list[tuple[str, str]]) -> Files:
    yield page(bench, "site/index.html", "index", companies=companies)


def company(
    bench: Bench, name: str, newest: list[tuple[Notice, int]], sheets: list[tuple[Month, int]]
) -> Files:
    listed = [notice.context() | {"size": size} for notice, size in newest]
    for each in listed:
        each["key_figures"] = bench.renderer.templates.render("components/key-figures.html", each)
    yield page(bench, f"{name}/index.html", "company", notices=listed, sheets=sheets)
    yield from _rates(name, [notice for notice, _size in newest])


def tariff(bench: Bench, name: str, notices: list[Notice], sizes: list[int]) -> Files:
    newest, history = notices[-1], [point_of(notice.statement) for notice in notices]
    context = newest.context()
    points = {point.month: point for point in history}
    yield page(
        bench,
        f"{name}/index.html",
        "tariff",
        history=history,
        a_year_before={month: points.get(month - 12) for month in points},
        charts=charts(history, bench.renderer.templates.calendar),
        archive=[
            {"month": n.month, "size": size, "corrected": bool(n.corrections)}
            for n, size in zip(notices, sizes, strict=True)
        ],
        **context,
    )
    yield from _rates(name, notices)


def guides(bench: Bench, name: str, newest: Notice) -> Files:
    context = newest.context()
    yield page(bench, f"{name}/scheme.html", "scheme", **context)
    if newest.statement.rates.table:
        bills = simulator(newest.statement)
        yield page(bench, f"{name}/simulator.html", "simulator", simulator=bills, **context)


def feeds(bench: Bench, name: str, items: list[Item], sheets: list[Month]) -> Files:
    if not items:
        return
    newest = max(item.month for item in items)
    recent = [item for item in items if newest.since(item.month) < FEED_MONTHS]
    context = {"folder": name.split("/")[1], "items": items, "recent": recent, "sheets": sheets}
    for file in ("feed.xml", "sitemap.xml"):
        yield f"{name}/{file}", bench.renderer.templates.render(f"site/{file}", context)


def _rates(name: str, notices: list[Notice]) -> Files:
    named = [(name.split("/")[1], notice.statement) for notice in notices]
    yield f"{name}/rates.json", formats.as_json(named)
    yield f"{name}/rates.csv", formats.as_csv(named)
