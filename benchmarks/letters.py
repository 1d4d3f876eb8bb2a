"""Letters a second, bytes a letter and memory, beside Typst and a WeasyPrint mail merge."""

from collections.abc import Iterable
from pathlib import Path
from statistics import median

from benchmarks.customers import write_list
from benchmarks.measure import Cost, notices, python, show
from notices.common.resources import SAMPLES

ROWS = 100_000
_TYPST, _WEASYPRINT = 10_000, 200
"""How many letters each rival sets."""
_ROUNDS = 3


def _print(scratch: Path, rows: int) -> Cost:
    customers = scratch / "customers.csv"
    write_list(customers, rows)
    return notices(
        "letters", SAMPLES / "demo", "--customers", customers, "--out", scratch, "--strict"
    )


def _figures(cost: Cost, letters: int, pdfs: list[Path]) -> str:
    size = sum(path.stat().st_size for path in pdfs) / letters
    return f"{letters / cost.seconds:,.0f}/s, {size:,.0f} B each, {cost.megabytes:.0f} MB"


def _rival(scratch: Path, way: str, count: int) -> Cost:
    return python("-m", "benchmarks.rival_letters", way, scratch / "customers.csv", count, scratch)


def _middle(costs: Iterable[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.seconds)[_ROUNDS // 2]


def run(scratch: Path) -> None:
    """Print the letters' speed against the rivals, and what ten times the rows cost."""
    # Side by side, since a shared machine's speed drifts from minute to minute.
    rounds = [
        (_print(scratch, ROWS), _rival(scratch, "typst", _TYPST)) for _round in range(_ROUNDS)
    ]
    ours, typst = map(_middle, zip(*rounds, strict=True))
    ratios = [ROWS / own.seconds / _TYPST * rival.seconds for own, rival in rounds]
    show(f"{ROWS:,} letters", _figures(ours, ROWS, list(scratch.glob("letters/**/*.pdf"))))
    figures = _figures(typst, _TYPST, list(scratch.glob("typst-*.pdf")))
    show("  times as fast as typst", figures, median(ratios), "≥ 12")
    show("    each round", " ".join(f"{ratio:.2f}" for ratio in ratios))
    plain = _rival(scratch, "weasyprint", _WEASYPRINT)
    figures = _figures(plain, _WEASYPRINT, list(scratch.glob("weasyprint-*.pdf")))
    show(
        "  times as fast as weasyprint", figures, ROWS / ours.seconds / _WEASYPRINT * plain.seconds
    )
    more = _print(scratch, 10 * ROWS)
    figures = _figures(more, 10 * ROWS, list(scratch.glob("letters/**/*.pdf")))
    show(f"{10 * ROWS:,} letters, times as long", figures, more.seconds / ours.seconds, "≈ 10")
