"""Set aside the newest months while they wait for figures, so that the month before can be used."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from notices.checks.review import Review
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, reminder
from notices.engine.months import Month
from notices.inputs.companies import Company
from notices.inputs.yaml_tree.nodes import Node
from notices.inputs.yaml_tree.reader import read_yaml
from notices.results.entries import Selection


def without_unfinished_months(review: Review, selection: Selection) -> Review:
    """The review as if its newest, unfinished months were not begun, with a reminder of each.

    It is unchanged where a month is selected, or where no earlier month could serve.
    """
    if selection.month or review.unsound_records:  # A bad record may hide an issued month.
        return review
    results, company = review.results, review.results.company
    newest_first = sorted(company.months, reverse=True)
    unfinished = list(takewhile(lambda m: _is_unfinished(review, selection, m), newest_first))
    earlier = [entry for entry in selection.entries(results) if entry.month not in unfinished]
    ready = max(earlier, key=lambda entry: entry.month, default=None)
    if not unfinished or not ready or not ready.publish:
        return review

    problems = [each for each in review.problems if each.month not in unfinished]
    for month in unfinished:
        message = _(
            "{month} is not filled in yet, so this goes no further than {ready}. "
            "If you meant {month}, fill it in and run this again.",
            month=month,
            ready=ready.month,
        )
        problems.append(reminder(_errors(review, selection, month)[0].place, message))
    months = {month: each for month, each in company.months.items() if month not in unfinished}
    entries = {key: each for key, each in results.entries.items() if each.month not in unfinished}
    results = replace(results, company=replace(company, months=months), entries=entries)
    return replace(review, results=results, problems=problems)


def _is_unfinished(review: Review, selection: Selection, month: Month) -> bool:
    """Whether a month that was never issued still lacks a figure.

    One that is filled in but wrong does not count: whoever typed it takes it to be the newest.
    """
    errors = _errors(review, selection, month)
    if not errors or any(record.month == month for record in review.results.records):
        return False
    places = {error.place for error in errors}
    return _lacks_a_price(review.results.company, month) or any(
        places.intersection(_blanks_in(file)) for file in {place.file for place in places}
    )


def _errors(review: Review, selection: Selection, month: Month) -> list[Problem]:
    return [
        each
        for each in review.problems
        if each.is_error and each.month == month and selection.covers(each.tariff, month)
    ]


def _lacks_a_price(company: Company, month: Month) -> bool:
    """Whether a needed price is left out of the month's file, rather than misspelt."""
    source = company.months[month]
    if not source or not source.whole:
        return False
    versions = (history.at(month) for history in company.tariffs.values() if history)
    needed = set()
    for tariff in (version.tariff for version in versions if version):
        given = source.keys.given.get(fold(tariff.id))
        if not given or not given.unit_rates:
            prices = tariff.scheme.prices_needed(given.steps if given else ())
            needed |= {price.name for price in prices}
    return source.keys.prices.keys() < needed


def _blanks_in(file: str) -> set[Place]:
    """The lines of a file that have a blank. It is read again, as a faulty month is not kept."""
    try:
        return set(_blanks(read_yaml(Path(file))))
    except InputError:
        return set()


def _blanks(node: Node) -> Iterator[Place]:
    if node.value == "":
        yield node.place
    for child in node.value if isinstance(node.value, list) else node.entries.values():
        yield from _blanks(child)
