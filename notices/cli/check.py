"""notices check"""

from argparse import Namespace

from notices.checks.scope import open_scope
from notices.cli import console
from notices.cli.options import folder_of, selection_of
from notices.common.decoding import fold
from notices.common.language import _


def run(arguments: Namespace) -> None:
    scope = open_scope(folder_of(arguments), selection_of(arguments))
    console.warn(scope.check(strict=arguments.strict))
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
