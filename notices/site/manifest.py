"""What earlier builds wrote into the output folder, and from what."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from sys import intern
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
    paths: tuple[str, ...]

    @classmethod
    def of(cls, content: str, look: str, paths: Iterable[str]) -> "Done":
        return cls(content, intern(look), tuple(map(intern, paths)))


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
            stored = json.loads(_path(out).read_text("ascii"))
            files, jobs = stored["files"], stored["jobs"]
            # An archive's manifest is large, so each entry is let go as it is read.
            return cls(
                {intern(path): File(*files.pop(path)) for path in [*files] if _is_ours(path)},
                {name: Done.of(*jobs.pop(name)) for name in [*jobs]},
                {name: Source(*each) for name, each in stored["companies"].items()},
                {path: each for path, each in stored["arriving"].items() if _is_ours(path)},
            )
        except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
            return cls()

    def write(self, out: Path) -> None:
        draft = _path(out).with_suffix(".tmp")
        write_durably(draft, map(str.encode, self._json()))
        draft.replace(_path(out))

    def _json(self) -> Iterator[str]:
        yield '{"format": 1'
        for key, entries in vars(self).items():
            yield f', "{key}": {{'
            for number, (name, entry) in enumerate(entries.items()):
                yield f"{',' if number else ''}\n{json.dumps(name)}: {json.dumps(entry)}"
            yield "}"
        yield "}"

    def wrote(self, out: Path, path: str) -> bool:
        """Whether the file now at this path is one of ours, unaltered."""
        known = [
            *self.arriving.get(path, ()),
            *([self.files[path].digest] if path in self.files else ()),
        ]
        return (out / path).is_file() and digest((out / path).read_bytes()) in known


def write_durably(path: Path, data: bytes | Iterable[bytes]) -> None:
    """On the disk before it is renamed into place, so that a full disk shows here."""
    with path.open("wb") as file:
        file.writelines([data] if isinstance(data, bytes) else data)
        file.flush()
        os.fsync(file.fileno())


def _path(out: Path) -> Path:
    return out / BOOKKEEPING / "manifest.json"


def _is_ours(path: str) -> bool:
    parts = path.split("/")
    return parts[0] in ROOTS and ".." not in parts
