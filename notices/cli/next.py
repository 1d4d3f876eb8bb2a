"""notices next"""

from argparse import Namespace
from collections.abc import Callable
from typing import TypeVar

from notices.checks.review import warnings_or_raise
from notices.checks.scope import open_scope
from notices.cli import console
from notices.cli.calc import working_text
from notices.cli.options import folder_of, selection_of
from notices.common.language import _
from notices.common.problems import InputError, RequestError, UnreadableError
from notices.editing import next_month
from notices.editing.files import already_there
from notices.editing.month_form import CUSTOMS_UNIT, Form, customs_text
from notices.inputs.values.dates import read_date
from notices.inputs.values.numbers import read_amount

T = TypeVar("T")


def run(arguments: Namespace) -> None:
    scope = open_scope(folder_of(arguments), selection_of(arguments), month_must_exist=False)
    review = scope.one_company()
    company = review.results.company
    month = arguments.month or next_month.month_to_start(company)
    # A later month that is still blank does not stand in the way of filling in the past.
    errors = [p for p in review.problems if p.is_error and (p.month or month) <= month]
    warnings_or_raise(errors + [each.problem() for each in review.alterations], strict=False)

    if existing := company.months.get(month):
        raise InputError(already_there(existing.node.place))
    tariffs = [
        each
        for each in next_month.tariffs_in(company, month)
        if scope.selection.covers(each.id, month)
    ]
    if not tariffs:
        raise RequestError(
            _("No tariff is in force in {month}. Check `from` and `until`.", month=month)
        )
    form = next_month.form_for(company, month, tariffs)
    try:
        if console.at_terminal():
            _fill_in(form)
    finally:  # What was typed before a Ctrl+C is kept.
        form.write()
        print(form.path)

    if form.carried:
        console.say(_("Last month's subsidy or aid is carried on. Check its amount."))
    if advice := next_month.subsidy_advice(month, tariffs):
        console.say(advice)
    if form.blanks():
        print(_("Blanks to fill in: {count}. Then run `notices build`.", count=len(form.blanks())))
        return
    arguments.month = month
    scope = open_scope(folder_of(arguments), selection_of(arguments))
    console.warn(scope.check())
    print("\n\n".join(working_text(name, entry.statement) for name, entry in scope.entries()))


def _fill_in(form: Form) -> None:
    print(_("Figures for the {month} reading. Enter alone leaves one for later.", month=form.month))
    for blank in form.blanks():
        if blank.unit == CUSTOMS_UNIT:
            tonnes, value = (_ask_amount(blank.label, unit) for unit in ("t", "千円"))
            blank.value = tonnes and value and customs_text(tonnes, value)
        else:
            blank.value = _ask_amount(blank.label, blank.unit)
    form.issued = _ask(_("The notice's date:"), read_date)


def _ask_amount(label: str, unit: str) -> str:
    return _ask(f"{label} ({unit}):", lambda text: str(read_amount(text, unit))) or ""


def _ask(question: str, read: Callable[[str], T]) -> T | None:
    while answer := console.ask(question):
        try:
            return read(answer)
        except UnreadableError as error:
            console.say(str(error))
    return None
