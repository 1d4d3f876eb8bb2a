"""Files that another program has open. Windows lets no one replace, move or delete them."""

import ctypes
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from time import sleep

from notices.common.language import _

_PAUSES = (0.1, 0.4, 1.0)
"""The seconds before each further try. A virus scanner or OneDrive lets go of a file by itself."""
_NAMED_AT_MOST = 10
_DELETE, _OPEN_EXISTING, _SHARING_VIOLATION = 0x10000, 3, 32


class FileInUseError(OSError):
    """Files that must change are open in another program, or read-only. The message names them."""


def refuse_open_files(paths: Iterable[Path]) -> None:
    """Raise `FileInUseError` if Windows would not let one of these files be replaced or deleted.

    Call it before the first change, so that all of the files change or none.
    """
    held = list(filter(_is_held, paths))
    for pause in _PAUSES:
        if held:
            sleep(pause)
            held = list(filter(_is_held, held))
    if held:
        message = _(
            "{path} is open in another program, such as Excel or a PDF viewer, or is read-only. "
            "Close it, and try again.",
            path=", ".join(map(str, held[:_NAMED_AT_MOST])),
        )
        raise FileInUseError(message)


def patiently(move: Callable[[Path], object], target: Path) -> None:
    """Call a path's `rename` or `replace`. On Windows, wait for a virus scanner to let go."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        try:
            move(target)
            return
        except PermissionError:
            sleep(pause)
    move(target)


def _is_held(path: Path) -> bool:
    """Whether the file is read-only, or cannot be opened for deletion without sharing it."""
    if sys.platform == "win32" and path.is_file():
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateFileW.restype = ctypes.c_ssize_t
        handle = kernel.CreateFileW(str(path), _DELETE, 0, None, _OPEN_EXISTING, 0, None)
        if handle == -1:
            return ctypes.get_last_error() == _SHARING_VIOLATION
        kernel.CloseHandle(ctypes.c_ssize_t(handle))
        return not os.access(path, os.W_OK)
    return False
