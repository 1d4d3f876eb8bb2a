"""Months that disagree with the calendar."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise

from notices.checks.subsidies import calendar_warnings
from notices.common.language import _
from notices.common.problems import Place, Problem, WarningKind, warning
from notices.engine.amounts import HUNDRED
from notices.engine.month_inputs import PeriodPrice
from notices.engine.months import Period
from notices.inputs.calendars import Calendars
from notices.inputs.companies import Company
from notices.results.entries import Entry

Found = Iterator[tuple[WarningKind, Place, str]]


def month_warnings(entry: Entry, calendars: Calendars) -> Iterator[Problem]:
    """An entry's tax rate, national subsidy or date, where the calendar says otherwise."""
    for kind, place, message in (*_tax(entry, calendars), *_issue_date(entry)):
        yield warning(kind, place, message, entry.month, entry.tariff_id)
    yield from calendar_warnings(entry, calendars)


def gaps(company: Company) -> Iterator[Problem]:
    """A warning for each month whose month before has no file."""
    for earlier, later in pairwise(company.months):
        source = company.months[later]
        if source and later.since(earlier) > 1:
            message = _(
                "There is no file for {gap}, so this month has no comparison. Add what is missing.",
                gap=Period(earlier + 1, later - 1),
            )
            yield warning(WarningKind.MONTH_GAP, source.node.place, message, later)


def _tax(entry: Entry, calendars: Calendars) -> Found:
    rate, legal = entry.statement.tariff.tax.rate, calendars.legal_tax_rates(entry.month)
    if rate not in legal:
        message = _(
            "The tax rate is {rate}, but the legal rate for {month} is {legal}. "
            "Correct it, or change it under `revisions`.",
            rate=rate,
            month=entry.month,
            legal=legal[-1],
            percent=(rate * HUNDRED).showing(0),
            legal_percent=(legal[-1] * HUNDRED).showing(0),
        )
        yield WarningKind.TAX_RATE, entry.version.node.at("tax", "rate"), message


def _issue_date(entry: Entry) -> Found:
    issued = entry.source.keys.issued
    if not issued:
        return
    place = entry.source.node.at("issued")
    quotes = entry.statement.rates.working.quotes
    earliest = max(map(_first_known, quotes), default=(entry.month - 6).first_day)
    if issued < earliest:
        message = _(
            "The notice is dated {issued}, but its prices cannot be known before {earliest}. "
            "Check the date.",
            issued=issued,
            earliest=earliest,
        )
        yield WarningKind.ISSUE_DATE, place, message
    elif issued >= (entry.month + 1).first_day:
        message = _("The notice is dated {issued}, after its month. Check the date.", issued=issued)
        yield WarningKind.ISSUE_DATE, place, message


def _first_known(quote: PeriodPrice) -> date:
    """Customs report late in the next month; a contract price (CP) is set in the one before."""
    from_customs = len(quote.period) > 1 and not quote.monthly
    return (quote.period.last + (1 if from_customs else -1)).first_day + timedelta(days=14)
