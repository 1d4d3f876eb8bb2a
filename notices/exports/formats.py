"""The figures for other programs: JSON, CSV and xlsx."""

import csv
import json
from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator
from datetime import datetime
from io import BytesIO, StringIO

from notices.engine.amounts import Amount
from notices.engine.bills import Bill
from notices.engine.statements import Statement

Named = tuple[str, Statement]
"""A statement, with the name of its company's folder."""
Cell = str | Amount | None

_FORMULA = tuple("=+-@＝＋－＠")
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


def heading(company: str, statement: Statement) -> dict[str, object]:
    return {"company": company, "tariff": statement.tariff.id, "month": str(statement.month)}


def bill_figures(bill: Bill) -> dict[str, object]:
    figures = {
        "usage": bill.usage,
        "tier": bill.rate.tier.name,
        "basic": bill.basic,
        "usage_charge": bill.usage_charge,
        "equipment": bill.equipment,
        "discount": bill.all_discounts,
        "bill_before_tax": bill.before_tax,
        "tax": bill.tax,
        "aid": bill.all_aid,
        "bill": bill.total,
    }
    return {name: figure for name, figure in figures.items() if figure is not None}


def json_text(objects: Iterable[dict[str, object]]) -> str:
    """Amounts become decimal strings, which no reader turns into floats."""
    return json.dumps(list(objects), ensure_ascii=False, indent=2, default=str) + "\n"


def as_json(statements: Iterable[Named]) -> bytes:
    return json_text(heading(*named) | named[1].figures() for named in statements).encode()


def as_csv(statements: Iterable[Named]) -> bytes:
    return csv_heading(*COLUMNS) + csv_lines(_rows(statements))


def csv_heading(*columns: str) -> bytes:
    """With the byte-order mark by which Excel knows UTF-8."""
    return BOM_UTF8 + csv_lines([columns])


def csv_lines(rows: Iterable[Iterable[object]]) -> bytes:
    """Text that Excel would run as a formula gets an apostrophe before it."""
    csv.writer(text := StringIO()).writerows(
        [f"'{c}" if isinstance(c, str) and c.lstrip().startswith(_FORMULA) else c for c in row]
        for row in rows
    )
    return text.getvalue().encode()


def as_xlsx(statements: Iterable[Named]) -> bytes:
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
        for rate in rates.lines:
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
                *(tariff.equipment, tariff.tax.rate, str(tariff.tax.included).lower()),
                ("blocks" if tariff.by_blocks else "tiers") if rates.table else None,
            )
