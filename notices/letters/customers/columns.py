"""Find a customer list's header, and which of its columns holds what."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from notices.common import limits
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.inputs.schema.company_file import Columns
from notices.letters.customers.tables import Row, Table, tables_in

# A field may be spread over several columns. Each string names one of them: its usual heading,
# then the others that it goes by.
_HEADINGS = {
    "customer": [
        "お客様番号 お客さま番号 お客様no お客さまno お客様コード お客さまコード 顧客番号 顧客no "
        "顧客コード 顧客id 需要家番号 需要家コード 契約番号 使用者番号 得意先コード "
        "customer customerid customerno customernumber accountnumber accountno id"
    ],
    "name": [
        "氏名 名前 お名前 お客様名 お客さま名 お客様氏名 顧客名 顧客氏名 契約者名 契約者氏名 "
        "需要家名 使用者名 宛名 name customername fullname",
        "姓 名字 苗字 lastname familyname surname",
        "名 firstname givenname",
    ],
    "postal_code": ["郵便番号 〒 郵便 〒番号 postalcode postcode zip zipcode"],
    "address": [
        "都道府県 prefecture",
        "市区町村 市町村 city",
        "住所 ご住所 住所1 所在地 送付先住所 町域 町名 町名番地 address address1 addressline1",
        "住所2 番地 丁目番地 address2 addressline2 street",
    ],
    "building": [
        "建物名 建物 方書 方書き マンション名 アパート名 ビル名 建物名部屋番号 住所3 "
        "building buildingname address3",
        "部屋番号 号室 room",
    ],
    "honorific": ["敬称 honorific"],
    "tariff": [
        "料金表 料金表id 料金表名 料金プラン プラン 契約種別 料金種別 料金メニュー "
        "料金プラン名 料金プラン名称 料金表名称 プラン名 "
        "tariff tariffid tariffname plan"
    ],
    "usage": [
        "使用量 ご使用量 ガス使用量 当月使用量 今月使用量 今回使用量 検針量 当月検針量 "
        "usage consumption"
    ],
}
_REQUIRED = {"customer": "お客様番号", "name": "氏名", "postal_code": "郵便番号", "address": "住所"}


@dataclass(frozen=True)
class Header:
    """A customer list's row of headings, and the columns that hold each field."""

    place: Place
    cells: list[str]
    columns: dict[str, tuple[int, ...]]
    """By the keys of `columns` in company.yaml. A field that the list lacks has none."""

    def headings(self, *, read: bool) -> list[str]:
        """The headings of the columns that are read, or of those that are not."""
        used = set(chain(*self.columns.values()))
        return [text for index, text in enumerate(self.cells) if text and (index in used) == read]

    @cached_property
    def pick(self) -> "itemgetter[tuple[Any, ...]] | None":
        """A function that takes all fields from a row, or None if a field has several columns.

        An absent field is taken from the last cell, so the caller appends an empty one.
        """
        indexes = [each or (-1,) for each in self.columns.values()]
        return itemgetter(*chain(*indexes)) if max(map(len, indexes)) == 1 else None


def open_list(path: Path, named: Columns) -> tuple[Header, Iterator[Row]]:
    """The header, and every row beneath it that is neither empty nor the header again."""
    candidates = [_likeliest_header(table, named) for table in tables_in(path)]
    whole = [each for each in candidates if each.score == len(_REQUIRED)]
    if len(whole) > 1:
        message = _("Several sheets hold customers. Put them all on one, or save one by itself.")
        raise InputError(Problem(Place(str(path)), message))
    best = max(candidates, key=lambda each: each.score)
    place = Place(str(path), best.line)
    header = Header(place, best.cells, _columns(place, best.cells, named))
    rows = (
        (line, cells)
        for line, cells in best.table()
        if line > place.line and "".join(cells).strip() and cells != header.cells
    )
    return header, rows


class _Candidate(NamedTuple):
    """A row that may be the header, and how many of the required headings it has."""

    table: Table
    line: int
    cells: list[str]
    score: int


def _likeliest_header(table: Table, named: Columns) -> _Candidate:
    """The table's first row with the most of the required headings."""

    def score(cells: list[str]) -> int:
        keys = set(map(_key, cells))
        return sum(any(map(keys.intersection, _parts(field, named))) for field in _REQUIRED)

    first_rows = list(islice(table(), limits.HEADER_ROW)) or [(1, [""])]
    candidates = (_Candidate(table, line, cells, score(cells)) for line, cells in first_rows)
    return max(candidates, key=lambda each: each.score)


def _parts(field: str, named: Columns) -> list[list[str]]:
    """For each column that a field may be spread over, the headings that it goes by."""
    own = getattr(named, field)
    if own:
        return [[_key(each)] for each in own]
    return [part.split() for part in _HEADINGS[field]]


def _key(heading: str) -> str:
    """A heading as it is compared: without spaces, punctuation or a unit."""
    return re.sub(r"[\s_.・*-]|[(\[]?(m3|漢字)[)\]]?$", "", fold(heading))


def _columns(place: Place, cells: list[str], named: Columns) -> dict[str, tuple[int, ...]]:
    keys = list(map(_key, cells))
    columns, messages = {}, []
    for field in _HEADINGS:
        parts = [_matches(keys, part) for part in _parts(field, named)]
        if field == "name" and not named.name and parts[0]:
            del parts[1:]  # 姓 and 名 beside 氏名 only repeat it.
        columns[field] = tuple(part[0] for part in parts if part)
        messages += [
            _(
                "{headings} could each be the {field}. "
                "Rename all but one, or name it under `columns: {field}` in company.yaml.",
                headings=", ".join(cells[index] for index in part),
                field=field,
            )
            for part in parts
            if len(part) > 1
        ]
        absent = [
            name for name, part in zip(getattr(named, field), parts, strict=False) if not part
        ]
        if not absent and not columns[field] and field in _REQUIRED:
            absent = [_REQUIRED[field]]
        messages += [missing_column(heading, field) for heading in absent]
    if messages:
        raise InputError(*(Problem(place, message) for message in messages))
    return columns


def _matches(keys: list[str], headings: list[str]) -> list[int]:
    """The columns with the usual heading, which is the first, or else with a synonym."""
    usual = [index for index, key in enumerate(keys) if key == headings[0]]
    return usual or [index for index, key in enumerate(keys) if key in headings]


def missing_column(heading: str, field: str) -> str:
    """The message for a list that lacks a column."""
    return _(
        "There is no column {heading}. "
        "Add it, or give its heading under `columns: {field}` in company.yaml.",
        heading=heading,
        field=field,
    )
