"""Notes cite figures by name, as `{adjustment}`, so that no number is typed twice."""

import re

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError, suggest
from notices.engine.amounts import Amount
from notices.engine.months import Month
from notices.engine.statements import Statement

Note = tuple[str | Amount | Month, ...]
"""A paragraph: pieces of its text, and between them the values that it cites."""

# Doubled braces, and braces around anything but a name, are ordinary text.
_CITATION = re.compile(r"(?<!\{)\{([A-Za-z_][\w.]*)\}(?!\})")


def read_note(text: str, statement: Statement) -> Note:
    """A note with its citations looked up. Raises `UnreadableError` for an unknown one."""
    pieces = _CITATION.split(text)
    if len(pieces) == 1:
        return (text,)
    figures = _citable(statement)
    for name in pieces[1::2]:
        if fold(name) not in figures:
            message = _(
                "The note cites `{name}`, which `{tariff}` does not have in {month}. {remedy}",
                name=name,
                tariff=statement.tariff.id,
                month=statement.month,
                remedy=suggest(fold(name), figures),
            )
            raise UnreadableError(message)
    return tuple(figures[fold(piece)] if index % 2 else piece for index, piece in enumerate(pieces))


def _citable(statement: Statement) -> dict[str, Amount | Month]:
    rates = statement.rates
    figures: dict[str, Amount | Month] = {"month": statement.month, "subsidy": rates.subsidy}
    figures |= rates.working.values
    for name, figure in statement.figures().items():
        if isinstance(figure, Amount):
            figures[name] = figure
        else:
            tiers = (fold(rate.tier.name) for rate in rates.table)
            figures |= {f"{name}.{tier}": each for tier, each in zip(tiers, figure, strict=True)}
    return figures
