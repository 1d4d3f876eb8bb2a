"""notices check"""

from argparse import Namespace

from notices.checks.figures import check_folder
from notices.cli import console
from notices.cli.options import folder_of, selection_of
from notices.common.decoding import fold
from notices.common.language import _


def run(arguments: Namespace) -> None:
    """Report errors and warnings, and count what was checked."""
    checked = check_folder(folder_of(arguments), selection_of(arguments), strict=arguments.strict)
    console.warn(checked.warnings)
    entries = [entry for _company, entry in checked.entries]
    print(
        _(
            "No errors. Computed: {computed}; agreeing with `expect`: {expected}; as issued: "
            "{issued}.",
            computed=len(entries),
            expected=sum(fold(entry.tariff_id) in entry.source.keys.expect for entry in entries),
            issued=sum(bool(entry.records) for entry in entries),
        )
    )
