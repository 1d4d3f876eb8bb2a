"""notices check"""

from argparse import Namespace

from notices.cli.scope import scope_of
from notices.inputs.decoding import fold
from notices.language import _


def run(arguments: Namespace) -> None:
    scope = scope_of(arguments)
    scope.check(strict=arguments.strict)
    entries = [entry for _company, entry in scope.entries()]
    print(
        _(
            "No errors. Computed: {computed}; agreeing with `expect`: {expected}; as issued: "
            "{issued}.",
            computed=len(entries),
            expected=sum(fold(entry.tariff_id) in entry.source.keys.expect for entry in entries),
            issued=sum(bool(entry.records) for entry in entries),
        )
    )
