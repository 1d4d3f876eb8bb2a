"""What a notice's template is given. docs/templates.md lists the names that are promised."""

from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING

from notices.engine.bills import line_kinds
from notices.engine.comparison import Cause
from notices.engine.month_inputs import CUSTOMS_ROUNDING
from notices.engine.months import Month
from notices.engine.statements import Statement
from notices.engine.tariffs import READING_MONTH, Tariff
from notices.render import japanese
from notices.render.context.corrections import printed_correction
from notices.render.context.scheme import scheme_facts
from notices.render.context.working import printed_steps
from notices.results.issued_texts import COMPANY, under
from notices.results.notes import Note, read_notes
from notices.results.records import Correction, Issued

if TYPE_CHECKING:  # A worker process draws pages, and need not load the readers.
    from notices.results.entries import Entry


@dataclass(frozen=True)
class Notice:
    """All that one notice prints, and nothing of the files it came from."""

    statement: Statement
    issued: date | None
    notes: tuple[Note, ...]
    draft: bool
    corrections: tuple[Correction, ...]
    dated: date | None
    """The day of its last correction, or else of its issue."""
    company_texts: Issued
    """The company's name and details as they were approved. Empty where today's are printed."""
    tariff_today: Tariff
    """As its file now names it, which is how the site's own pages and customer lists do."""

    @classmethod
    def of(cls, entry: "Entry") -> "Notice":
        """An entry's notice, with its figures computed."""
        statement = entry.printed_statement
        return cls(
            statement,
            entry.issued,
            read_notes(entry.printed_notes(), statement),
            entry.draft,
            entry.corrections,
            entry.dated,
            under(COMPANY, entry.recorded_texts),
            entry.version.tariff,
        )

    @property
    def month(self) -> Month:
        return self.statement.month

    def context(self) -> dict[str, object]:
        """The names that its templates can use."""
        statement, rates = self.statement, self.statement.rates
        comparison = statement.comparison
        months = [rates, comparison.previous] if comparison else [rates]
        return {
            "tariff": statement.tariff,
            "month": statement.month,
            "issued": self.issued,
            "notes": self.notes,
            "draft": self.draft,
            "corrections": [printed_correction(each, rates) for each in self.corrections],
            "rates": rates,
            "adjustment": rates.working.adjustment if rates.adjusted else None,
            "month_label": statement.tariff.month_label,
            "month_heading": "検針月"
            if statement.tariff.month_label == READING_MONTH
            else "適用月",
            "prices": rates.working.quotes,
            "steps": printed_steps(rates),
            "subsidies": rates.inputs.subsidies,
            "aid": rates.inputs.aid,
            "scheme": scheme_facts(statement.tariff, statement.month),
            "household": statement.household,
            "comparison": comparison,
            "previous": comparison.previous if comparison else None,
            "line_kinds": line_kinds(*months),
            "previous_month": statement.month - 1,
            "customs_rounding": japanese.rounding(CUSTOMS_ROUNDING),
            "other_causes": _has_other_causes(statement),
        }

    def site_context(self) -> dict[str, object]:
        """The same for the site's own pages, on which the tariff has today's name."""
        today = self.tariff_today
        tariff = replace(self.statement.tariff, name=today.name, area=today.area)
        return self.context() | {"tariff": tariff}


def _has_other_causes(statement: Statement) -> bool:
    """Whether the rate moved for any reason but the adjustment and the usual tax on it."""
    comparison = statement.comparison
    if not comparison:
        return False
    usual = {Cause.ADJUSTMENT, Cause.UNIT_RATE, Cause.ROUNDING}
    if comparison.previous.tariff.tax == statement.tariff.tax:
        usual.add(Cause.TAX)
    return not usual.issuperset(comparison.causes)
