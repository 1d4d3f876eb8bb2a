"""Room on disk for what would otherwise fill memory.

SQLite deletes a nameless database with its process, even a killed one, so nothing stays behind.
"""

import errno
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from notices.common.language import _


@contextmanager
def scratch_database() -> Iterator[sqlite3.Connection]:
    """An empty, temporary SQLite database.

    Its first 2 MB stay in memory. A full disk raises `OSError`, as for any other file.
    """
    with closing(sqlite3.connect("")) as db:
        db.execute("PRAGMA journal_mode = OFF")
        try:
            yield db
        except sqlite3.OperationalError as error:
            place = _("The temporary folder ({folder})", folder=_folder())
            raise OSError(errno.EIO, str(error), place) from error


def _folder() -> str:
    """Where SQLite keeps temporary files, which is not where Python does."""
    if os.name == "nt":
        return "%TEMP%"
    return os.environ.get("SQLITE_TMPDIR") or os.environ.get("TMPDIR") or "/var/tmp"
