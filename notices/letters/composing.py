"""Check each row of the list, and turn a good one into a letter that is sure to print."""

import pickle
from dataclasses import dataclass
from typing import NamedTuple

from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import UnreadableError
from notices.letters.customers.columns import Header
from notices.letters.customers.rows import Customer, faults, postal_code_in, read_customer
from notices.letters.customers.tables import Row
from notices.letters.layout.address_block import address_block
from notices.letters.layout.estimate import figures
from notices.letters.layout.forms import Form
from notices.letters.layout.slots import one_line
from notices.letters.postal.honorifics import honorific_for
from notices.letters.postal.postcodes import NoBarcodeError, barcode_data, written
from notices.letters.spool import Checked, Finding, Verdict
from notices.pdf.text.measuring import TextRun


class Letter(NamedTuple):
    row: int
    customer: str
    tariff: str
    usage: str
    """As typed. Empty for a customer who gets the model household's bill, or none."""
    postal_code: str
    barcode: str
    runs: list[TextRun]
    name_length: int
    address_length: int


@dataclass(frozen=True)
class Refusal:
    """Stands in for the form of a row whose tariff gets no letter."""

    verdict: Verdict
    message: str


@dataclass(frozen=True)
class Chunk:
    header: Header
    rows: list[Row]
    forms: list[Form | Refusal]
    """One for each row."""


def compose(chunk: Chunk) -> tuple[list[Checked], list[Finding]]:
    checked: list[Checked] = []
    findings: list[Finding] = []
    for (row, cells), form in zip(chunk.rows, chunk.forms, strict=True):
        customer = read_customer(chunk.header, cells)
        errors, warnings = faults(chunk.header, cells, customer), list[str]()
        letter = _letter(row, customer, form, errors, warnings) if isinstance(form, Form) else None
        number = fold(customer.customer)
        if letter and not errors:
            data = pickle.dumps(tuple(letter))
            checked.append((row, number, letter.postal_code, bool(letter.barcode), data))
            verdict, messages = Verdict.DOUBTFUL, warnings
        else:
            checked.append((row, number, "", False, None))
            verdict, messages = Verdict.BAD, errors
        if isinstance(form, Refusal):
            verdict = form.verdict
            messages = [form.message, *(errors if verdict is Verdict.BAD else ())]
        findings += [(row, customer.customer, verdict, each) for each in messages]
    return checked, findings


def _letter(
    row: int, customer: Customer, form: Form, errors: list[str], warnings: list[str]
) -> Letter | None:
    usage = customer.usage if form.statement.rates.table else ""
    try:
        if figures(form, usage).odd:
            warnings.append(
                _("No meter of this tariff is likely to read {usage} m³. Check it.", usage=usage)
            )
    except UnreadableError as error:
        errors.append(f"使用量: {error}")
    if "?" in customer.name or "〓" in customer.name:
        warnings.append(_("The name seems to have lost a character. Export the list as UTF-8."))
    code, barcode = _postal(customer, warnings)
    try:
        runs = _runs(customer, code, form)
    except UnreadableError as error:
        errors.append(str(error))
        return None
    lengths = len(customer.name), len(customer.address) + len(customer.building)
    return Letter(
        row, customer.customer, form.statement.tariff.id, usage, code, barcode, runs, *lengths
    )


def _runs(customer: Customer, code: str, form: Form) -> list[TextRun]:
    name = f"{customer.name} {honorific_for(customer.name, customer.honorific)}".rstrip()
    runs = []
    for slot in form.personal_slots:
        measure = form.measurers[slot.bold]
        if slot.field == "address":
            place = [customer.address, customer.building]
            runs += address_block(slot, measure, code and written(code), place, name)
        else:
            runs.append(
                one_line(slot, name if slot.field == "name" else customer.customer, measure)
            )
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
        # Zeros that we put back were a guess, and the address has not borne it out.
        return code * (sum(map(str.isdigit, customer.postal_code)) == 7), ""
