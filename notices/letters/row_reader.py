"""Stream the list in chunks, giving each row its form. A form is laid out when first met."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import InputError, Problem
from notices.common.workers import WorkerPool
from notices.inputs.tables.sheets import Row
from notices.inputs.versions import unknown_tariff
from notices.letters.checked_rows import RowStatus
from notices.letters.composing import Chunk, FormKey, NoForm
from notices.letters.customers.columns import Header, missing_column
from notices.letters.customers.rows import tariff_and_usage
from notices.letters.layout.forms import Form
from notices.letters.layout.letter_page import Design, lay_out
from notices.render.context.notice import Notice

T = TypeVar("T")

_ROWS_IN_A_CHUNK = 2_000
_FORMS_TOGETHER = 16


def batched(items: Iterable[T], size: int) -> Iterator[list[T]]:
    """The items in lists of `size`, the last of which may be shorter."""
    rest = iter(items)
    return iter(lambda: list(islice(rest, size)), [])


class RowReader:
    """Reads a list's rows in chunks, and lays out the page (form) that each row needs."""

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
        self._names = {tariff: each.tariff_today.name for tariff, each in notices.items()}
        self.forms: dict[FormKey, Form] = {}
        if not header.columns["tariff"] and len(chosen) > 1:
            raise InputError(Problem(header.place, missing_column("料金表", "tariff")))
        self._for_a_blank_cell = list(notices) if header.columns["tariff"] else chosen

    def chunks(self, rows: Iterable[Row]) -> Iterator[Chunk]:
        """The rows in chunks, each row with its form or the reason that it has none."""
        header = self.header
        for some in batched(rows, _ROWS_IN_A_CHUNK):
            typed = [tariff_and_usage(header, cells) for _line, cells in some]
            keys = {each: self._form_key(*each) for each in dict.fromkeys(typed)}
            self._lay_out([key for key in keys.values() if not isinstance(key, NoForm)])
            forms = {
                each: key if isinstance(key, NoForm) else self.forms[key]
                for each, key in keys.items()
            }
            yield Chunk(header, some, [forms[each] for each in typed])

    def _form_key(self, typed: str, has_usage: bool) -> FormKey | NoForm:
        tariffs = self._named(fold(typed)) if typed else self._for_a_blank_cell
        if len(tariffs) != 1:
            message = unknown_tariff(typed, [*self.notices, *self._names.values()])
            if tariffs:
                message = _(
                    "The tariff is unclear. Write one of: {names}.", names=", ".join(tariffs[:30])
                )
            return NoForm(RowStatus.BAD, message)
        [tariff] = tariffs
        if tariff not in self.chosen:
            return NoForm(RowStatus.LEFT_OUT, _("`--tariff` leaves it out."))
        return tariff, has_usage and bool(self.notices[tariff].statement.rates.table)

    def _named(self, typed: str) -> list[str]:
        """The tariffs with this ID, or else those with this name today or on their notice."""
        by_id = [each for each in self.notices if fold(each) == typed]
        if by_id:
            return by_id
        by_name = [each for each, name in self._names.items() if fold(name) == typed]
        as_issued = {each: notice.statement.tariff.name for each, notice in self.notices.items()}
        return by_name or [each for each, name in as_issued.items() if fold(name) == typed]

    def _lay_out(self, keys: list[FormKey]) -> None:
        """Add to `forms` those that it lacks."""
        groups = list(batched(sorted(set(keys) - self.forms.keys()), _FORMS_TOGETHER))
        tasks = ((self.design, [(self.notices[t], own) for t, own in group]) for group in groups)
        for group, forms in zip(groups, self.pool.map(lay_out, tasks), strict=True):
            self.forms |= zip(group, forms, strict=True)
