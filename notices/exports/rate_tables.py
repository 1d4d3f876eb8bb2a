"""Rate tables as CSV and xlsx, with a row for each tier."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from io import BytesIO

from notices.engine.amounts import Amount
from notices.engine.bill_lines import EQUIPMENT
from notices.exports.csv_text import csv_heading, csv_lines
from notices.exports.json_text import Named

Cell = str | Amount | None

COLUMNS = (
    "company",
    "tariff",
    "month",
    "tariff_name",
    "tier",
    "over",
    "up_to",
    "basic",
    "base_rate",
    "adjustment",
    "subsidy",
    "unit_rate",
    "basic_with_tax",
    "unit_rate_with_tax",
    "equipment",
    "tax_rate",
    "tax_included",
    "charged_by",
)


def as_csv(statements: Iterable[Named]) -> bytes:
    """The rate tables in UTF-8 with a byte-order mark."""
    return csv_heading(*COLUMNS) + csv_lines(_rows(statements))


def as_xlsx(statements: Iterable[Named]) -> bytes:
    """The rate tables as a workbook, in which each figure is a number with its own decimals."""
    import xlsxwriter

    saved = BytesIO()
    with xlsxwriter.Workbook(saved, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # The same bytes on any day.
        sheet = book.add_worksheet("rates")
        sheet.write_row(0, 0, COLUMNS, book.add_format({"bold": True}))
        formats = [
            book.add_format({"num_format": f"#,##0.{'0' * n}".rstrip(".")}) for n in range(13)
        ]
        for row, cells in enumerate(_rows(statements), 1):
            for column, cell in enumerate(cells):
                if isinstance(cell, Amount):
                    places = min(len(str(cell).partition(".")[2]), len(formats) - 1)
                    sheet.write_number(row, column, cell.decimal(), formats[places])
                elif cell:
                    sheet.write_string(row, column, cell)
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, len(COLUMNS) - 1, 18)
    return saved.getvalue()


def _rows(statements: Iterable[Named]) -> Iterator[tuple[Cell, ...]]:
    """One row for each tier. A tariff without tiers has one row, with its adjustment alone."""
    for company, statement in statements:
        rates, tariff = statement.rates, statement.tariff
        for rate in rates.table_or_net:
            tier = rate.tier
            table: tuple[Cell, ...] = (tier.name, tier.over, tier.up_to, tier.basic, tier.base_rate)
            results: tuple[Cell, ...] = (
                rate.unit_rate,
                rate.basic_with_tax,
                rate.unit_rate_with_tax,
            )
            if not rates.table:
                table, results = (None,) * len(table), (None,) * len(results)
            yield (
                *(company, tariff.id, str(statement.month), tariff.name),
                *table,
                *(rates.working.adjustment, rates.subsidy),
                *results,
                *(
                    tariff.fixed_charge(EQUIPMENT),
                    tariff.tax.rate,
                    str(tariff.tax.included).lower(),
                ),
                ("blocks" if tariff.by_blocks else "tiers") if rates.table else None,
            )
