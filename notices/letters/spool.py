"""Where checked rows wait to be printed, so that memory stays level however long the list."""

from collections.abc import Iterator
from enum import IntEnum
from sqlite3 import Connection

from notices.common.language import _


class Verdict(IntEnum):
    BAD = 0
    OTHER_TARIFF = 1
    """Left out by `--tariff`."""
    DOUBTFUL = 2
    """Printed, with a warning."""


Checked = tuple[int, str, str, bool, bytes | None]
"""Row, customer number as compared, postal code, whether there is a barcode, and the letter."""
Finding = tuple[int, str, Verdict, str]
"""Row, customer number, verdict and message."""


class Spool:
    def __init__(self, db: Connection) -> None:
        self._db = db
        self._db.executescript("""
            CREATE TABLE rows (row INTEGER PRIMARY KEY, customer, postal_code, barcode, letter);
            CREATE TABLE findings (row, customer, verdict, message);
        """)

    def add(self, checked: list[Checked], findings: list[Finding]) -> None:
        self._db.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?)", checked)
        self._db.executemany("INSERT INTO findings VALUES (?, ?, ?, ?)", findings)

    def refuse_duplicates(self) -> None:
        """A number's first row stands. One that `--tariff` leaves out is not judged."""
        repeated = self._db.execute(
            """SELECT row, customer, first FROM rows JOIN (
                   SELECT customer, min(row) AS first FROM rows WHERE customer != ''
                   GROUP BY customer HAVING count(*) > 1
               ) USING (customer)
               WHERE row != first AND row NOT IN (SELECT row FROM findings WHERE verdict = ?)""",
            (Verdict.OTHER_TARIFF,),
        )
        message = _("Row {row} has this customer number too. Remove or correct one.", row="{}")
        findings = (
            (row, each, Verdict.BAD, message.format(first)) for row, each, first in repeated
        )
        self._db.executemany("INSERT INTO findings VALUES (?, ?, ?, ?)", findings)
        bad = f"(SELECT row FROM findings WHERE verdict = {Verdict.BAD})"
        self._db.execute(f"UPDATE rows SET letter = NULL WHERE row IN {bad}")
        self._db.execute(
            f"DELETE FROM findings WHERE verdict = {Verdict.DOUBTFUL} AND row IN {bad}"
        )

    def counts(self) -> tuple[int, int]:
        """Rows, and letters."""
        rows, letters = self._db.execute("SELECT count(*), count(letter) FROM rows").fetchone()
        return rows, letters

    def findings(self, *verdicts: Verdict) -> Iterator[tuple[int, str, str]]:
        """Row, customer number and all its messages."""
        return self._db.execute(
            f"""SELECT row, customer, group_concat(message, ' / ') FROM findings
                WHERE verdict IN ({",".join(map(str, verdicts))}) GROUP BY row ORDER BY row"""
        )

    def letters(self, *, by_postal_code: bool = False) -> Iterator[bytes]:
        order = "postal_code = '', postal_code, row" if by_postal_code else "row"
        query = f"SELECT letter FROM rows WHERE letter NOT NULL ORDER BY {order}"
        return (letter for (letter,) in self._db.execute(query))

    def postal_counts(self) -> Iterator[tuple[int, str, int, int]]:
        """For prefixes of 3 and of 5 digits: letters, and those with a barcode."""
        return self._db.execute("""
            WITH fine AS MATERIALIZED (
                SELECT substr(postal_code, 1, 5) AS prefix, count(*) AS n, sum(barcode) AS coded
                FROM rows WHERE letter NOT NULL GROUP BY 1
            )
            SELECT 3, substr(prefix, 1, 3), sum(n), sum(coded) FROM fine GROUP BY 2
            UNION ALL SELECT 5, * FROM fine ORDER BY 1, 2
        """)
