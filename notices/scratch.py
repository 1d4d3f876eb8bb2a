"""Room on disk for what would otherwise fill memory.

SQLite deletes a nameless database with its process, even a killed one, so nothing stays behind.
"""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from notices.language import _


@contextmanager
def scratch_database() -> Iterator[sqlite3.Connection]:
    """Its first 2 MB stay in memory. A full disk is reported as for any other file."""
    with closing(sqlite3.connect("")) as db:
        db.execute("PRAGMA journal_mode = OFF")
        try:
            yield db
        except sqlite3.OperationalError as error:
            raise OSError(errno.EIO, str(error), _("The temporary folder")) from error
