"""notices calc"""

import sys
from argparse import Namespace
from collections.abc import Iterator

from notices.checks.scope import open_scope
from notices.cli import console
from notices.cli.options import folder_of, selection_of
from notices.common.language import _
from notices.common.problems import RequestError
from notices.engine.statements import Statement
from notices.exports import formats
from notices.render.context.working import PrintedStep, printed_steps
from notices.render.japanese import number, signed

_EXPORTS = {"json": formats.as_json, "csv": formats.as_csv, "xlsx": formats.as_xlsx}


def run(arguments: Namespace) -> None:
    if arguments.format == "xlsx" and not arguments.out and sys.stdout.isatty():
        raise RequestError(_("A workbook cannot be shown here. Add `--out rates.xlsx`."))
    scope = open_scope(folder_of(arguments), selection_of(arguments))
    console.warn(scope.check())
    statements = [(company, entry.statement) for company, entry in scope.entries()]
    if export := _EXPORTS.get(arguments.format):
        data = export(statements)
    else:
        text = "\n\n".join(working_text(*named) for named in statements) + "\n"
        if not arguments.out:
            print(text, end="")
            return
        data = text.encode()
    if arguments.out:
        arguments.out.write_bytes(data)
    else:
        console.write_bytes(data)


def title(company: str, statement: Statement) -> str:
    return f"{company} / {statement.tariff.id} / {statement.month}  {statement.tariff.name}"


def working_text(company: str, statement: Statement) -> str:
    return "\n".join([title(company, statement), *_working(statement), *_results(statement)])


def _working(statement: Statement) -> Iterator[str]:
    for quote in statement.rates.working.quotes:
        months = ", ".join(f"{month} {number(value)}" for month, value in quote.monthly)
        line = f"  {quote.price.label} {quote.period}: {number(quote.value)}{quote.price.unit}"
        yield f"{line} ({months})" if months else line
    for step in printed_steps(statement.rates):
        yield f"  {step.label} ({step.name})"
        yield from (f"    = {line}" for line in dict.fromkeys(_lines(step)))
    for each in statement.rates.inputs.subsidies:
        yield f"  {each.name}: {number(-each.amount)}円/m³"
    for each in statement.rates.inputs.aid:
        yield f"  {each.name}: {number(-each.amount)}円"


def _lines(step: PrintedStep) -> Iterator[str]:
    result = number(step.value) + step.unit
    if not step.operands:
        yield f"{result} ({_('given')})"
        return
    yield from (step.words, step.values)
    if step.rounding:
        yield f"{number(step.exact)} → {number(step.rounded)}{step.unit} ({step.rounding})"
    else:
        yield number(step.rounded) + step.unit
    if step.capped or step.held:
        yield f"{result} ({_('inside the dead band') if step.held else _('capped')})"


def _results(statement: Statement) -> Iterator[str]:
    rates, comparison = statement.rates, statement.comparison
    if rates.table:
        rows = [
            [
                _("Tier"),
                _("Up to"),
                _("Basic charge"),
                _("Base rate"),
                _("Unit rate"),
                _("With tax"),
            ]
        ]
        for rate in rates.table:
            figures = (
                rate.tier.up_to,
                rate.tier.basic,
                rate.tier.base_rate,
                rate.unit_rate,
                rate.unit_rate_with_tax,
            )
            rows.append(
                [rate.tier.name, *("" if each is None else number(each) for each in figures)]
            )
        yield console.columns([row[:-1] if statement.tariff.tax.included else row for row in rows])
    if comparison:
        yield "  " + _(
            "Change from {month}: {change} yen/m³",
            month=statement.month - 1,
            change=signed(comparison.change),
        )
    if household := statement.household:
        change = f" ({signed(household.change.yen)})" if household.change else ""
        yield (
            "  "
            + _(
                "Model household, {usage} m³: {bill} yen",
                usage=household.bill.usage,
                bill=number(household.bill.total),
            )
            + change
        )
