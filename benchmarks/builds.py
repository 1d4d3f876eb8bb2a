"""Start-up against the floor, a month of 200 estates against plain loops, and growth."""

import pickle
import shutil
from collections.abc import Callable
from ctypes.util import find_library
from pathlib import Path
from statistics import median

from benchmarks.estates import FIRST, add_month, write_company
from benchmarks.measure import Cost, notices, python, show
from notices.checks.review import Selection, review_company
from notices.render.notice import Notice
from notices.render.publisher import house_of
from notices.resources import SAMPLES

_FLOOR = "import weasyprint; weasyprint.HTML(string='').write_pdf()"
_WITHOUT_SUBSETTER = """
import sys, cffi
def dlopen(ffi, name, *more, real=cffi.FFI.dlopen):
    if "subset" in name: raise OSError(name)
    return real(ffi, name, *more)
cffi.FFI.dlopen = dlopen
from notices.cli import main
sys.exit(main())
"""


def start_up(scratch: Path) -> None:
    def first_build(*command: str) -> Cost:
        shutil.rmtree(scratch / "one", ignore_errors=True)
        return python(*command, "build", SAMPLES / "city-lng-lpg", "--out", scratch / "one")

    notices("build", SAMPLES, "--out", scratch / "all")
    cases: list[tuple[str, Callable[[], Cost], str]] = [
        ("first build of one notice", lambda: first_build("-m", "notices"), "≤ 2.5"),
        ("  without libharfbuzz-subset", lambda: first_build("-c", _WITHOUT_SUBSETTER), "≤ 2.5"),
        (
            "rebuild, nothing changed",
            lambda: notices("build", SAMPLES, "--out", scratch / "all"),
            "≤ 1",
        ),
        ("check", lambda: notices("check", SAMPLES), "≤ 0.7"),
        ("calc", lambda: notices("calc", SAMPLES), "≤ 0.7"),
        ("--help", lambda: notices("--help"), "≤ 0.7"),
    ]
    for label, case, target in cases:
        # Each run has a floor of its own just before it, as a shared machine's speed drifts.
        pairs = [(python("-c", _FLOOR).seconds, case().seconds) for _run in range(7)]
        floor, seconds = map(median, zip(*pairs, strict=True))
        ratio = median(seconds / floor for floor, seconds in pairs)
        show(f"{label}, in floors", f"{seconds:.2f} s, floor {floor:.2f} s", ratio, target)


def _new_month(scratch: Path, estates: int, months: int) -> Cost:
    folder, out = scratch / f"{estates}x{months}", scratch / "out"
    shutil.rmtree(out, ignore_errors=True)
    write_company(folder, estates, months)
    python("-m", "benchmarks.estates", "build", folder, "--out", out)
    add_month(folder, FIRST + months)
    return notices("build", folder, "--out", out)


def estates(scratch: Path) -> None:
    if not find_library("harfbuzz-subset"):
        raise SystemExit("The plain loop needs libharfbuzz-subset0 to be a fair rival. Install it.")
    ours = _new_month(scratch, 200, 24)
    show("a new month, 200 estates, 24 months", _figures(ours))
    ledger = review_company(scratch / "200x24").ledger
    month = [Notice.of(entry) for entry in Selection(FIRST + 24).entries(ledger)]
    (figures := scratch / "month.pickle").write_bytes(
        pickle.dumps((house_of(ledger.company), month))
    )
    alone = python("-m", "benchmarks.rival_notices", "ours", figures, scratch)
    show("its 200 notice PDFs alone", _figures(alone))
    for way in ("weasyprint", "weasyprint_tuned", "typst", "chromium"):
        cost = python("-m", "benchmarks.rival_notices", way, figures, scratch)
        target = "≥ 3" * (way == "weasyprint")
        show(
            f"  build, times as fast as {way}", _figures(cost), cost.seconds / ours.seconds, target
        )
        show("    the notice PDFs alone", "", cost.seconds / alone.seconds)

    small, long = _new_month(scratch, 20, 24), _new_month(scratch, 20, 240)
    show("a new month, 20 estates, 24 months", _figures(small))
    show("  200 estates, times as long", _figures(ours), ours.seconds / small.seconds, "≤ 10")
    show("  240 months, times as long", _figures(long), long.seconds / small.seconds, "≤ 10")


def _figures(cost: Cost) -> str:
    return f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB"
