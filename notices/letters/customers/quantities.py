"""The columns of a customer list that hold a contract's own quantities, such as its rated flow."""

from collections.abc import Iterable
from dataclasses import replace

from notices.common.language import _
from notices.common.problems import InputError, Problem
from notices.engine.tariffs import ContractQuantity
from notices.inputs.schema.company_file import Columns
from notices.letters.customers.columns import Header, missing_column
from notices.letters.customers.headings import key_of


def with_quantity_columns(
    header: Header, quantities: Iterable[ContractQuantity], named: Columns
) -> Header:
    """The header, reading each column that is headed by a quantity's label or its name.

    Raises `InputError` for a heading in company.yaml that the list lacks, or for two of one.
    """
    found = {}
    for quantity in {(q.name, q.label, q.unit): q for q in quantities}.values():
        name, label = quantity.name, quantity.label
        positions = quantity_positions(header, quantity, named)
        if len(positions) > 1:
            message = _(
                "{headings} could each be the {field}. "
                "Rename all but one, or name it under `columns: {field}` in company.yaml.",
                headings=", ".join(map(header.name_of, positions)),
                field=f"quantities: {name}",
            )
            raise InputError(Problem(header.place, message))
        if positions:
            found[name, label] = positions[0]
        elif name in named.quantities:
            message = missing_column(named.quantities[name], f"quantities: {name}")
            raise InputError(Problem(header.place, message))
    return replace(header, quantities=found)


def quantity_positions(header: Header, quantity: ContractQuantity, named: Columns) -> list[int]:
    """The positions of the columns that could hold a quantity."""
    keys = list(enumerate(map(key_of, header.cells)))
    if quantity.name in named.quantities:
        return [at for at, key in keys if key == key_of(named.quantities[quantity.name])]
    usual = set(map(key_of, (quantity.name, quantity.label, quantity.label + quantity.unit)))
    return [at for at, key in keys if key in usual and at not in header.dismissed]
