"""Results go to stdout, and everything else to stderr, on any console."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TypeVar

from notices.common.decoding import fold
from notices.common.problems import Problem, UnreadableError, report
from notices.inputs.values.numbers import read_amount

T = TypeVar("T")

_QUIET_SECONDS = 2
_LOG_SECONDS = 10


def prepare() -> None:
    """Let the streams print any character, in a plainer form where they must.

    A pipe or a file whose encoding has no Japanese, as on an English Windows, gets UTF-8.
    """
    codecs.register_error("plainer", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            if not is_chosen and not "お".encode(stream.encoding, "ignore"):
                stream.reconfigure(encoding="utf-8")
            stream.reconfigure(errors="plainer")


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """A CP932 console has no ³, so it gets m3; what has no plainer form is spelt as its code."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    plain = unicodedata.normalize("NFKC", error.object[error.start : error.end])
    return plain.encode("ascii", "backslashreplace").decode(), error.end


def say(message: str) -> None:
    """Print a message that is not a result."""
    print(message, file=sys.stderr)


def warn(problems: Iterable[Problem]) -> None:
    """Print problems, in the order of their files."""
    for line in report(problems):
        say(line)


def write_bytes(data: bytes) -> None:
    """Print a result in its own encoding, whatever the console's is."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def silence() -> None:
    """Discard whatever is still printed, after its reader has gone."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def at_terminal() -> bool:
    """Whether there is a person to ask."""
    return sys.stdin.isatty() and sys.stdout.isatty()


def ask(question: str) -> str:
    """The answer to a question. The end of the input is an empty answer."""
    try:
        return input(f"{question} ").strip()
    except EOFError:
        return ""


def ask_until_read(question: str, read: Callable[[str], T]) -> T | None:
    """Ask until `read` takes the answer. None for an empty answer."""
    while answer := ask(question):
        try:
            return read(answer)
        except UnreadableError as error:
            say(str(error))
    return None


def ask_amount(label: str, unit: str) -> str:
    """Ask for a figure, and return its plain digits, or nothing for an empty answer."""
    return ask_until_read(f"{label} ({unit}):", lambda text: str(read_amount(text, unit))) or ""


def agrees(question: str) -> bool:
    """Ask, and return whether the answer was yes."""
    return fold(ask(question)) in ("y", "yes", "はい")


def columns(rows: list[list[str]]) -> str:
    """A table with its first column to the left and the rest to the right, counting 全角 as two."""

    def width(text: str) -> int:
        return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)

    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        first, *others = row
        first_width, *other_widths = widths
        cells = [first + " " * (first_width - width(first))]
        for cell, full in zip(others, other_widths, strict=True):
            cells.append(" " * (full - width(cell)) + cell)
        lines.append(("  " + "  ".join(cells)).rstrip())
    return "\n".join(lines)


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """A counter on a terminal, an occasional line in a log, and nothing for a short run."""
    live, due, shown = sys.stderr.isatty(), monotonic() + _QUIET_SECONDS, False

    def show(done: int, total: int) -> None:
        nonlocal due, shown
        if monotonic() >= due:
            due, shown = monotonic() + (0.1 if live else _LOG_SECONDS), True
            count = f"{done:,} / {total:,} ({100 * done // total}%)" if total else f"{done:,}"
            print(
                f"{title}: {count}".ljust(50 if live else 0),
                end="\r" if live else "\n",
                file=sys.stderr,
                flush=True,
            )

    try:
        yield show
    finally:
        if live and shown:
            print(" " * 70, end="\r", file=sys.stderr)


def joined(lines: Iterable[str]) -> str:
    """Lines of figures as one text, with the minus that a keyboard has and a script looks for."""
    return "\n".join(lines).replace("\N{MINUS SIGN}", "-")
