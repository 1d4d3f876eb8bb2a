"""The checked rows of a customer list, kept on disk until they are printed."""

from collections.abc import Iterator
from enum import IntEnum
from sqlite3 import Connection
from typing import NamedTuple

from notices.common.language import _


class RowStatus(IntEnum):
    """What a message means for its row: it is left out, or printed with a warning."""

    BAD = 0
    LEFT_OUT = 1
    """Left out through no fault: by `--tariff`, or as a stray cell beside the list."""
    WARNING = 2
    """Printed, with a warning."""


# Plain tuples, as workers pickle one for every row.
CheckedRow = tuple[int, str, str, bool, bytes | None]
"""Row, customer number as compared, postal code, whether there is a barcode, and the letter."""
RowMessage = tuple[int, str, RowStatus, str]
"""Row, customer number, status and message."""


class Counts(NamedTuple):
    """How many rows a list has, and how many of them get a letter."""

    rows: int
    letters: int


class CheckedRows:
    """Each row's letter and messages, in a database so that memory stays level for any list."""

    def __init__(self, db: Connection) -> None:
        self._db = db
        self._db.executescript("""
            CREATE TABLE rows (row INTEGER PRIMARY KEY, customer, postal_code, barcode, letter);
            CREATE TABLE messages (row, customer, status, message);
        """)

    def add(self, checked: list[CheckedRow], messages: list[RowMessage]) -> None:
        """Store one chunk's rows and their messages."""
        self._db.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?)", checked)
        self._db.executemany("INSERT INTO messages VALUES (?, ?, ?, ?)", messages)

    def refuse_duplicates(self, branch_heading: str) -> None:
        """Mark as bad each row that repeats an earlier row's customer number.

        A row that `--tariff` leaves out is not marked. `branch_heading` is the list's 枝番.
        """
        repeated = self._db.execute(
            """SELECT row, customer, first FROM rows JOIN (
                   SELECT customer, min(row) AS first FROM rows WHERE customer != ''
                   GROUP BY customer HAVING count(*) > 1
               ) USING (customer)
               WHERE row != first AND row NOT IN (SELECT row FROM messages WHERE status = ?)""",
            (RowStatus.LEFT_OUT,),
        )
        message = _("Row {row} has this customer number too. Remove or correct one.", row="{}")
        if branch_heading:
            message = _(
                "Row {row} has this customer number too. If {heading} tells them apart, "
                "give both headings under `columns: customer` in company.yaml.",
                row="{}",
                heading=branch_heading,
            )
        messages = (
            (row, each, RowStatus.BAD, message.replace("{}", str(first), 1))
            for row, each, first in repeated
        )
        self._db.executemany("INSERT INTO messages VALUES (?, ?, ?, ?)", messages)
        bad = f"(SELECT row FROM messages WHERE status = {RowStatus.BAD})"
        self._db.execute(f"UPDATE rows SET letter = NULL WHERE row IN {bad}")
        self._db.execute(
            f"DELETE FROM messages WHERE status = {RowStatus.WARNING} AND row IN {bad}"
        )

    def counts(self) -> Counts:
        """The number of rows, and of letters."""
        rows, letters = self._db.execute("SELECT count(*), count(letter) FROM rows").fetchone()
        return Counts(rows, letters)

    def messages(self, *statuses: RowStatus) -> Iterator[tuple[int, str, str]]:
        """For each row with one of these statuses: its line, customer number and messages."""
        return self._db.execute(
            f"""SELECT row, customer, group_concat(message, ' / ') FROM messages
                WHERE status IN ({",".join(map(str, statuses))}) GROUP BY row ORDER BY row"""
        )

    def letters(self, *, by_postal_code: bool = False) -> Iterator[bytes]:
        """The pickled letters, in the list's order or by postal code with blank codes last."""
        order = "postal_code = '', postal_code, row" if by_postal_code else "row"
        query = f"SELECT letter FROM rows WHERE letter NOT NULL ORDER BY {order}"
        return (letter for (letter,) in self._db.execute(query))

    def postal_counts(self) -> Iterator[tuple[int, str, int, int]]:
        """Length, prefix, letters and those with a barcode, for each prefix of 3 or 5 digits."""
        return self._db.execute("""
            WITH fine AS MATERIALIZED (
                SELECT substr(postal_code, 1, 5) AS prefix, count(*) AS n, sum(barcode) AS coded
                FROM rows WHERE letter NOT NULL GROUP BY 1
            )
            SELECT 3, substr(prefix, 1, 3), sum(n), sum(coded) FROM fine GROUP BY 2
            UNION ALL SELECT 5, * FROM fine ORDER BY 1, 2
        """)
