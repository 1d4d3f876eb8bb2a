"""What a letters run tells its caller: events while it runs, and a summary at the end."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path

from notices.common.problems import Problem
from notices.common.workers import Progress, no_progress
from notices.engine.months import Month


class Stage(Enum):
    """The two long parts of a run, in order."""

    CHECKING = auto()
    PRINTING = auto()


@dataclass(frozen=True)
class ColumnsFound:
    """The headings of a customer list that are read, and those that are ignored."""

    read: list[str]
    ignored: list[str]
    no_usage: Problem | None
    """Says that the list has no column for the usage. It stops no run, not even a strict one."""
    reminders: list[Problem] = field(default_factory=list)
    """Name the sheets that are not read."""


@dataclass(frozen=True, kw_only=True)
class Summary:
    """What a letters run wrote, and where."""

    month: Month
    folder: Path
    proof: bool
    unapproved: bool
    """The month waits for approval, so this is a proof whatever was asked for."""
    rows: int
    letters: int
    """The rows that get a letter."""
    printed: int
    """The letters in `folder`: all of them, or the few in a proof."""
    rows_with_warnings: int
    columns: ColumnsFound
    company_warnings: list[Problem]

    @property
    def left_out(self) -> int:
        """How many rows get no letter, because they are bad or of another tariff."""
        return self.rows - self.letters


class Listener:
    """Receives a run's events as they happen, and ignores them. Override those that you want."""

    def company_warnings(self, warnings: list[Problem]) -> None:
        """Receive the warnings about the company's files, before the list is opened."""

    def columns(self, found: ColumnsFound) -> None:
        """Receive the list's headings, before any row is checked."""

    def progress(self, stage: Stage) -> AbstractContextManager[Progress]:
        """A context that lasts as long as the stage, and gives the function to call with counts."""
        return nullcontext(no_progress)

    def row_problem(self, problem: Problem) -> None:
        """Receive all that is wrong with one row: first each bad row, then each with a warning.

        What is wrong with the list as a whole comes as a warning for the header's row.
        The run keeps none of them in memory, as a list may have a million.
        """

    def replacing(self, folder: Path) -> None:
        """Receive the folder of an earlier run, before this run replaces its letters."""

    def written(self, summary: Summary) -> None:
        """Receive the summary as soon as the letters are in place.

        Removing the month's old proof comes after, and can still fail if a viewer has it open.
        """
