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

_RUN_FILE_NAME = re.compile(
    r"(letters-\d+|\d{7,}-[\w-]+|proof)\.pdf|(manifest|left-out|warnings|postal-counts)\.csv"
)


class RunFiles:
    """The files of a run in progress. They have no names on disk, so a killed run leaves none."""

    def __init__(self, pieces: IO[bytes], manifest: IO[bytes]) -> None:
        self._pieces, self.manifest = pieces, manifest

    def add(self, name: str, data: bytes) -> None:
        """Add data to the end of the file `name`."""
        pickle.dump((name, data), self._pieces)

    def write_into(self, folder: Path) -> None:
        """Write every file into `folder`, manifest.csv last."""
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
def new_run_files(folder: Path) -> Iterator[RunFiles]:
    """Collect a run's files, and put them in place of the folder's last run if nothing fails."""
    disk = next(each for each in folder.absolute().parents if each.is_dir())
    with TemporaryFile(dir=disk) as pieces, TemporaryFile(dir=disk) as manifest:
        files = RunFiles(pieces, manifest)
        yield files
        new = folder.with_name(f".{folder.name}.incomplete")
        old = folder.with_name(f".{folder.name}.replaced")
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.parent / ".lock"):
            discard(new)
            new.mkdir(exist_ok=True)
            try:
                files.write_into(new)
                if folder.exists():
                    _move_other_files(old, folder)
                    folder.rename(old)
                new.rename(folder)
            finally:
                discard(new)
            _move_other_files(old, folder)


def _move_other_files(old: Path, folder: Path) -> None:
    """Remove the run in `old`, and move what someone else put there into `folder`."""
    discard(old)
    if old.exists():
        for path in old.iterdir():
            path.rename(folder / path.name)
        old.rmdir()


def discard(folder: Path) -> None:
    """Remove a run's own files, the manifest first, and the folder if that empties it."""
    (folder / "manifest.csv").unlink(missing_ok=True)
    for path in folder.glob("*"):
        if _RUN_FILE_NAME.fullmatch(path.name):
            path.unlink()
    with suppress(OSError):
        folder.rmdir()
