"""What earlier builds wrote into the output folder, and from what."""

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from hashlib import sha256
from itertools import chain, zip_longest
from pathlib import Path
from sqlite3 import Connection
from typing import Any, NamedTuple

from notices.site.incremental.disk_dict import DiskDict

BOOKKEEPING = ".notices"
ROOTS = ("site", "drafts")


def digest(data: bytes | str) -> str:
    return sha256(data.encode() if isinstance(data, str) else data).hexdigest()[:32]


class File(NamedTuple):
    digest: str
    size: int
    modified: int
    source: str = ""
    """For a PDF, the digest of all that it was laid out from."""

    def is_at(self, path: Path) -> bool:
        """The time only saves reading a file that nobody has touched."""
        try:
            status = path.stat()
            return status.st_size == self.size and (
                status.st_mtime_ns == self.modified or digest(path.read_bytes()) == self.digest
            )
        except OSError:
            return False


class Done(NamedTuple):
    content: str
    look: str
    paths: list[str]


class Source(NamedTuple):
    name: str
    folder: str


Row = tuple[str, str, Any]
"""A line of the manifest's file: the table, the key and the value."""

_UNREADABLE = (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError)


class Manifest:
    """Paths are relative to the output folder, with `/`."""

    def __init__(self, db: Connection) -> None:
        self.companies: dict[str, Source] = {}
        self.files = DiskDict[File](db)
        self.jobs = DiskDict[Done](db)
        self.arriving = DiskDict[list[str]](db)
        """Digests that an interrupted run may have left at each path."""

    @classmethod
    def read(cls, out: Path, db: Connection) -> "Manifest":
        """Empty where there is none, or it is damaged."""
        with suppress(*_UNREADABLE):
            manifest = cls(db)
            for table, key, value in _stored_rows(out):
                match table:
                    case "companies":
                        manifest.companies[key] = Source(*value)
                    case "files" if _is_ours(key):
                        manifest.files[key] = File(*value)
                    case "jobs":
                        manifest.jobs[key] = Done(*value)
                    case "arriving" if _is_ours(key):
                        manifest.arriving[key] = [*value]
            return manifest
        return cls(db)

    def write(self, out: Path) -> None:
        draft = _path(out).with_suffix(".tmp")
        write_durably(draft, (f"{json.dumps(row)}\n".encode() for row in self._rows()))
        draft.replace(_path(out))
        _path(out).with_suffix(".json").unlink(missing_ok=True)

    def same_as(self, other: "Manifest") -> bool:
        return all(a == b for a, b in zip_longest(self._rows(), other._rows()))

    def _rows(self) -> Iterator[Row]:
        for table, entries in vars(self).items():
            yield from ((table, key, value) for key, value in entries.items())

    def paths(self) -> Iterator[str]:
        """Wherever a build may have left a file."""
        return chain(self.files, (path for path in self.arriving if path not in self.files))

    def knows(self, path: str) -> bool:
        return path in self.files or path in self.arriving

    def expect(self, path: str, found: str) -> None:
        self.arriving[path] = [*self.arriving.get(path, ()), found]

    def wrote(self, out: Path, path: str) -> bool:
        """Whether the file now at this path is one of ours, unaltered."""
        known = [
            *self.arriving.get(path, ()),
            *([self.files[path].digest] if path in self.files else ()),
        ]
        return (out / path).is_file() and digest((out / path).read_bytes()) in known


def built_paths(out: Path) -> frozenset[str]:
    with suppress(*_UNREADABLE):
        rows = _stored_rows(out)
        return frozenset(key for table, key, _value in rows if table == "files" and _is_ours(key))
    return frozenset()


def _stored_rows(out: Path) -> Iterator[Row]:
    """Older versions store one JSON object. Writing removes it, so one that is there is current."""
    if (single := _path(out).with_suffix(".json")).exists():
        stored = json.loads(single.read_bytes())
        for table in ("companies", "files", "jobs", "arriving"):
            yield from ((table, key, value) for key, value in stored[table].items())
    else:
        with _path(out).open(encoding="ascii") as lines:
            yield from map(json.loads, lines)


def write_durably(path: Path, data: bytes | Iterable[bytes]) -> None:
    """On the disk before it is renamed into place, so that a full disk shows here."""
    with path.open("wb") as file:
        file.writelines([data] if isinstance(data, bytes) else data)
        file.flush()
        os.fsync(file.fileno())


def _path(out: Path) -> Path:
    return out / BOOKKEEPING / "manifest.jsonl"


def _is_ours(path: str) -> bool:
    parts = path.split("/")
    return parts[0] in ROOTS and ".." not in parts
