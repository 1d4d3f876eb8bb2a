"""Give Fontconfig on Windows a configuration, and a folder in which it can find our fonts.

WeasyPrint hands it each font as a temporary file, whose path it spells once in UTF-8 and once in
the ANSI code page. The two agree only in ASCII, and a user's temporary folder is often in Japanese.
"""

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
    configuration = folder / _CONFIGURATION
    file = os.open(configuration, os.O_WRONLY | os.O_CREAT)  # Open until the process ends.
    os.write(
        file, b"<fontconfig><cachedir>LOCAL_APPDATA_FONTCONFIG_CACHE</cachedir></fontconfig>\n"
    )
    os.environ.setdefault("FONTCONFIG_FILE", str(configuration))
    return folder


def _remove_abandoned(parent: Path) -> None:
    """Remove the folders of processes that have ended, which could not delete the fonts in use.

    A live one has its configuration open, so Windows refuses the first step.
    """
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            (folder / _CONFIGURATION).unlink()
            shutil.rmtree(folder)
