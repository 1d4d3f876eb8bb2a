"""Short runs, against a process that only imports WeasyPrint and writes an empty page."""

import shutil
from collections.abc import Callable
from pathlib import Path
from statistics import median

from benchmarks.measure import Cost, notices, python, show
from notices.common.resources import SAMPLES

FLOOR = "import weasyprint; weasyprint.HTML(string='').write_pdf()"
_WITHOUT_SUBSETTER = """
import sys, cffi
def dlopen(ffi, name, *more, real=cffi.FFI.dlopen):
    if "subset" in name: raise OSError(name)
    return real(ffi, name, *more)
cffi.FFI.dlopen = dlopen
from notices.cli import main
sys.exit(main())
"""


def run(scratch: Path) -> None:
    """Print the time of each short run, as a multiple of the floor's."""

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
        pairs = [(python("-c", FLOOR).seconds, case().seconds) for _run in range(7)]
        floor, seconds = map(median, zip(*pairs, strict=True))
        ratio = median(seconds / floor for floor, seconds in pairs)
        show(f"{label}, in floors", f"{seconds:.2f} s, floor {floor:.2f} s", ratio, target)
