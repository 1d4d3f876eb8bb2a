"""The jobs that make one company's documents and pages."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from notices.engine.months import Month
from notices.inputs.ledger import Entry
from notices.render.history import point_of
from notices.render.notice import Notice
from notices.site import documents, pages
from notices.site.jobs import Job, Look
from notices.site.manifest import File

CHART_MONTHS = 13
"""A chart in a notice reaches back to the same month a year before."""


def notice_name(root: str, company: str, tariff: str, month: Month) -> str:
    return f"{root}/{company}/{tariff}/{month}"


@dataclass
class Plan:
    company: str
    look: Look
    entries: list[Entry]
    wanted: Callable[[str | None, Month | None], bool]

    def __post_init__(self) -> None:
        self.by_tariff: dict[str, list[Notice]] = defaultdict(list)
        self.by_month: dict[Month, list[Notice]] = defaultdict(list)
        for entry in self.entries:
            notice = Notice.of(entry)
            self.by_tariff[entry.tariff_id].append(notice)
            self.by_month[entry.month].append(notice)
        self.points = {
            id(n): point_of(n.statement) for each in self.by_tariff.values() for n in each
        }

    def documents(self) -> Iterator[Job]:
        """All that lists no PDF. The sheets come first, as the longest jobs."""
        for month, notices in self.by_month.items():
            for root, listed in (("site", _published(notices)), ("drafts", notices)):
                if len(listed) > 1 and (root == "site" or len(listed) > len(_published(notices))):
                    name = f"{root}/{self.company}/{month}"
                    yield Job(
                        name,
                        self.look,
                        documents.sheet,
                        (name, month, listed),
                        self.wanted(None, month),
                    )
        for tariff, notices in self.by_tariff.items():
            yield from self._notices(tariff, notices)
            if published := _published(notices):
                name = f"site/{self.company}/{tariff}"
                yield Job(f"{name}/guides", self.look, pages.guides, (name, published[-1]))

    def _notices(self, tariff: str, notices: list[Notice]) -> Iterator[Job]:
        published = _published(notices)
        months = [None, *(notice.month for notice in published), None]
        neighbours = {
            month: (before, after)
            for before, month, after in zip(months, months[1:], months[2:], strict=False)
        }
        for notice in notices:
            month, root = notice.month, "drafts" if notice.draft else "site"
            earlier = [each for each in published if 0 < month.since(each.month) < CHART_MONTHS]
            history = [self.points[id(each)] for each in (*earlier, notice)]
            name, wanted = (
                notice_name(root, self.company, tariff, month),
                self.wanted(tariff, month),
            )
            arguments = (name, notice, history, *neighbours.get(month, (None, None)))
            yield Job(name, self.look, documents.notice, arguments, wanted)
            if notice.statement.rates.table:
                name = f"{root}/{self.company}/{tariff}/bills/{month}"
                yield Job(name, self.look, documents.lookup_table, (name, notice), wanted)

    def pages(self, files: Mapping[str, File]) -> Iterator[Job]:
        """The pages around the documents. They give each PDF's size, so they are made second."""

        def size(*parts: object) -> int:
            return files["/".join(map(str, ("site", self.company, *parts))) + ".pdf"].size

        listings = []
        for tariff, notices in self.by_tariff.items():
            if published := _published(notices):
                sizes = [size(tariff, notice.month) for notice in published]
                history = [self.points[id(notice)] for notice in published]
                listings.append((published, sizes[-1]))
                name = f"site/{self.company}/{tariff}"
                yield Job(
                    f"{name}/index", self.look, pages.tariff, (name, published, history, sizes)
                )
        sheets = [
            (month, size(month))
            for month, each in sorted(self.by_month.items())
            if len(_published(each)) > 1
        ]
        name = f"site/{self.company}"
        newest = [(published[-1], pdf_size) for published, pdf_size in listings]
        yield Job(f"{name}/index", self.look, pages.company, (name, newest, sheets))
        if self.look.house.publisher.site_url:
            items = [pages.Item.of(notice) for published, _size in listings for notice in published]
            yield Job(
                f"{name}/feed",
                self.look,
                pages.feeds,
                (name, items, [month for month, _size in sheets]),
            )


def _published(notices: list[Notice]) -> list[Notice]:
    return [notice for notice in notices if not notice.draft]
