"""Letters a second, bytes a letter and memory, beside Typst and a WeasyPrint mail merge."""

from pathlib import Path

from benchmarks.customers import write_list
from benchmarks.measure import Cost, notices, python, show
from notices.common.resources import SAMPLES

ROWS = 100_000


def _print(scratch: Path, rows: int) -> Cost:
    customers = scratch / "customers.csv"
    write_list(customers, rows)
    return notices(
        "letters", SAMPLES / "demo", "--customers", customers, "--out", scratch, "--strict"
    )


def _figures(cost: Cost, letters: int, pdfs: list[Path]) -> str:
    size = sum(path.stat().st_size for path in pdfs) / letters
    return f"{letters / cost.seconds:,.0f}/s, {size:,.0f} B each, {cost.megabytes:.0f} MB"


def run(scratch: Path) -> None:
    """Print the letters' speed against the rivals, and what ten times the rows cost."""
    ours = _print(scratch, ROWS)
    show(f"{ROWS:,} letters", _figures(ours, ROWS, list(scratch.glob("letters/**/*.pdf"))))
    for way, count, target in (("typst", 10_000, "≥ 10"), ("weasyprint", 200, "")):
        cost = python(
            "-m", "benchmarks.rival_letters", way, scratch / "customers.csv", count, scratch
        )
        figures = _figures(cost, count, list(scratch.glob(f"{way}-*.pdf")))
        show(
            f"  times as fast as {way}", figures, ROWS / ours.seconds / count * cost.seconds, target
        )
    more = _print(scratch, 10 * ROWS)
    figures = _figures(more, 10 * ROWS, list(scratch.glob("letters/**/*.pdf")))
    show(f"{10 * ROWS:,} letters, times as long", figures, more.seconds / ours.seconds, "≈ 10")
