"""Check a whole customer list, report what is wrong with it, and decide whether to print."""

from collections.abc import Iterable

from notices.common.language import _
from notices.common.problems import InputError, Level, Place, Problem
from notices.common.workers import Progress
from notices.inputs.tables.sheets import Row
from notices.letters.checked_rows import CheckedRows, RowStatus
from notices.letters.composing import compose
from notices.letters.customers.columns import Header
from notices.letters.reporting import ColumnsFound, Listener
from notices.letters.row_reader import RowReader


def columns_found(header: Header) -> ColumnsFound:
    """The headings that are read and ignored, so that one we do not know is not passed unseen."""
    no_usage = None
    if not header.columns["usage"]:
        message = _(
            "There is no column 使用量, so no letter shows the customer's own bill. "
            "If the list has one, give its heading under `columns: usage` in company.yaml."
        )
        no_usage = Problem(header.place, message, level=Level.WARNING)
    reminders = [each for each in header.remarks if not each.is_warning]
    read, ignored = header.headings(read=True), header.headings(read=False)
    return ColumnsFound(read, ignored, no_usage, reminders)


def check_rows(
    reader: RowReader, rows: Iterable[Row], checked: CheckedRows, progress: Progress
) -> None:
    """Check every row, and store its letter and its messages in `checked`."""
    done = 0
    unread: dict[int, str] = {}
    for results, messages, columns in reader.pool.map(compose, reader.chunks(rows)):
        checked.add(results, messages)
        unread = columns | unread  # Each column is reported once, with its first example.
        done += len(results)
        progress(done, 0)
    header = reader.header
    warnings = [each.message for each in header.remarks if each.is_warning]
    warnings += [unread[position] for position in sorted(unread)]
    checked.add([], [(header.place.line, "", RowStatus.WARNING, each) for each in warnings])
    checked.refuse_duplicates(header.branch_heading)


def report_rows(
    checked: CheckedRows, header: Header, listener: Listener, *, skip_bad_rows: bool, strict: bool
) -> int:
    """Give the listener each row's problem, and return how many rows have a warning.

    Raises `InputError` where the list must not be printed.
    """
    bad = _report(checked, RowStatus.BAD, header.place.file, listener)
    with_warnings = _report(checked, RowStatus.WARNING, header.place.file, listener)
    if bad and not skip_bad_rows:
        message = _(
            "Nothing was printed. Bad rows: {bad:,}. Correct them, or add `--skip-bad-rows`.",
            bad=bad,
        )
    elif with_warnings and strict:
        message = _("Nothing was printed. Correct the rows with warnings, or leave out `--strict`.")
    elif not checked.counts().letters:
        message = _("There is no customer to write to beneath this header. Check the list.")
    else:
        return with_warnings
    raise InputError(Problem(header.place, message))


def _report(checked: CheckedRows, status: RowStatus, file: str, listener: Listener) -> int:
    """Give the listener the rows of one status, and return how many there were."""
    level = Level.WARNING if status is RowStatus.WARNING else Level.ERROR
    count = 0
    for row, _customer, message in checked.messages(status):
        listener.row_problem(Problem(Place(file, row), message, level=level))
        count += 1
    return count
