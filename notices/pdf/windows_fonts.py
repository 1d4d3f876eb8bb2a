"""Give Fontconfig on Windows a configuration, and a folder in which it can find our fonts.

WeasyPrint hands it each font as a temporary file, whose path it spells once in UTF-8 and once in
the ANSI code page. The two agree only in ASCII, and a user's temporary folder is often in Japanese.
"""

import os
from contextlib import suppress
from pathlib import Path
from tempfile import gettempdir

from notices.common.folders import new_folder, remove_tree
from notices.common.language import _

_PREFIX = "gas-notices-fonts-"
_CONFIGURATION = "fonts.conf"


def prepare_fontconfig() -> Path:
    """Make this process's folder for fonts, and return it. Call this before Pango loads.

    The configuration lists no system font: no PDF may use one, and the first scan of them is slow.
    """
    folder = _new_font_folder()
    configuration = folder / _CONFIGURATION
    file = os.open(configuration, os.O_WRONLY | os.O_CREAT)  # Open until the process ends.
    os.write(
        file, b"<fontconfig><cachedir>LOCAL_APPDATA_FONTCONFIG_CACHE</cachedir></fontconfig>\n"
    )
    os.environ.setdefault("FONTCONFIG_FILE", str(configuration))
    return folder


def _new_font_folder() -> Path:
    """In the first place that has an ASCII path and may be written to."""
    for parent in (gettempdir(), os.environ.get("PROGRAMDATA"), os.environ.get("PUBLIC")):
        if parent and parent.isascii():
            with suppress(OSError):
                _remove_abandoned(Path(parent))
                return new_folder(Path(parent), _PREFIX)
    raise OSError(
        _("PDFs need a temporary folder with no Japanese in its path. Set TEMP to such a folder.")
    )


def _remove_abandoned(parent: Path) -> None:
    """Remove the folders of processes that have ended, which could not delete the fonts in use.

    A live one has its configuration open, so Windows refuses the first step.
    """
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            (folder / _CONFIGURATION).unlink()
            remove_tree(folder)
