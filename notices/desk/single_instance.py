"""Let a second desk on the same folders find the one that is running.

The running desk holds a lock, which ends with its process, and notes its address beside it. A note
is believed only while that lock is held. Both lie in a folder that only this user can read.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout

from notices.common.folders import private_folder
from notices.desk.server import OpenDesk, open_desk


@contextmanager
def only_desk(folder: Path, out: Path, port: int, workers: int | None) -> Iterator[OpenDesk | str]:
    """As `open_desk`, but where this user has a desk on these folders already, its address."""
    note = _note_path(folder, out)
    running = FileLock(note.with_suffix(".lock"))
    with ExitStack() as stack:
        found: OpenDesk | str
        with FileLock(note.with_name("starting.lock")):  # No note is read while one is written.
            try:
                stack.enter_context(running.acquire(blocking=False))
            except Timeout:
                found = note.read_text("ascii")
            else:
                found = stack.enter_context(open_desk(folder, out, port, workers))
                note.write_text(found.address, "ascii")
        yield found


def _note_path(folder: Path, out: Path) -> Path:
    notes = private_folder("desks")
    folders = [os.path.normcase(each.resolve()) for each in (folder, out)]
    return notes / f"{sha256(ascii(folders).encode()).hexdigest()[:16]}.txt"
