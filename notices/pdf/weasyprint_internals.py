"""WeasyPrint, imported promptly, with advice where its libraries are missing."""

import ctypes.util
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from io import StringIO

from notices.common.language import _

__all__ = ["weasyprint"]


@contextmanager
def _without_searching() -> Iterator[None]:
    """WeasyPrint tries Windows' names first, and on Linux each miss runs ldconfig, gcc and ld.

    Where Pango loads by its Linux name, which is on the same list, no search is needed.
    """
    search = ctypes.util.find_library
    with suppress(OSError):
        ctypes.CDLL("libpangoft2-1.0.so.0")
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


try:
    with _without_searching(), redirect_stdout(StringIO()):  # It prints its own advice first.
        import weasyprint
except OSError as error:
    raise OSError(
        _(
            "PDFs need the Pango library. Debian or Ubuntu: "
            "apt-get install libpango-1.0-0 libpangoft2-1.0-0. "
            "macOS: brew install pango. Windows: install mingw-w64-x86_64-pango with MSYS2, "
            "and set WEASYPRINT_DLL_DIRECTORIES to its bin folder."
        )
    ) from error
