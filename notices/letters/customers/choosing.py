"""What each column of a list is read as, and the `columns` that would have it read otherwise."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pydantic import ValidationError

from notices.engine.tariffs import ContractQuantity
from notices.inputs.schema.company_file import Columns
from notices.letters.customers.columns import FIELDS, FoundHeader, find_header
from notices.letters.customers.headings import ADDRESSEE_FIELDS, key_of
from notices.letters.customers.opening import ListSample
from notices.letters.customers.quantities import quantity_positions

UNREAD, IGNORED, SECOND_MAILING = "", "ignore", "second mailing"
"""A column's use is one of these, or a key under `columns`, such as `name` or `mailing: name`."""
Uses = dict[int, str]
"""Each column's use, by its position."""
Naming = dict[str, tuple[str, ...]]
"""The headings that are given for each key under `columns`."""

_MAILING = {f"mailing: {field}" for field in ADDRESSEE_FIELDS}
_EXAMPLES = 3


def naming_of(named: Columns) -> Naming:
    """A company's `columns`, flattened."""
    naming = {key: getattr(named, key) for key in (*FIELDS, IGNORED)}
    naming |= {f"mailing: {field}": getattr(named.mailing, field) for field in ADDRESSEE_FIELDS}
    naming |= {f"quantities: {name}": (heading,) for name, heading in named.quantities.items()}
    return {key: headings for key, headings in naming.items() if headings}


def as_written(headings: tuple[str, ...]) -> str | list[str]:
    """A key's headings as company.yaml has them."""
    return headings[0] if len(headings) == 1 else list(headings)


@dataclass(frozen=True)
class Reading:
    """How a list's columns are read. Headings that are named but absent are passed over."""

    sample: ListSample
    quantities: Sequence[ContractQuantity]
    naming: Naming

    @cached_property
    def absent(self) -> list[str]:
        """The headings that are named, and that this list should have but lacks."""
        present = set(map(key_of, self.sample.headings))
        needed = {*FIELDS, *_MAILING, *(f"quantities: {each.name}" for each in self.quantities)}
        named = [each for key in self.naming if key in needed for each in self.naming[key]]
        return [each for each in named if key_of(each) not in present]

    @cached_property
    def uses(self) -> Uses:
        """The use of each column that has a heading or a value. A merged heading's are one."""
        header = self._found.header
        width = max(map(len, [header.cells, *self.sample.rows]))
        uses = {at: UNREAD for at in range(width) if self.has_heading(at) or self.examples(at)}
        uses |= dict.fromkeys(header.dismissed & uses.keys(), IGNORED)
        groups = [(SECOND_MAILING, each) for each in header.mailing[1:]]
        groups += [("mailing: {}", each) for each in header.mailing[:1]]
        for use, fields in [*groups, ("{}", header.columns)]:
            for field, columns in fields.items():
                uses |= {each.position: use.format(field) for each in columns}
                for each in columns:
                    if each.continues:
                        del uses[each.position]
        return uses | {found[0]: key for key, found in self._quantity_positions.items() if found}

    @property
    def unclear(self) -> set[str]:
        """The uses that more than one column could have. `uses` gives them to the first."""
        several = {key for key, found in self._quantity_positions.items() if len(found) > 1}
        return self._found.unclear | several

    def heading(self, position: int) -> str:
        """A column's heading, or else its letter."""
        return self._found.header.name_of(position)

    def has_heading(self, position: int) -> bool:
        """Whether a column has a heading, without which it cannot be given a use."""
        return any(map(key_of, self.sample.headings[position : position + 1]))

    def examples(self, position: int) -> list[str]:
        """A column's first few different values."""
        texts = (row[position].strip() for row in self.sample.rows if position < len(row))
        return list(dict.fromkeys(filter(None, texts)))[:_EXAMPLES]

    def naming_for(self, wanted: Uses) -> Naming | None:
        """The naming that reads the columns as wanted, or None if there is none.

        It names only what it must, so that the usual headings go on being recognised.
        """
        ignored = [at for at, use in wanted.items() if use == IGNORED]
        keys = {key_of(self.heading(at)) for at in wanted}
        elsewhere = [each for each in self.naming.get(IGNORED, ()) if key_of(each) not in keys]
        naming = self._present
        for _attempt in wanted:  # Naming one column can change what another is taken for.
            naming = naming | {IGNORED: (*elsewhere, *map(self.heading, dict.fromkeys(ignored)))}
            tried = replace(self, naming=naming)
            try:
                got = tried.uses
            except ValidationError:
                return None
            wrong = [at for at in wanted if _if_read(got.get(at, UNREAD)) != _if_read(wanted[at])]
            if not (wrong or tried.unclear or tried._found.messages):
                return {key: headings for key, headings in naming.items() if headings}
            changed = tried.unclear | {use for at in wrong for use in (got.get(at), wanted[at])}
            if changed & _MAILING:  # They are recognised together, so they are named together.
                changed |= _MAILING
            named = {
                key: self._headings(wanted, key) for key in changed if key and _can_be_named(key)
            }
            naming = naming | named
            ignored += [at for at in wrong if not wanted[at] and not named.get(got[at])]
        return None

    def _headings(self, wanted: Uses, use: str) -> tuple[str, ...]:
        return tuple(self.heading(at) for at in sorted(wanted) if wanted[at] == use)

    @cached_property
    def _present(self) -> Naming:
        return {key: _without(each, self.absent) for key, each in self.naming.items()}

    @cached_property
    def _named(self) -> Columns:
        values: dict[str, Any] = {"mailing": {}, "quantities": {}}
        for key, headings in self._present.items():
            group, _colon, name = key.rpartition(": ")
            if headings:
                (values[group] if group else values)[name] = as_written(headings)
        return Columns.model_validate(values)

    @cached_property
    def _found(self) -> FoundHeader:
        sample = self.sample
        return find_header(sample.place, sample.headings, sample.sheet, self._named)

    @cached_property
    def _quantity_positions(self) -> dict[str, list[int]]:
        positions: dict[str, list[int]] = {}
        for each in self.quantities:
            found = quantity_positions(self._found.header, each, self._named)
            if found:
                positions.setdefault(f"quantities: {each.name}", found)
        return positions


def _without(headings: Iterable[str], absent: list[str]) -> tuple[str, ...]:
    return tuple(each for each in headings if each not in absent)


def _if_read(use: str) -> str:
    return UNREAD if use == IGNORED else use


def _can_be_named(use: str) -> bool:
    return use not in (IGNORED, SECOND_MAILING)
