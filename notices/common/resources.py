"""The product's own files. A wheel has the folders inside the package, a checkout beside it."""

from pathlib import Path

PACKAGE = Path(__file__).parent.parent
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

TEMPLATES = _ROOT / "templates"
SAMPLES = _ROOT / "data"
WORDING = PACKAGE / "wording.yaml"
