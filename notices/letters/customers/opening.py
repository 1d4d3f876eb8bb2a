"""Find a customer list's sheet and header, and say what else in the file is not read."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise, zip_longest
from pathlib import Path
from typing import NamedTuple

from notices.common import limits
from notices.common.language import _
from notices.common.problems import InputError, Level, Place, Problem, reminder
from notices.inputs.schema.company_file import Columns
from notices.inputs.tables.files import sheets_in
from notices.inputs.tables.sheets import HiddenCells, Row, Sheet
from notices.letters.customers.columns import REQUIRED, Header, read_header, required_among
from notices.letters.customers.headings import meaning_of, owner_in
from notices.letters.customers.rows import postal_code_in
from notices.letters.customers.unread import looks_like_a_place


class _Candidate(NamedTuple):
    """A sheet's first rows, and the one of them that is most like a header."""

    sheet: Sheet
    first_rows: list[Row]
    position: int
    score: int
    """How many of the required headings that row has."""

    @property
    def is_list(self) -> bool:
        """Whether it has a whole header, and a row beneath."""
        return self.score == len(REQUIRED) and self.position + 1 < len(self.first_rows)


class ListSample(NamedTuple):
    """The top of a list, from which to choose its columns. It pickles."""

    place: Place
    headings: list[str]
    rows: list[list[str]]
    sheet: Sheet
    """What is hidden and merged. It has no rows."""


def sample_list(path: Path, named: Columns) -> ListSample:
    """The headings and the first rows, even where no heading is known or `named` is out of date.

    Raises `InputError` for what no choice of columns could put right.
    """
    sheets, place = sheets_in(path), Place(str(path))
    tries = [(_chosen(place, sheets, each), each) for each in (named, Columns())]
    found, named = max(tries, key=lambda each: each[0].score)
    _refuse_unusable(str(path), found, named)
    rows, position = found.first_rows, found.position
    if not _is_wide(rows[position][1]):  # A title stands above headings that we do not know.
        position = next((at for at, row in enumerate(rows) if _is_wide(row[1])), position)
    line, headings = rows[position]
    merges = [each for each in found.sheet.merges if each.top <= line <= each.bottom]
    beneath = [cells for _line, cells in rows[position + 1 :]]
    sheet = replace(found.sheet, rows=_no_rows, merges=merges)
    return ListSample(Place(str(path), line), headings, beneath, sheet)


def _no_rows() -> Iterator[Row]:
    return iter(())


def _is_wide(cells: list[str]) -> bool:
    return sum(map(bool, cells)) >= len(REQUIRED)


def open_list(path: Path, named: Columns) -> tuple[Header, Iterator[Row]]:
    """The header, and every row beneath it that is neither empty nor the header again."""
    sheets = sheets_in(path)
    chosen = _chosen(Place(str(path)), sheets, named)
    header = _header(str(path), chosen, named)
    remarks = [*_hidden_columns(header, chosen.sheet)]
    for sheet in sheets:
        if sheet is not chosen.sheet:
            remarks += _unread_sheet(header, sheet)
    rows = (
        (line, cells)
        for line, cells in chosen.sheet.rows()
        if line > header.place.line and "".join(cells).strip() and cells != header.cells
    )
    return replace(header, remarks=tuple(remarks)), rows


def _first_rows(sheet: Sheet) -> list[Row]:
    """The rows in which a header may stand, and one more. Empty rows do not count."""
    filled = (row for row in sheet.rows() if "".join(row[1]).strip())
    return list(islice(filled, limits.HEADER_ROW + 1))


def _candidate(sheet: Sheet, named: Columns) -> _Candidate:
    rows = _first_rows(sheet)
    scores = [required_among(cells, named) for _line, cells in rows[: limits.HEADER_ROW]] or [0]
    best = [position for position, score in enumerate(scores) if score == max(scores)]
    # A hidden row of field codes may stand above the headings that the user sees.
    hides_first = len(best) > 1 and isinstance(rows[best[0]][1], HiddenCells)
    position = best[1] if hides_first and best[1] == best[0] + 1 else best[0]
    return _Candidate(sheet, rows, position, max(scores))


def _chosen(place: Place, sheets: list[Sheet], named: Columns) -> _Candidate:
    """The one visible sheet that holds the list, or else the one that comes nearest."""
    candidates = [_candidate(sheet, named) for sheet in sheets]
    visible = [each for each in candidates if not each.sheet.hidden] or candidates
    best = max(visible, key=lambda each: (each.is_list, each.score, len(each.first_rows)))
    lists = [each.sheet for each in candidates if each.is_list]
    shown = [each.name for each in lists if not each.hidden]
    if len(shown) > 1:
        message = _(
            "Several sheets hold customers: {names}. Put them all on one, or hide the others.",
            names=", ".join(shown),
        )
    elif lists and not shown and (best.sheet.hidden or best.score < 2):
        message = _("The customers are on the hidden sheet {name}. Show it.", name=lists[0].name)
    else:
        return best
    raise InputError(Problem(place, message))


def _refuse_unusable(file: str, found: _Candidate, named: Columns) -> None:
    """Raise `InputError` with the cause unless the sheet has one row of headings."""
    if not found.first_rows:
        message = _("There is no column お客様番号, as the list is empty. Export it again.")
        raise InputError(Problem(Place(file), message))
    line, cells = found.first_rows[found.position]
    if found.score < len(REQUIRED):
        _refuse_without_header(file, found, named)
    if found.is_list and _is_subheadings(cells, found.first_rows[found.position + 1][1]):
        raise _two_rows(Place(file, line))


def _header(file: str, found: _Candidate, named: Columns) -> Header:
    """The header of the chosen sheet. Raises `InputError` with the cause where there is none."""
    _refuse_unusable(file, found, named)
    line, cells = found.first_rows[found.position]
    try:
        return read_header(Place(file, line), cells, found.sheet, named)
    except InputError:
        above_line, above = found.first_rows[found.position - 1]
        if above_line == line - 1 and any(map(owner_in, above)):  # 送付先 over 郵便番号 and 住所
            raise _two_rows(Place(file, above_line)) from None
        raise


def _refuse_without_header(file: str, found: _Candidate, named: Columns) -> None:
    """Raise `InputError` where missing headings have a cause other than their spelling."""
    for (line, upper), (_line, lower) in pairwise(found.first_rows):
        stacked = [a + b for a, b in zip_longest(upper, lower, fillvalue="")]
        if required_among([*upper, *lower, *stacked], named) == len(REQUIRED):
            raise _two_rows(Place(file, line))
    wide = [row for row in found.first_rows if _is_wide(row[1])]
    if found.score < 2 and (not wide or _is_customer(wide[0][1])):
        message = _(
            "There is no header in the first {limit} rows. Put one row of headings, such as "
            "お客様番号, 氏名, 郵便番号 and 住所, above the customers, a column for each.",
            limit=limits.HEADER_ROW,
        )
        raise InputError(Problem(Place(file, wide[0][0] if wide else 1), message))


def _is_subheadings(header: list[str], below: list[str]) -> bool:
    """Whether the row beneath a header holds more headings."""
    headings = [each for each in below if each and meaning_of(each)]
    return len(headings) > 1 and below != header and not any(map(postal_code_in, below))


def _two_rows(place: Place) -> InputError:
    message = _(
        "The header runs over two rows. Put each column's whole heading in one row, "
        "such as 送付先住所, and delete the other."
    )
    return InputError(Problem(place, message))


def _is_customer(cells: list[str]) -> bool:
    """Whether a row looks like a customer's, whatever the order of its columns."""
    filled = [each for each in cells if each.strip()]
    has_code = any(map(postal_code_in, filled))
    return len(filled) >= len(REQUIRED) and has_code and any(map(looks_like_a_place, filled))


def _continues(header: Header, cells: list[str]) -> bool:
    """Whether a row has a customer in the list's own columns."""

    def text(field: str) -> str:
        positions = [each.position for each in header.columns[field] if each.position < len(cells)]
        return "".join(cells[each] for each in positions).strip()

    is_addressed = postal_code_in(text("postal_code")) or looks_like_a_place(text("address"))
    return bool(text("name") and text("address") and is_addressed)


def _unread_sheet(header: Header, sheet: Sheet) -> Iterator[Problem]:
    rows = _first_rows(sheet)
    lines = [line for line, cells in rows if _continues(header, cells) or _is_customer(cells)]
    if lines and not sheet.hidden:
        message = _(
            "The sheet {name} is not read, but its row {row} looks like a customer. "
            "Move its rows to the list's sheet, or hide it.",
            name=sheet.name,
            row=lines[0],
        )
        yield Problem(header.place, message, level=Level.WARNING)
    elif rows:
        yield reminder(header.place, _("The sheet {name} is not read.", name=sheet.name))


def _hidden_columns(header: Header, sheet: Sheet) -> Iterator[Problem]:
    for position in header.read:
        if position in sheet.hidden_columns:
            message = _(
                "The column {heading} is hidden, but is read. Show it and check it, or delete it.",
                heading=header.name_of(position),
            )
            yield Problem(header.place, message, level=Level.WARNING)
