"""The jobs that make one company's documents and pages."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter

from notices.engine.months import Month
from notices.results.entries import Entry
from notices.site import documents, pages
from notices.site.incremental.arguments import Charted
from notices.site.incremental.jobs import Job, Look
from notices.site.incremental.manifest import File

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
        self.published: dict[str, list[Entry]] = defaultdict(list)
        self.by_month: dict[Month, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            self.by_month[entry.month].append(entry)
            if not entry.draft:
                self.published[entry.tariff_id].append(entry)

    def documents(self) -> Iterator[Job]:
        """All that lists no PDF. The sheets come first, as the longest jobs."""
        for month, entries in self.by_month.items():
            for root, listed in (("site", _published(entries)), ("drafts", entries)):
                if len(listed) > 1 and (root == "site" or len(listed) > len(_published(entries))):
                    name = f"{root}/{self.company}/{month}"
                    yield Job(
                        name,
                        self.look,
                        documents.sheet,
                        (name, month, listed),
                        self.wanted(None, month),
                    )
        # By month, so that estates meet their stencils while those are still kept.
        for entries in self.by_month.values():
            for entry in entries:
                yield from self._notice(entry)
        for tariff, published in self.published.items():
            name = f"site/{self.company}/{tariff}"
            yield Job(f"{name}/guides", self.look, pages.guides, (name, published[-1]))

    def _notice(self, entry: Entry) -> Iterator[Job]:
        tariff, month = entry.tariff_id, entry.month
        root, wanted = "drafts" if entry.draft else "site", self.wanted(tariff, month)
        published = self.published.get(tariff, [])
        at = bisect_left(published, month, key=attrgetter("month"))
        earlier, later = published[max(at - CHART_MONTHS, 0) : at], published[at + 1 : at + 2]
        history = [Charted(e) for e in (*earlier, entry) if month.since(e.month) < CHART_MONTHS]
        before = earlier[-1].month if earlier and not entry.draft else None
        after = later[0].month if later and not entry.draft else None
        name = notice_name(root, self.company, tariff, month)
        yield Job(name, self.look, documents.notice, (name, entry, history, before, after), wanted)
        if entry.version.tariff.tiers_in(month):
            name = f"{root}/{self.company}/{tariff}/bills/{month}"
            yield Job(name, self.look, documents.lookup_table, (name, entry), wanted)

    def pages(self, files: Mapping[str, File]) -> Iterator[Job]:
        """The pages around the documents. They give each PDF's size, so they are made second."""

        def size(*parts: object) -> int:
            return files["/".join(map(str, ("site", self.company, *parts))) + ".pdf"].size

        listings = []
        for tariff, published in self.published.items():
            sizes = [size(tariff, entry.month) for entry in published]
            listings.append((published, sizes[-1]))
            name = f"site/{self.company}/{tariff}"
            yield Job(f"{name}/index", self.look, pages.tariff, (name, published, sizes))
        sheets = [
            (month, size(month))
            for month, each in sorted(self.by_month.items())
            if len(_published(each)) > 1
        ]
        name = f"site/{self.company}"
        newest = [(published[-1], pdf_size) for published, pdf_size in listings]
        yield Job(f"{name}/index", self.look, pages.company, (name, newest, sheets))
        if self.look.branding.issuer.site_url:
            items = [_item(entry) for published, _size in listings for entry in published]
            yield Job(
                f"{name}/feed",
                self.look,
                pages.feeds,
                (name, items, [month for month, _size in sheets]),
            )


def _published(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if not entry.draft]


def _item(entry: Entry) -> pages.Item:
    tariff, month = entry.version.tariff, entry.month
    updated = entry.dated or month.first_day
    return pages.Item(
        tariff.id, tariff.name, month, updated, bool(entry.corrections), bool(tariff.tiers)
    )
