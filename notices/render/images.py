"""A company's images as `data:` addresses, so that every page and PDF is whole by itself."""

from base64 import b64encode
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from notices.common.language import _
from notices.common.problems import UnreadableError

LOGO_PIXELS = (600, 160)
"""About 300 dots an inch at the size printed, which keeps a notice under 200 KB."""


def data_address(path: Path, within: tuple[int, int] = (2000, 2000)) -> str:
    """A picture file as a `data:` address, a bitmap shrunk to fit `within` so many pixels.

    Raises `UnreadableError` unless it is a PNG, JPEG or SVG.
    """
    try:
        kind, data = _svg(path) if path.suffix.lower() == ".svg" else _bitmap(path, within)
    except (OSError, SyntaxError, ValueError):
        raise UnreadableError(
            _(
                "`{name}` cannot be read as a picture. Save it again as PNG, JPEG or SVG.",
                name=path.name,
            )
        ) from None
    return f"data:image/{kind};base64,{b64encode(data).decode()}"


def _svg(path: Path) -> tuple[str, bytes]:
    data = path.read_bytes()
    ElementTree.fromstring(data)
    return "svg+xml", data


def _bitmap(path: Path, within: tuple[int, int]) -> tuple[str, bytes]:
    from PIL import Image, ImageOps

    try:
        with Image.open(path, formats=("PNG", "JPEG")) as original:
            kind = original.format or "PNG"
            image = ImageOps.exif_transpose(original).convert("RGBA" if kind == "PNG" else "RGB")
    except Image.DecompressionBombError as error:
        raise ValueError from error
    image.thumbnail(within)
    saved = BytesIO()
    image.save(saved, kind, quality=90)
    if kind == "PNG" and saved.tell() > 60_000:  # A photograph: a palette makes it small.
        saved = BytesIO()
        image.quantize().save(saved, kind)
    return kind.lower(), saved.getvalue()
