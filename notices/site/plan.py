"""The jobs that make one company's documents and pages."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from notices.engine.months import Month
from notices.inputs.ledger import Entry
from notices.site import documents, pages
from notices.site.arguments import Charted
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
        self.by_tariff: dict[str, list[Entry]] = defaultdict(list)
        self.by_month: dict[Month, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            self.by_tariff[entry.tariff_id].append(entry)
            self.by_month[entry.month].append(entry)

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
        for tariff, entries in self.by_tariff.items():
            yield from self._notices(tariff, entries)
            if published := _published(entries):
                name = f"site/{self.company}/{tariff}"
                yield Job(f"{name}/guides", self.look, pages.guides, (name, published[-1]))

    def _notices(self, tariff: str, entries: list[Entry]) -> Iterator[Job]:
        published = _published(entries)
        months = [None, *(entry.month for entry in published), None]
        neighbours = {
            month: (before, after)
            for before, month, after in zip(months, months[1:], months[2:], strict=False)
        }
        for entry in entries:
            month, root = entry.month, "drafts" if entry.draft else "site"
            earlier = [each for each in published if 0 < month.since(each.month) < CHART_MONTHS]
            history = [Charted(each) for each in (*earlier, entry)]
            name, wanted = (
                notice_name(root, self.company, tariff, month),
                self.wanted(tariff, month),
            )
            arguments = (name, entry, history, *neighbours.get(month, (None, None)))
            yield Job(name, self.look, documents.notice, arguments, wanted)
            if entry.version.tariff.tiers_in(month):
                name = f"{root}/{self.company}/{tariff}/bills/{month}"
                yield Job(name, self.look, documents.lookup_table, (name, entry), wanted)

    def pages(self, files: Mapping[str, File]) -> Iterator[Job]:
        """The pages around the documents. They give each PDF's size, so they are made second."""

        def size(*parts: object) -> int:
            return files["/".join(map(str, ("site", self.company, *parts))) + ".pdf"].size

        listings = []
        for tariff, entries in self.by_tariff.items():
            if published := _published(entries):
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
        if self.look.house.publisher.site_url:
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
