"""A run's files. They gather in nameless temporary files, and appear together or not at all."""

import os
import pickle
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from filelock import FileLock

_OURS = re.compile(
    r"(letters-\d+|\d{7,}-[\w-]+|proof)\.pdf|(manifest|left-out|warnings|postal-counts)\.csv"
)


class Parcel:
    def __init__(self, pieces: IO[bytes], manifest: IO[bytes]) -> None:
        self._pieces, self.manifest = pieces, manifest

    def add(self, name: str, data: bytes) -> None:
        """More data under the same name is appended."""
        pickle.dump((name, data), self._pieces)

    def unpack(self, folder: Path) -> None:
        end = self._pieces.tell()
        self._pieces.seek(0)
        while self._pieces.tell() < end:
            name, data = pickle.load(self._pieces)
            with (folder / name).open("ab") as file:
                file.write(data)
        self.manifest.seek(0)
        with (folder / "manifest.csv").open("wb") as file:
            shutil.copyfileobj(self.manifest, file)
            file.flush()
            os.fsync(file.fileno())


@contextmanager
def parcel_for(folder: Path) -> Iterator[Parcel]:
    """Takes the place of the folder's last run, if nothing goes wrong."""
    disk = next(each for each in folder.absolute().parents if each.is_dir())
    with TemporaryFile(dir=disk) as pieces, TemporaryFile(dir=disk) as manifest:
        yield (parcel := Parcel(pieces, manifest))
        new, old = (folder.with_name(f".{folder.name}.{end}") for end in ("incomplete", "replaced"))
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.parent / ".lock"):
            discard(new)
            new.mkdir(exist_ok=True)
            try:
                parcel.unpack(new)
                if folder.exists():
                    _hand_over(old, folder)
                    folder.rename(old)
                new.rename(folder)
            finally:
                discard(new)
            _hand_over(old, folder)


def _hand_over(old: Path, folder: Path) -> None:
    """What someone else put beside the letters stays beside the new ones."""
    discard(old)
    if old.exists():
        for path in old.iterdir():
            path.rename(folder / path.name)
        old.rmdir()


def discard(folder: Path) -> None:
    """Remove a run's own files, the manifest first, and the folder if that empties it."""
    (folder / "manifest.csv").unlink(missing_ok=True)
    for path in folder.glob("*"):
        if _OURS.fullmatch(path.name):
            path.unlink()
    with suppress(OSError):
        folder.rmdir()
