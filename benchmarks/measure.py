"""Time a process from its start to its end, and note the most memory that one of its own took."""

import os
import subprocess
import sys
from dataclasses import dataclass
from time import perf_counter


@dataclass(frozen=True, order=True)
class Cost:
    """A run's time by the clock, and the peak memory of its largest process."""

    seconds: float
    megabytes: float


def python(*arguments: object) -> Cost:
    """The cost of running Python with these arguments. A failure ends the benchmark."""
    command = [sys.executable, *map(str, arguments)]
    start = perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        errors = process.stderr.read().decode() if process.stderr else ""
        _pid, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)}\n{errors[-2000:]}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(perf_counter() - start, usage.ru_maxrss * unit / 1e6)


def notices(*arguments: object) -> Cost:
    """The cost of running a `notices` command."""
    return python("-m", "notices", *arguments)


def show(label: str, figures: str, ratio: float | None = None, target: str = "") -> None:
    """Print one line of the results."""
    line = f"{label:<44}{figures:<34}"
    if ratio is not None:
        line += f"{ratio:6.2f}"
    if target:
        line += f"  (target {target})"
    print(line, flush=True)
