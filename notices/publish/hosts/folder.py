"""A folder of this PC or of a file share, as a host."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from notices.common.folders import remove_empty_folder
from notices.common.open_files import patiently
from notices.common.problems import is_too_long
from notices.common.replacing import write_durably
from notices.publish.errors import NoFolderError, NoSpaceError, RefusedError


class FolderHost:
    """A `Host`. The site's folder is created when it is first written to, but not its parents."""

    def __init__(self, folder: Path) -> None:
        if not (folder if folder.exists() else folder.parent).is_dir():
            raise NoFolderError(folder)
        self._folder = folder.resolve()

    def size(self, path: str) -> int | None:
        with self._file(path) as file:
            return file.stat().st_size if file.is_file() else None

    def read(self, path: str) -> bytes | None:
        with self._file(path) as file:
            return file.read_bytes() if file.is_file() else None

    def write(self, path: str, data: bytes) -> None:
        with self._file(path) as file:
            write_durably(file, data)

    def rename(self, path: str, new_path: str) -> None:
        with self._file(path) as file, self._file(new_path) as new_file:
            patiently(file.replace, new_file)

    def remove(self, path: str) -> None:
        with self._file(path) as file:
            file.unlink(missing_ok=True)

    def make_folder(self, path: str) -> None:
        with self._file(path) as folder:
            folder.mkdir(parents=True, exist_ok=True)

    def remove_folder(self, path: str) -> None:
        with self._file(path) as folder, suppress(OSError):
            remove_empty_folder(folder)

    def close(self) -> None:
        """There is no connection to end."""

    @contextmanager
    def _file(self, path: str) -> Iterator[Path]:
        file = self._folder / path
        if not file.resolve().is_relative_to(self._folder):  # A link leads out of the site.
            raise RefusedError(str(file), f"→ {file.resolve()}")
        try:
            yield file
        except OSError as error:
            if is_too_long(error):  # `os_message` explains it.
                raise
            if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                raise NoSpaceError from error
            raise RefusedError(str(file), error.strerror or "") from error
