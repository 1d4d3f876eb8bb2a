"""Folders that the wheel carries inside the package and a checkout keeps beside it."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

TEMPLATES = _ROOT / "templates"
SAMPLES = _ROOT / "data"
