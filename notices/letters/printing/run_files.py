"""A run's files. They gather in nameless temporary files, and appear together or not at all."""

import os
import pickle
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from notices.common.folders import refuse_unwritable
from notices.letters.printing.own_files import MANIFEST
from notices.letters.printing.run_folders import refuse_open_run, replace_run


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
        with (folder / MANIFEST).open("wb") as file:
            shutil.copyfileobj(self.manifest, file)
            file.flush()
            os.fsync(file.fileno())


@contextmanager
def new_run_files(folder: Path) -> Iterator[RunFiles]:
    """Collect a run's files, and put them in place of the folder's last run if nothing fails."""
    refuse_open_run(folder)  # Again at the end, but nobody should wait for the printing to hear it.
    disk = next(each for each in folder.absolute().parents if each.is_dir())
    refuse_unwritable(disk)
    with TemporaryFile(dir=disk) as pieces, TemporaryFile(dir=disk) as manifest:
        files = RunFiles(pieces, manifest)
        yield files
        replace_run(folder, files.write_into)
