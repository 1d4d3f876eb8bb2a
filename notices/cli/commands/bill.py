"""notices bill"""

from argparse import Namespace

from notices.checks.pricing import price_usage
from notices.cli import console
from notices.cli.figure_text import bill_text
from notices.cli.options import by_name, folder_of, selection_of
from notices.exports.json_text import bills_as_json


def run(arguments: Namespace) -> None:
    """Itemise a bill: as text for each tariff's newest month, as JSON for every month."""
    quantities = by_name(arguments.quantities, "--with flow=10")
    priced = price_usage(
        folder_of(arguments), selection_of(arguments), arguments.usage, quantities, arguments.days
    )
    console.warn(priced.warnings)
    if arguments.format == "json":
        console.write_bytes(bills_as_json(priced.bills))
        return
    newest = {
        (company, each.tariff.id): (company, each, bill) for company, each, bill in priced.bills
    }
    print("\n\n".join(bill_text(*each) for each in newest.values()))
