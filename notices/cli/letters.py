"""notices letters"""

from argparse import Namespace
from contextlib import closing
from itertools import islice
from pathlib import Path

from notices.checks.review import Review, Selection, passed, verdict
from notices.cli import console
from notices.cli.scope import scope_of
from notices.inputs.columns import Header, open_list
from notices.inputs.ledger import Entry
from notices.inputs.problems import InputError, Place, Problem
from notices.language import _
from notices.letters.envelopes import trial_sheet, usable_window
from notices.letters.intake import Intake
from notices.letters.mailing import Packing, check_rows, print_letters
from notices.letters.parcel import discard
from notices.letters.spool import Spool, Verdict
from notices.letters.stationery import Design
from notices.render.notice import Notice
from notices.render.publisher import house_of
from notices.scratch import scratch_database
from notices.workers import Crew, all_cores

_BYTES_FOR_A_HELPER = 100_000
"""A shorter list is printed sooner than another process can start."""
_WARNINGS_SHOWN = 20


def run(arguments: Namespace) -> None:
    review = scope_of(arguments).one_company()
    company = review.ledger.company
    root = arguments.out / "letters" / company.id
    if arguments.test_sheet:
        _write_test_sheet(review, root)
        return

    entries = _entries(review, Selection(arguments.month, arguments.tariff), arguments.strict)
    month, drafts = entries[0].month, any(entry.draft for entry in entries)
    house, window = house_of(company), usable_window(company)
    design = Design(company.id, house, window, arguments.proof or drafts, arguments.with_notice)
    proofs = root / f"{month}-proof"
    folder = proofs if design.proof else root / str(month)
    header, rows = open_list(arguments.customers, company.keys.columns)
    _show_columns(header)
    notices = {e.tariff_id: Notice.of(e) for e in Selection(month).entries(review.ledger)}
    with closing(Crew(arguments.workers or all_cores())) as crew, scratch_database() as db:
        spool = Spool(db)
        if arguments.customers.stat().st_size > _BYTES_FOR_A_HELPER:
            crew.prepare("notices.letters.batches")
        intake = Intake(design, header, notices, [entry.tariff_id for entry in entries], crew)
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
    company = review.ledger.company
    verdict([each for each in company.problems if not each.month], strict=False)
    sheet = trial_sheet(house_of(company), usable_window(company))
    root.mkdir(parents=True, exist_ok=True)
    (path := root / "test-sheet.pdf").write_bytes(sheet)
    print(_("Print {path} at its actual size, and try it in an envelope.", path=path))


def _entries(review: Review, selection: Selection, strict: bool) -> list[Entry]:
    """Without `--month`, the newest. A newer month with errors is never passed over."""
    sources = review.ledger.company.months
    months = [month for month, source in sources.items() if not source or source.keys.publish]
    selection = Selection(selection.month or max(months, default=None), selection.tariff)
    console.warn(passed([review], selection, strict=strict))
    if not (entries := [entry for entry in selection.entries(review.ledger) if entry.publish]):
        raise console.WrongCallError(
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
