"""Stream the list in chunks, giving each row its form. A form is laid out when first met."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import InputError, Problem
from notices.common.workers import WorkerPool
from notices.inputs.versions import unknown_tariff
from notices.letters.composing import Chunk, Refusal
from notices.letters.customers.columns import Header, missing_column
from notices.letters.customers.rows import tariff_and_usage
from notices.letters.customers.tables import Row
from notices.letters.layout.forms import Form
from notices.letters.layout.letter_page import Design, lay_out
from notices.letters.spool import Verdict
from notices.render.context.notice import Notice

T = TypeVar("T")

_ROWS = 2_000
_FORMS_TOGETHER = 16

Kind = tuple[str, bool]
"""A tariff's ID, and whether the letter prices the customer's own usage."""


def batched(items: Iterable[T], size: int) -> Iterator[list[T]]:
    rest = iter(items)
    return iter(lambda: list(islice(rest, size)), [])


class Intake:
    def __init__(
        self,
        design: Design,
        header: Header,
        notices: dict[str, Notice],
        chosen: list[str],
        pool: WorkerPool,
    ) -> None:
        """`notices` has each tariff of the month. Only the `chosen` ones get letters."""
        self.design, self.header, self.pool = design, header, pool
        self.notices, self.chosen = notices, chosen
        self._names = {tariff: each.statement.tariff.name for tariff, each in notices.items()}
        self.forms: dict[Kind, Form] = {}
        if not header.columns["tariff"] and len(chosen) > 1:
            raise InputError(Problem(header.place, missing_column("料金表", "tariff")))
        self._unnamed = list(notices) if header.columns["tariff"] else chosen

    def chunks(self, rows: Iterable[Row]) -> Iterator[Chunk]:
        header = self.header
        for some in batched(rows, _ROWS):
            typed = [tariff_and_usage(header, cells) for _line, cells in some]
            kinds = {each: self._kind(*each) for each in dict.fromkeys(typed)}
            self._lay_out([kind for kind in kinds.values() if not isinstance(kind, Refusal)])
            forms = {
                each: kind if isinstance(kind, Refusal) else self.forms[kind]
                for each, kind in kinds.items()
            }
            yield Chunk(header, some, [forms[each] for each in typed])

    def _kind(self, typed: str, has_usage: bool) -> Kind | Refusal:
        tariffs = self._named(fold(typed)) if typed else self._unnamed
        if len(tariffs) != 1:
            message = unknown_tariff(typed, [*self.notices, *self._names.values()])
            if tariffs:
                message = _(
                    "The tariff is unclear. Write one of: {names}.", names=", ".join(tariffs[:30])
                )
            return Refusal(Verdict.BAD, message)
        if tariffs[0] not in self.chosen:
            return Refusal(Verdict.OTHER_TARIFF, _("`--tariff` leaves it out."))
        return tariffs[0], has_usage and bool(self.notices[tariffs[0]].statement.rates.table)

    def _named(self, typed: str) -> list[str]:
        return [each for each in self.notices if fold(each) == typed] or [
            each for each, name in self._names.items() if fold(name) == typed
        ]

    def _lay_out(self, kinds: list[Kind]) -> None:
        groups = list(batched(sorted(set(kinds) - self.forms.keys()), _FORMS_TOGETHER))
        tasks = ((self.design, [(self.notices[t], own) for t, own in group]) for group in groups)
        for group, forms in zip(groups, self.pool.map(lay_out, tasks), strict=True):
            self.forms |= zip(group, forms, strict=True)
