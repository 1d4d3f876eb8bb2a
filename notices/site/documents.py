"""Notices, look-up tables and all-tariff sheets, each as a PDF and a page. `name` has no suffix."""

from urllib.parse import quote

from notices.engine.months import Month
from notices.render.context.history import Point
from notices.render.context.notice import Notice
from notices.site.incremental.jobs import Bench, Files


def page(bench: Bench, path: str, template: str, **context: object) -> tuple[str, str]:
    """Links are relative, so the site works from a file or from any folder of a server."""
    root, *parts = path.split("/")
    site_url = bench.look.branding.issuer.site_url
    address = quote("/".join(parts).removesuffix("index.html"))
    context |= {
        "styles": bench.renderer.screen_styles,
        "in_site": root == "site",
        "home": "../" * (len(parts) - 2),
        "canonical": site_url + address if site_url and root == "site" else "",
    }
    return path, bench.renderer.templates.render(f"site/{template}.html", context)


def notice(
    bench: Bench,
    name: str,
    notice: Notice,
    history: list[Point],
    before: Month | None,
    after: Month | None,
) -> Files:
    article = bench.renderer.notice(notice, history)
    pdf = bench.pdf(f"{name}.pdf", article)
    context = {
        "tariff": notice.statement.tariff,
        "month": notice.month,
        "before": before,
        "after": after,
    }
    _path, html = page(bench, f"{name}.html", "notice", article=article, size=len(pdf), **context)
    folder, month = name.rsplit("/", 1)
    for stem in [month] if notice.draft or after else [month, "latest"]:
        yield f"{folder}/{stem}.pdf", pdf
        yield f"{folder}/{stem}.html", html
        if not notice.draft:
            yield page(bench, f"{folder}/fragments/{stem}.html", "fragment", article=article)


def lookup_table(bench: Bench, name: str, notice: Notice) -> Files:
    article = bench.renderer.lookup_table(notice)
    yield f"{name}.pdf", (pdf := bench.pdf(f"{name}.pdf", article))
    context = {"tariff": notice.statement.tariff, "month": notice.month}
    yield page(bench, f"{name}.html", "lookup-table", article=article, size=len(pdf), **context)


def sheet(bench: Bench, name: str, month: Month, notices: list[Notice]) -> Files:
    article = bench.renderer.sheet(month, notices)
    yield f"{name}.pdf", (pdf := bench.pdf(f"{name}.pdf", article))
    yield page(bench, f"{name}.html", "document", article=article, size=len(pdf), month=month)
