"""A dictionary on disk, for what a build must know about every file of an archive."""

import pickle
from collections.abc import Iterator, MutableMapping
from itertools import count
from sqlite3 import Connection
from typing import TypeVar

T = TypeVar("T")

_numbers = count()


class DiskDict(MutableMapping[str, T]):
    """In the order of its keys. A value is a copy: to change one, store it again."""

    def __init__(self, db: Connection) -> None:
        self._db, self._table = db, f"shelf_{next(_numbers)}"
        db.execute(f"CREATE TABLE {self._table} (key PRIMARY KEY, value) WITHOUT ROWID")

    def __getitem__(self, key: str) -> T:
        query = f"SELECT value FROM {self._table} WHERE key = ?"
        if not (row := self._db.execute(query, (_stored(key),)).fetchone()):
            raise KeyError(key)
        value: T = pickle.loads(row[0])
        return value

    def __setitem__(self, key: str, value: T) -> None:
        query = f"REPLACE INTO {self._table} VALUES (?, ?)"
        self._db.execute(query, (_stored(key), pickle.dumps(value)))

    def __delitem__(self, key: str) -> None:
        query = f"DELETE FROM {self._table} WHERE key = ?"
        if not self._db.execute(query, (_stored(key),)).rowcount:
            raise KeyError(key)

    def __iter__(self) -> Iterator[str]:
        for (key,) in self._db.execute(f"SELECT key FROM {self._table} ORDER BY key"):
            yield key.decode(errors="surrogatepass")

    def __len__(self) -> int:
        return int(self._db.execute(f"SELECT count(*) FROM {self._table}").fetchone()[0])


def _stored(key: str) -> bytes:
    """As bytes, since SQLite refuses a file's name that the locale could not decode."""
    return key.encode(errors="surrogatepass")
