"""Digests of all that shapes a file apart from its figures: code, libraries, templates, fonts."""

from dataclasses import dataclass
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from notices.common.resources import PACKAGE, TEMPLATES, WORDING
from notices.render.branding import Branding

LIBRARIES = (
    # Pages
    "babel",
    "budoux",
    "jinja2",
    "markupsafe",
    # Layout
    "cssselect2",
    "pyphen",
    "tinycss2",
    "tinyhtml5",
    "weasyprint",
    # Fonts and images
    "fonttools",
    "noto-cjk-sans-jp-bold",
    "noto-cjk-sans-jp-regular",
    "pillow",
    "uharfbuzz",
    # Writing a PDF and its metadata
    "lxml",
    "pikepdf",
    "pydyf",
)
"""The distributions of which another version may give a page or a PDF other bytes.

Those that only read the input are not among them, as what they read has a digest of its own.
"""


@dataclass(frozen=True)
class Appearance:
    """A company's branding, with digests of everything but the figures that its files depend on."""

    branding: Branding
    layout_digest: str
    """Of what turns given HTML and styles into a PDF: the product, the fonts, the kind of PDF."""
    digest: str
    """Of that, and of the templates and the company's details as well."""


def digest(data: bytes | str) -> str:
    """A hash of the data, as 32 hexadecimal digits."""
    return sha256(data.encode() if isinstance(data, str) else data).hexdigest()[:32]


def product_digest() -> str:
    """A digest of this package's code and sentences, and of the versions of `LIBRARIES`.

    The code itself is read, so that a checkout rebuilds after an edit too.
    """
    versions = [_installed_version(name) for name in ("gas-notices", *LIBRARIES)]
    return digest(repr((_file_digests(PACKAGE, "*.py"), digest(WORDING.read_bytes()), versions)))


def appearance_of(branding: Branding, product: str) -> Appearance:
    """Read the templates and a company's fonts for their digests. `product` is `product_digest`."""
    fonts = [
        [digest(path.read_bytes()) for path in each]
        for each in (branding.regular_fonts, branding.bold_fonts, branding.fallback_fonts)
    ]
    layout = digest(repr((product, fonts, branding.archive)))
    built_in = _file_digests(TEMPLATES, "*")
    own = _file_digests(branding.folder / "templates", "*") if branding.folder else None
    whole = digest(repr((layout, branding.issuer, branding.era, built_in, own)))
    return Appearance(branding, layout, whole)


def _installed_version(name: str) -> str | None:
    try:
        return version(name)
    except PackageNotFoundError:  # Some come only with another library, which may drop them.
        return None


def _file_digests(folder: Path, pattern: str) -> list[tuple[str, str]]:
    paths = sorted(path for path in folder.rglob(pattern) if path.is_file())
    return [(path.relative_to(folder).as_posix(), digest(path.read_bytes())) for path in paths]
