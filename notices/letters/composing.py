"""Check each row of the list, and turn a good one into a letter that is sure to print."""

import pickle
from dataclasses import dataclass
from typing import NamedTuple

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.inputs.tables.sheets import HiddenCells, Row
from notices.inputs.values.numbers import read_size
from notices.letters.checked_rows import CheckedRow, RowMessage, RowStatus
from notices.letters.customers.columns import Header
from notices.letters.customers.rows import (
    Customer,
    customer_reader,
    faults,
    is_stray,
    postal_code_in,
    quantity_in,
    why_unreadable,
)
from notices.letters.customers.unread import address_parts_unread
from notices.letters.layout.address_block import address_block
from notices.letters.layout.estimate import Quantities, figures
from notices.letters.layout.forms import Form
from notices.letters.layout.slots import one_line
from notices.letters.postal.honorifics import honorific_for
from notices.letters.postal.postcodes import NoBarcodeError, barcode_data, with_hyphen
from notices.pdf.text.measuring import TextRun

FormKey = tuple[str, bool]
"""A tariff's ID, and whether the letter prices the customer's own usage."""


class Letter(NamedTuple):
    """What one customer's letter adds to its tariff's page, with the text already placed."""

    row: int
    customer: str
    tariff: str
    usage: str
    """As typed. Empty for a customer who gets the model household's bill, or none."""
    quantities: Quantities
    postal_code: str
    barcode: str
    runs: list[TextRun]
    name_length: int
    address_length: int

    @property
    def form_key(self) -> FormKey:
        """The key of the laid-out page that this letter is printed on."""
        return self.tariff, bool(self.usage)


@dataclass(frozen=True)
class NoForm:
    """Why a row has no page to be printed on: its tariff is unknown, unclear or not selected."""

    status: RowStatus
    message: str


@dataclass(frozen=True)
class Chunk:
    """Consecutive rows of a list, with all that a worker needs to check them."""

    header: Header
    rows: list[Row]
    forms: list[Form | NoForm]
    """One for each row."""


def compose(chunk: Chunk) -> tuple[list[CheckedRow], list[RowMessage], dict[int, str]]:
    """Each row of a chunk with its pickled letter, if it gets one, and the rows' messages.

    Last comes a warning for each unread column that seems to hold part of an address.
    """
    checked: list[CheckedRow] = []
    row_messages: list[RowMessage] = []
    header, read_customer = chunk.header, customer_reader(chunk.header)
    for (row, cells), form in zip(chunk.rows, chunk.forms, strict=True):
        warnings: list[str] = []
        customer = read_customer(cells, warnings)
        letter, status, messages = _outcome(header, (row, cells), customer, form, warnings)
        # A hidden row does not make a visible one a duplicate.
        number = "" if isinstance(cells, HiddenCells) else fold(customer.customer)
        if letter:
            data = pickle.dumps(tuple(letter))
            checked.append((row, number, letter.postal_code, bool(letter.barcode), data))
        else:
            checked.append((row, number, "", False, None))
        row_messages += [(row, customer.customer, status, each) for each in messages]
    return checked, row_messages, dict(address_parts_unread(header, chunk.rows))


def _outcome(
    header: Header, row: Row, customer: Customer, form: Form | NoForm, warnings: list[str]
) -> tuple[Letter | None, RowStatus, list[str]]:
    """A row's letter and its warnings, or else why it gets none."""
    line, cells = row
    if is_stray(header, cells, customer):
        return None, RowStatus.LEFT_OUT, [_("The row has only a stray cell beside the list.")]
    if isinstance(form, NoForm) and form.status is RowStatus.LEFT_OUT:
        return None, form.status, [form.message]
    errors = why_unreadable(header, cells)
    if errors:
        return None, RowStatus.BAD, errors
    errors = faults(header, cells, customer)
    if isinstance(form, NoForm):
        return None, RowStatus.BAD, [form.message, *errors]
    quantities: Quantities = ()
    if form.statement.tariff.quantities:
        typed = {q.name: quantity_in(header, cells, q) for q in form.statement.tariff.quantities}
        quantities = _quantities(typed, customer, form, errors, warnings)
    letter = _letter(line, customer, quantities, form, errors, warnings)
    return (None, RowStatus.BAD, errors) if errors else (letter, RowStatus.WARNING, warnings)


def _quantities(
    typed: dict[str, str], customer: Customer, form: Form, errors: list[str], warnings: list[str]
) -> Quantities:
    """The row's own quantities of its tariff. Adds to `errors` and `warnings`."""
    found = []
    for each in form.statement.tariff.quantities:
        if typed[each.name]:
            try:
                found.append((each.name, str(read_size(typed[each.name], each.unit))))
            except UnreadableError as error:
                errors.append(f"{each.label}: {error}")
        elif customer.usage:
            message = _(
                "There is no {label}, so the estimate uses the example, {units}, and says so. "
                "Fill it in, in a column headed {label}.",
                label=each.label,
                units=f"{each.example}{each.unit}",
            )
            warnings.append(message)
    return tuple(found)


def _letter(
    row: int,
    customer: Customer,
    quantities: Quantities,
    form: Form,
    errors: list[str],
    warnings: list[str],
) -> Letter | None:
    """The row's letter, or None where its text does not fit. Adds to `errors` and `warnings`."""
    usage = customer.usage if form.statement.rates.table else ""
    try:
        if figures(form, usage, quantities).odd:
            warnings.append(
                _("No meter of this tariff is likely to read {usage} m³. Check it.", usage=usage)
            )
    except UnreadableError as error:
        errors.append(f"使用量: {error}")
    if "?" in customer.name or "〓" in customer.name:
        warnings.append(_("The name seems to have lost a character. Export the list as UTF-8."))
    place = customer.address + customer.building
    if "?" in place or "〓" in place:
        warnings.append(_("The address seems to have lost a character. Export the list as UTF-8."))
    code, barcode = _postal(customer, warnings)
    try:
        runs = _runs(customer, code, form)
    except UnreadableError as error:
        errors.append(str(error))
        return None
    lengths = len(customer.name), len(customer.address) + len(customer.building)
    return Letter(
        row,
        customer.customer,
        form.statement.tariff.id,
        usage,
        quantities,
        code,
        barcode,
        runs,
        *lengths,
    )


def _runs(customer: Customer, code: str, form: Form) -> list[TextRun]:
    """The address, the name and the customer number, placed in the form's slots."""
    name = f"{customer.name} {honorific_for(customer.name, customer.honorific)}".rstrip()
    runs = []
    for slot in form.personal_slots:
        measure = form.measurer_for(slot)
        if slot.field == "address":
            place = [customer.address, customer.building]
            runs += address_block(slot, measure, with_hyphen(code) if code else "", place, name)
        elif slot.field == "name":
            runs.append(one_line(slot, name, measure))
        else:
            runs.append(one_line(slot, customer.customer, measure))
    return runs


def _postal(customer: Customer, warnings: list[str]) -> tuple[str, str]:
    """The code to print, and what the barcode carries."""
    code = postal_code_in(customer.postal_code)
    try:
        if not customer.postal_code:
            raise NoBarcodeError(_("The postal code is blank."))
        if not code:
            raise NoBarcodeError(
                _("`{text}` is not a postal code.", text=customer.postal_code[:40])
            )
        return code, barcode_data(code, customer.address, customer.building)
    except NoBarcodeError as error:
        warnings.append(_("{reason} The letter gets no barcode; check the row.", reason=error))
        if sum(map(str.isdigit, customer.postal_code)) != 7:
            code = ""  # Zeros that we put back were a guess, and the address has not borne it out.
        return code, ""
