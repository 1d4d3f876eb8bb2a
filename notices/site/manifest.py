"""What earlier builds wrote into the output folder, and from what."""

import json
import os
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import NamedTuple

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


@dataclass
class Manifest:
    """Paths are relative to the output folder, with `/`."""

    files: dict[str, File] = field(default_factory=dict)
    jobs: dict[str, Done] = field(default_factory=dict)
    companies: dict[str, Source] = field(default_factory=dict)
    arriving: dict[str, list[str]] = field(default_factory=dict)
    """Digests that an interrupted run may have left at each path."""

    @classmethod
    def read(cls, out: Path) -> "Manifest":
        try:
            stored = json.loads(_path(out).read_bytes())
            return cls(
                {path: File(*each) for path, each in stored["files"].items() if _is_ours(path)},
                {name: Done(*each) for name, each in stored["jobs"].items()},
                {name: Source(*each) for name, each in stored["companies"].items()},
                {path: each for path, each in stored["arriving"].items() if _is_ours(path)},
            )
        except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
            return cls()

    def write(self, out: Path) -> None:
        draft = _path(out).with_suffix(".tmp")
        write_durably(draft, json.dumps({"format": 1, **vars(self)}).encode())
        draft.replace(_path(out))

    def wrote(self, out: Path, path: str) -> bool:
        """Whether the file now at this path is one of ours, unaltered."""
        known = [
            *self.arriving.get(path, ()),
            *([self.files[path].digest] if path in self.files else ()),
        ]
        return (out / path).is_file() and digest((out / path).read_bytes()) in known


def write_durably(path: Path, data: bytes) -> None:
    """On the disk before it is renamed into place, so that a full disk shows here."""
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _path(out: Path) -> Path:
    return out / BOOKKEEPING / "manifest.json"


def _is_ours(path: str) -> bool:
    parts = PurePosixPath(path).parts
    return parts[0] in ROOTS and ".." not in parts
