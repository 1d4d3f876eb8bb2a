"""Put a run's folder in place of the last one, and clear up after a run that was killed.

The new run is written as `.NAME.incomplete`, the last is renamed `.NAME.replaced`, and the new
takes its name. Those two exist only while a run holds its company's lock, so whoever gets the lock
and finds one knows that it is abandoned.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from filelock import FileLock

from notices.common.folders import remove_empty_folder, remove_tree
from notices.common.open_files import patiently, refuse_open_files
from notices.common.replacing import refuse_to_replace
from notices.letters.printing.own_files import MANIFEST, written_by_run

_LEFT_OVER = re.compile(r"\.(\d{4}-\d\d(?:-proof)?)\.(?:incomplete|replaced)")


def replace_run(folder: Path, write_into: Callable[[Path], None]) -> None:
    """Replace the run in `folder` with the files that `write_into` makes, keeping all others.

    Raises `InputError`, and changes nothing, if one of those others has a name that is needed.
    """
    new, old = _incomplete(folder), _replaced(folder)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with _lock(folder.parent):
        _clear_up(folder)
        try:
            refuse_open_run(new)  # A killed run's, which could not be removed.
            new.mkdir()
            write_into(new)
            refuse_to_replace(_in_the_way(folder, new))
            refuse_open_run(folder)
            if folder.exists():
                patiently(folder.rename, old)
            patiently(new.rename, folder)
        finally:
            _clear_up(folder)


def refuse_open_run(folder: Path) -> None:
    """Raise `FileInUseError` if a file in `folder` is open: Windows would not rename the folder."""
    refuse_open_files(folder.rglob("*"))


def remove_run(folder: Path) -> None:
    """Remove the files that a run wrote in `folder`, and the folder if that empties it.

    Raises `FileInUseError`, and removes none, while one is open in another program.
    """
    with _lock(folder.parent):
        refuse_open_run(folder)
        _remove_files(folder, written_by_run(folder, folder.name))
        with suppress(OSError):
            remove_empty_folder(folder)


def clear_killed_runs(letters: Path) -> None:
    """Remove what killed runs left in the folder of all letters, for any company and month."""
    for path in list(letters.glob("*/.*")):
        left_over = _LEFT_OVER.fullmatch(path.name)
        if left_over:
            # A lock's `Timeout` is an `OSError`. What stays hinders only its own month.
            with suppress(OSError), _lock(path.parent).acquire(blocking=False):
                _clear_up(path.with_name(left_over[1]))


def _lock(company_letters: Path) -> FileLock:
    return FileLock(company_letters / ".lock")


def _incomplete(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.incomplete")


def _replaced(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.replaced")


def _in_the_way(folder: Path, new: Path) -> list[Path]:
    """What no run wrote, and the files in `new` would replace."""
    if folder.is_symlink() or folder.is_file():
        return [folder]
    written = written_by_run(folder, folder.name)
    others = (path for path in folder.glob("*") if path.name not in written)
    return [path for path in others if (new / path.name).exists()]


def _clear_up(folder: Path) -> None:
    """Leave one whole run at most: the new one if it got its name, and otherwise the last."""
    new, old = _incomplete(folder), _replaced(folder)
    if new.exists():
        if old.exists() and not folder.exists():
            patiently(old.rename, folder)
        remove_tree(new)
    if old.exists():
        _dissolve(old, folder)


def _dissolve(old: Path, folder: Path) -> None:
    """Remove the run in `old`, and move what someone else put there into `folder`."""
    written = written_by_run(old, folder.name)
    for path in list(old.iterdir()):
        if path.name not in written:
            folder.mkdir(exist_ok=True)
            path.rename(_free_path(folder / path.name))
    _remove_files(old, written)
    remove_empty_folder(old)


def _remove_files(folder: Path, names: set[str]) -> None:
    """The manifest goes last, so that after a kill it still says which are the run's."""
    for name in sorted(names, key=lambda name: name == MANIFEST):
        (folder / name).unlink()


def _free_path(path: Path) -> Path:
    """The path itself, or where that is taken, one like `memo (2).txt`."""
    numbered = (path.with_stem(f"{path.stem} ({number})") for number in count(2))
    return next(each for each in chain([path], numbered) if not each.exists())
