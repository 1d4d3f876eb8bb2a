"""Give Fontconfig on Windows a configuration, and a folder in which it can find our fonts.

WeasyPrint hands it each font as a temporary file, whose path it spells once in UTF-8 and once in
the ANSI code page. The two agree only in ASCII, and a user's temporary folder is often in Japanese.
"""

import atexit
import os
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import gettempdir, mkdtemp

_PREFIX = "gas-notices-fonts-"
_CONFIGURATION = "fonts.conf"


def prepare_fontconfig() -> Path:
    """Make this process's folder for fonts, and return it. Call this before Pango loads.

    The configuration lists no system font: no PDF may use one, and the first scan of them is slow.
    """
    choices = (gettempdir(), os.environ.get("PROGRAMDATA", ""))
    parent = Path(next((each for each in choices if each and each.isascii()), choices[0]))
    _remove_abandoned(parent)
    folder = Path(mkdtemp(prefix=_PREFIX, dir=parent))
    file = (folder / _CONFIGURATION).open("w", encoding="utf-8")  # Open until the process ends.
    file.write("<fontconfig><cachedir>LOCAL_APPDATA_FONTCONFIG_CACHE</cachedir></fontconfig>\n")
    file.flush()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    atexit.register(file.close)
    os.environ.setdefault("FONTCONFIG_FILE", file.name)
    return folder


def _remove_abandoned(parent: Path) -> None:
    """Closing the desk's window kills it. Windows deletes no file that a live process has open."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            (folder / _CONFIGURATION).unlink()
            shutil.rmtree(folder)
