"""A new month for 200 estates against plain loops, and how a build grows."""

import os
import pickle
import shutil
from ctypes.util import find_library
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, notices, python, show
from benchmarks.supplier import FIRST, add_month, write_company
from notices.checks.review import review_company
from notices.render.branding import branding_of
from notices.render.context.notice import Notice
from notices.results.entries import Selection

_ROUNDS = 3
"""A shared machine's speed drifts, so what is compared is run side by side, this many times."""


@dataclass
class _Archive:
    """A company that has been issued and built, and has one more month waiting."""

    folder: Path
    first_build: Cost

    @classmethod
    def built(cls, scratch: Path, estates: int, months: int) -> "_Archive":
        """Invent, approve and build a company of this size, and then add a month."""
        folder = scratch / f"{estates}x{months}"
        write_company(folder / "gas", estates, months)
        notices("approve", folder / "gas")
        cost = notices("build", folder / "gas", "--out", folder / "archive")
        add_month(folder / "gas", FIRST + months)
        return cls(folder, cost)

    def new_month(self) -> Cost:
        """The cost of building the waiting month into a copy of the archive."""
        out = self.folder / "out"
        shutil.rmtree(out, ignore_errors=True)
        shutil.copytree(self.folder / "archive", out, copy_function=os.link)
        return notices("build", self.folder / "gas", "--out", out)


def run(scratch: Path) -> None:
    """Print a new month's speed against the rivals, and what ten times the data costs."""
    if not find_library("harfbuzz-subset"):
        raise SystemExit("The plain loop needs libharfbuzz-subset0 to be a fair rival. Install it.")
    wide = _Archive.built(scratch, 200, 24)
    _against_loops(wide, scratch)

    small, long = _Archive.built(scratch, 20, 24), _Archive.built(scratch, 20, 240)
    rounds = [[each.new_month() for each in (small, wide, long)] for _round in range(_ROUNDS)]
    base, *larger = zip(*rounds, strict=True)
    show("a new month, 20 estates, 24 months", _figures(*base))
    for label, costs in zip(("200 estates", "240 months"), larger, strict=True):
        show(f"  {label}, times as long", _figures(*costs), _ratio(costs, base), "≤ 10")
    show("the whole archive, 20 estates, 24 months", _figures(small.first_build))
    for label, cost in (("200 estates", wide.first_build), ("240 months", long.first_build)):
        ratio = cost.seconds / small.first_build.seconds
        show(f"  {label}, times as long", _figures(cost), ratio, "≤ 10")


def _against_loops(archive: _Archive, scratch: Path) -> None:
    results = review_company(archive.folder / "gas").results
    month = [Notice.of(entry) for entry in Selection(FIRST + 24).entries(results)]
    figures = scratch / "month.pickle"
    figures.write_bytes(pickle.dumps((branding_of(results.company), month)))

    def loop(way: str) -> Cost:
        return python("-m", "benchmarks.rival_notices", way, figures, scratch)

    rounds = [(archive.new_month(), loop("weasyprint")) for _round in range(_ROUNDS)]
    ours, plain = zip(*rounds, strict=True)
    show("a new month, 200 estates, 24 months", _figures(*ours))
    show("  times as fast as weasyprint", _figures(*plain), _ratio(plain, ours), "≥ 3")
    show("    each round", " ".join(f"{b.seconds / a.seconds:.2f}" for a, b in rounds))
    for way in ("weasyprint_tuned", "chromium", "typst"):
        cost = loop(way)
        show(f"  times as fast as {way}", _figures(cost), _ratio((cost,) * _ROUNDS, ours))
    show("its 200 notice PDFs alone, in one process", _figures(loop("ours")))


def _ratio(costs: tuple[Cost, ...], others: tuple[Cost, ...]) -> float:
    return median(a.seconds / b.seconds for a, b in zip(costs, others, strict=True))


def _figures(*costs: Cost) -> str:
    seconds, megabytes = median(c.seconds for c in costs), max(c.megabytes for c in costs)
    return f"{seconds:.1f} s, {megabytes:.0f} MB"
