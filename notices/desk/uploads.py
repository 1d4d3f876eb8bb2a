"""A customer list that waits at the desk, in a private folder that goes when the list does."""

import secrets
import shutil
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from tempfile import mkdtemp

from filelock import FileLock
from werkzeug.datastructures import FileStorage

from notices.desk.letter_tasks import Checked, Choices, CustomerList
from notices.letters.customers.opening import ListSample
from notices.site.incremental.manifest import STATE_FOLDER

_LONGEST_NAME = 100


class Upload:
    """A list, and how far its letters have come. Its proof is kept in the same folder."""

    def __init__(self, out: Path, file: FileStorage, choices: Choices) -> None:
        _uploads(out).mkdir(parents=True, exist_ok=True)
        self.folder = Path(mkdtemp(dir=_uploads(out)))
        name = PureWindowsPath(file.filename or "").name[-_LONGEST_NAME:]
        self.list = CustomerList(self.folder / "list", name)
        self.choices = choices
        self.sample: ListSample | None = None
        self.checked: Checked | None = None
        self.renew_stamp()
        self._lock = _lock(self.folder)
        try:
            self._lock.acquire()
            file.save(self.list.path)
        except OSError:
            self.delete()
            raise

    def renew_stamp(self) -> None:
        """Outdate the forms of the pages that are open, which carry the stamp."""
        self.stamp = secrets.token_hex(8)

    def delete(self) -> None:
        """Delete the list and its proof. What another program holds open goes at the next start."""
        self._lock.release()
        shutil.rmtree(self.folder, ignore_errors=True)


def clear_abandoned(out: Path) -> None:
    """Delete the lists that a killed desk left. A running desk holds its lists' locks."""
    for folder in list(_uploads(out).glob("*")):
        with suppress(OSError):  # A lock's `Timeout` is one.
            with _lock(folder).acquire(blocking=False):
                pass
            shutil.rmtree(folder)


def _uploads(out: Path) -> Path:
    return out / STATE_FOLDER / "uploads"


def _lock(folder: Path) -> FileLock:
    return FileLock(folder / "lock", thread_local=False)
