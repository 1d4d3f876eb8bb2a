"""Make a subset font fit for a PDF."""

from io import BytesIO

from fontTools.cffLib import CFFFontSet
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph
from fontTools.ttLib.tables.DefaultTable import DefaultTable


def renumbered_outlines(cff: bytes) -> bytes:
    """A PDF names these glyphs by CID, and we write glyph IDs, so the two must be made equal.

    Compiling the outlines again would be slow, so the charset alone is overwritten.
    """
    (parsed := CFFFontSet()).decompile(BytesIO(cff), None)
    top = parsed.topDictIndex[0]
    if "ROS" not in top.rawDict:
        return cff
    # CIDs from 1 up, in the shortest of the three formats (Adobe Technical Note 5176, section 13).
    more = top.numGlyphs - 2
    size = 0 if not more else 1 if more < 256 else 2
    charset: bytes = bytes([size, 0, 1]) + more.to_bytes(size)
    start: int = top.rawDict["charset"]
    return cff[:start] + charset + cff[start + len(charset) :]


def for_weasyprint(data: bytes) -> bytes:
    font = TTFont(BytesIO(data), recalcTimestamp=False)
    if "CFF " in font:
        table = font["CFF "] = DefaultTable("CFF ")
        table.data = renumbered_outlines(font.reader["CFF "])
    elif "glyf" in font and ord(" ") not in font.getBestCmap():
        _add_space(font)
    font.save(saved := BytesIO())
    return saved.getvalue()


def _add_space(font: TTFont) -> None:
    """Fonts of home-made characters have none, yet Pango takes one from them beside their own."""
    metrics, glyphs = font["hmtx"], font["glyf"]
    glyphs["space"], metrics["space"] = Glyph(), (font["head"].unitsPerEm // 4, 0)
    font.setGlyphOrder(glyphs.glyphOrder)
    for table in font["cmap"].tables:
        table.cmap[ord(" ")] = "space"
