"""What shapes a PDF, apart from its HTML and its stylesheet."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class PdfSettings:
    """The font files to use besides Noto Sans CJK JP, and the standard to conform to."""

    regular_fonts: tuple[Path, ...] = ()
    bold_fonts: tuple[Path, ...] = ()
    fallback_fonts: tuple[Path, ...] = ()
    """For characters that Noto lacks too, in either weight."""
    archive: bool = False
    """PDF/A-3a rather than PDF/UA-1."""
