"""Checked figures: what `check` and `calc` show."""

from dataclasses import dataclass
from pathlib import Path

from notices.checks.scope import open_scope
from notices.common.problems import Problem
from notices.engine.statements import Statement
from notices.results.entries import Entry, Selection


@dataclass(frozen=True)
class Checked:
    """The selected entries of a folder that has no error."""

    entries: list[tuple[str, Entry]]
    """Each with the name of its company's folder."""
    warnings: list[Problem]

    def statements(self) -> list[tuple[str, Statement]]:
        """Each entry's figures, with the name of its company's folder."""
        return [(company, entry.statement) for company, entry in self.entries]


def check_folder(folder: Path, selection: Selection, *, strict: bool = False) -> Checked:
    """Compute and check a folder. Raises `InputError` at an error, or a warning if `strict`."""
    scope = open_scope(folder, selection)
    warnings = scope.check(strict=strict)
    return Checked(scope.entries(), warnings)
