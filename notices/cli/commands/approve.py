"""notices approve"""

from argparse import Namespace
from datetime import date

from notices.cli import console
from notices.cli.figure_text import title, working_text
from notices.cli.options import folder_of, selection_of
from notices.common.language import _
from notices.editing.approval import Approval, prepare_approval


def run(arguments: Namespace) -> None:
    """Show what is waiting, and record it. At a terminal, ask first."""
    approval = prepare_approval(
        folder_of(arguments), selection_of(arguments), arguments.reason, strict=arguments.strict
    )
    console.warn(approval.warnings)
    if not approval.entries:
        print(_("Nothing is waiting for approval."))
        return
    _show(approval)
    if console.at_terminal() and not console.agrees(_("Record these figures as issued? [y/N]")):
        print(_("Nothing was recorded."))
        return
    for path in approval.record(arguments.date or date.today()):
        print(_("Recorded in {path}. Run `notices build` to publish.", path=path))
    if approval.still_altered:
        console.say(
            _(
                "These issued months have changed too, and need a correction: {months}",
                months=", ".join(map(str, approval.still_altered)),
            )
        )


def _show(approval: Approval) -> None:
    company = approval.review.results.company.id
    for entry in approval.entries:
        print(working_text(company, entry.statement), end="\n\n")
    for each in approval.corrected:
        print(_("Correction: {title}", title=title(company, each.entry.statement)))
        print(each.table(), end="\n\n")
    for line in approval.advice:
        console.say(line)
