"""notices approve"""

from argparse import Namespace
from datetime import date

from notices.checks.review import warnings_or_raise
from notices.checks.scope import open_scope
from notices.cli import console
from notices.cli.calc import title, working_text
from notices.cli.options import folder_of, selection_of
from notices.common.decoding import fold
from notices.common.language import _
from notices.common.problems import RequestError
from notices.editing.approval import Approval
from notices.editing.next_month import subsidy_advice
from notices.render.branding import branding_of, unprintable


def run(arguments: Namespace) -> None:
    scope = open_scope(folder_of(arguments), selection_of(arguments))
    review, reason = scope.one_company(), arguments.reason.strip()
    company = review.results.company
    problems = list(review.concerning(scope.selection.covers))
    if not reason:
        problems += [each.problem() for each in review.alterations]
    console.warn(warnings_or_raise(problems, strict=arguments.strict))

    approval = Approval.of(review, scope.selection)
    if reason and not approval.corrected:
        raise RequestError(
            _(
                "No issued figure has changed here, so there is nothing to correct. "
                "Leave out `--reason`."
            )
        )
    # A record is never edited, so its reason must be printable before it is written.
    message = unprintable(branding_of(company), reason) if reason else None
    if message:
        raise RequestError(message)
    if not approval.entries:
        print(_("Nothing is waiting for approval."))
        return

    _show(approval)
    if console.at_terminal() and fold(
        console.ask(_("Record these figures as issued? [y/N]"))
    ) not in ("y", "yes", "はい"):
        print(_("Nothing was recorded."))
        return
    for path in approval.record(arguments.date or date.today(), reason):
        print(_("Recorded in {path}. Run `notices build` to publish.", path=path))
    if left := sorted(
        {str(each.entry.month) for each in review.alterations if each not in approval.corrected}
    ):
        console.say(
            _(
                "These issued months have changed too, and need a correction: {months}",
                months=", ".join(left),
            )
        )


def _show(approval: Approval) -> None:
    company = approval.review.results.company.id
    for entry in approval.entries:
        print(working_text(company, entry.statement), end="\n\n")
    for each in approval.corrected:
        print(
            _("Correction: {title}", title=title(company, each.entry.statement)),
            each.table(),
            sep="\n",
            end="\n\n",
        )
    advice = (subsidy_advice(entry.month, [entry.statement.tariff]) for entry in approval.entries)
    for line in dict.fromkeys(filter(None, advice)):
        console.say(line)
