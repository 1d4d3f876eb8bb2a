"""notices letters"""

from argparse import Namespace
from contextlib import closing
from itertools import islice
from pathlib import Path

from notices.checks.review import Review, warnings_or_raise
from notices.checks.scope import Scope, open_scope
from notices.cli import console
from notices.cli.options import folder_of, selection_of
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, RequestError
from notices.common.scratch import scratch_database
from notices.common.workers import WorkerPool, all_cores
from notices.letters.customers.columns import Header, open_list
from notices.letters.layout.envelopes import trial_sheet, usable_window
from notices.letters.layout.letter_page import Design
from notices.letters.mailing import Packing, check_rows, print_letters
from notices.letters.printing.run_files import discard
from notices.letters.row_reader import Intake
from notices.letters.spool import Spool, Verdict
from notices.render.branding import branding_of
from notices.render.context.notice import Notice
from notices.results.entries import Entry, Selection

_BYTES_FOR_A_HELPER = 100_000
"""A shorter list is printed sooner than another process can start."""
_WARNINGS_SHOWN = 20


def run(arguments: Namespace) -> None:
    review = open_scope(folder_of(arguments), selection_of(arguments)).one_company()
    company = review.results.company
    root = arguments.out / "letters" / company.id
    if arguments.test_sheet:
        _write_test_sheet(review, root)
        return

    entries = _entries(review, Selection(arguments.month, arguments.tariff), arguments.strict)
    month, drafts = entries[0].month, any(entry.draft for entry in entries)
    branding, window = branding_of(company), usable_window(company)
    design = Design(company.id, branding, window, arguments.proof or drafts, arguments.with_notice)
    proofs = root / f"{month}-proof"
    folder = proofs if design.proof else root / str(month)
    header, rows = open_list(arguments.customers, company.keys.columns)
    _show_columns(header)
    notices = {e.tariff_id: Notice.of(e) for e in Selection(month).entries(review.results)}
    with closing(WorkerPool(arguments.workers or all_cores())) as pool, scratch_database() as db:
        spool = Spool(db)
        if arguments.customers.stat().st_size > _BYTES_FOR_A_HELPER:
            pool.prepare("notices.letters.printing.batches")
        intake = Intake(design, header, notices, [entry.tariff_id for entry in entries], pool)
        with console.progress(_("Checking rows")) as progress:
            check_rows(intake, rows, spool, progress)
        _judge(spool, header.place, arguments)
        if folder.exists() and not design.proof:
            print(
                _(
                    "This run replaces the letters in {folder}. `--out` can keep both.",
                    folder=folder,
                )
            )
        per_file = None if arguments.per_customer else arguments.per_file
        packing = Packing(per_file, arguments.order == "postal", arguments.duplex)
        with console.progress(_("Printing")) as progress:
            printed = print_letters(intake, spool, packing, folder, progress)
        _summarise(spool, folder, printed if design.proof else None)
    if not design.proof:
        discard(proofs)
    elif drafts:
        print(
            _(
                "{month} is not approved, so this is only a proof. Run `notices approve`.",
                month=month,
            )
        )


def _write_test_sheet(review: Review, root: Path) -> None:
    """It needs no month, so that the envelope can be tried first."""
    company = review.results.company
    warnings_or_raise([each for each in company.problems if not each.month], strict=False)
    sheet = trial_sheet(branding_of(company), usable_window(company))
    root.mkdir(parents=True, exist_ok=True)
    (path := root / "test-sheet.pdf").write_bytes(sheet)
    print(_("Print {path} at its actual size, and try it in an envelope.", path=path))


def _entries(review: Review, selection: Selection, strict: bool) -> list[Entry]:
    """Without `--month`, the newest. A newer month with errors is never passed over."""
    sources = review.results.company.months
    months = [month for month, source in sources.items() if not source or source.keys.publish]
    selection = Selection(selection.month or max(months, default=None), selection.tariff)
    console.warn(Scope(review.results.company.folder, [review], selection).check(strict=strict))
    if not (entries := [entry for entry in selection.entries(review.results) if entry.publish]):
        raise RequestError(
            _("There is no notice to send for that month. Name another with `--month`.")
        )
    return entries


def _show_columns(header: Header) -> None:
    """A heading that we do not know must not pass unseen."""
    print(_("Columns read: {headings}", headings=", ".join(header.headings(read=True))))
    if others := header.headings(read=False):
        print(_("Columns ignored: {headings}", headings=", ".join(others)))
    if not header.columns["usage"]:
        message = _(
            "There is no column 使用量, so no letter shows the customer's own bill. "
            "If the list has one, give its heading under `columns: usage` in company.yaml."
        )
        console.say(f"{header.place}: {message}")


def _judge(spool: Spool, place: Place, arguments: Namespace) -> None:
    bad = doubtful = 0
    for row, _customer, message in spool.findings(Verdict.BAD):
        console.say(f"{place.file}:{row}: {message}")
        bad += 1
    stops = bad and not arguments.skip_bad_rows
    shown = None if arguments.strict else _WARNINGS_SHOWN
    for row, _customer, message in islice(spool.findings(Verdict.DOUBTFUL), shown):
        console.say(f"{place.file}:{row}: {_('warning')}: {message}")
        doubtful += 1
    if stops:
        message = _(
            "Nothing was printed. Bad rows: {bad:,}. Correct them, or add `--skip-bad-rows`.",
            bad=bad,
        )
    elif doubtful and arguments.strict:
        message = _("Nothing was printed. Correct the rows with warnings, or leave out `--strict`.")
    elif not spool.counts()[1]:
        message = _("There is no customer to write to beneath this header. Check the list.")
    else:
        return
    raise InputError(Problem(place, message))


def _summarise(spool: Spool, folder: Path, proofs: int | None) -> None:
    rows, letters = spool.counts()
    print(
        _(
            "Rows: {rows:,} = letters: {letters:,} + left out: {left_out:,}.",
            rows=rows,
            letters=letters,
            left_out=rows - letters,
        )
    )
    if proofs:
        print(_("A proof of {count} of them is in {folder}.", count=proofs, folder=folder))
    else:
        print(_("The letters and manifest.csv are in {folder}.", folder=folder))
    if rows > letters:
        print(_("The rows left out are listed in {path}.", path=folder / "left-out.csv"))
    if any(spool.findings(Verdict.DOUBTFUL)):
        print(_("All the warnings are listed in {path}.", path=folder / "warnings.csv"))
