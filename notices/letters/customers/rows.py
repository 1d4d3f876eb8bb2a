"""One row of a customer list. What will be printed stays exactly as it was given."""

import re
from functools import lru_cache
from typing import NamedTuple

from notices.common import limits
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.engine.amounts import Amount
from notices.inputs.values.numbers import read_usage
from notices.letters.customers.columns import Header
from notices.letters.customers.tables import became_a_date


class Customer(NamedTuple):
    """The fields of one row, as text. A field that the list lacks is empty."""

    customer: str
    name: str
    postal_code: str
    address: str
    building: str
    honorific: str
    tariff: str
    usage: str


def _cell(header: Header, cells: list[str], field: str) -> str:
    """One field's text, cleaned and joined from all its columns."""
    text = ""
    for index in header.columns[field]:
        part = cells[index].strip() if index < len(cells) else ""
        if not part.isprintable():
            part = " ".join(filter(None, re.split("[\t\r\n]", re.sub("[\u200b\ufeff]", "", part))))
        if part.startswith('="') and part.endswith('"'):  # How exports keep leading zeros.
            part = part[2:-1]
        text = _joined(text, part, field) if text else part
    return text


def _joined(left: str, right: str, field: str) -> str:
    if field != "address":
        return f"{left} {right}".strip()
    if right.startswith(left):  # 住所 repeats 都道府県.
        return right
    if right and left[-1].isdigit():  # Two numbers must not run into one.
        return f"{left} {right}"
    return left + right


def read_customer(header: Header, cells: list[str]) -> Customer:
    """The fields of a row. Most rows need no cleaning, and are taken in one step."""
    if header.pick and len(cells) >= len(header.cells) and _is_plain("".join(cells)):
        return Customer._make(map(str.strip, header.pick([*cells, ""])))
    return Customer._make([_cell(header, cells, field) for field in Customer._fields])


def _is_plain(text: str) -> bool:
    return '="' not in text and text.replace("\u3000", "").isprintable()


def tariff_and_usage(header: Header, cells: list[str]) -> tuple[str, bool]:
    """The tariff as typed, and whether there is a usage: all that decides a letter's form."""
    return _cell(header, cells, "tariff"), bool(_cell(header, cells, "usage"))


def faults(header: Header, cells: list[str], customer: Customer) -> list[str]:
    """A message for each blank field, cell that Excel changed, or surplus of cells in a row."""
    if "".join(cells[len(header.cells) :]).strip():
        return [
            _('The row has more cells than the header. Put "quotes" round a cell with a comma.')
        ]
    found = []
    for heading, text in (
        ("お客様番号", customer.customer),
        ("氏名", customer.name),
        ("住所", customer.address),
    ):
        if not text:
            found.append(_("`{key}` is blank. Fill it in.", key=heading))
    if "E+" in customer.customer and re.fullmatch(r"\d(\.\d+)?E\+\d+", customer.customer):
        found.append(_changed_by_excel(customer.customer))
    for index in (*header.columns["address"], *header.columns["building"]):
        if index < len(cells) and became_a_date(cells[index].strip()):
            found.append(_changed_by_excel(cells[index]))
    return found


def _changed_by_excel(text: str) -> str:
    return _(
        "Excel has turned this cell into `{text}`. "
        "Export the list again, with the column formatted as text.",
        text=text,
    )


@lru_cache(maxsize=1 << 14)
def usage_in(text: str) -> Amount:
    """The usage in a cell, in m³. Raises `UnreadableError` unless a meter could read it."""
    usage = read_usage(text)
    if usage.showing(0).decimal().as_tuple().exponent not in range(-limits.USAGE_DECIMALS, 1):
        raise UnreadableError(
            _("`{text}` is finer than a meter reads. Give the usage as it is billed.", text=text)
        )
    return usage


@lru_cache(maxsize=1 << 14)
def postal_code_in(text: str) -> str:
    """A cell's postal code as seven digits, with any zeros that Excel dropped; or else empty."""
    match = re.fullmatch(r"〒?\s*(?:([0-9]{1,3})\s*\D\s*([0-9]{4})|([0-9]{5,7}))", fold(text))
    return "".join(match.groups("")).zfill(7) if match else ""
