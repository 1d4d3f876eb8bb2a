"""Make a subset font fit for a PDF."""

from io import BytesIO

from fontTools.cffLib import CFFFontSet
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph
from fontTools.ttLib.tables.DefaultTable import DefaultTable


def renumbered_outlines(cff: bytes) -> bytes:
    """A font's CFF table with each glyph's CID made equal to its glyph ID.

    A PDF names these glyphs by CID, and we write glyph IDs. Compiling the outlines again would be
    slow, so the charset alone is overwritten.
    """
    parsed = CFFFontSet()
    parsed.decompile(BytesIO(cff), None)
    top = parsed.topDictIndex[0]
    if "ROS" not in top.rawDict:
        return cff
    # CIDs from 1 up, in the shortest of the three formats (Adobe Technical Note 5176, section 13).
    more = top.numGlyphs - 2
    if not more:
        charset = bytes([0, 0, 1])
    elif more < 256:
        charset = bytes([1, 0, 1, more])
    else:
        charset = bytes([2, 0, 1]) + more.to_bytes(2)
    start: int = top.rawDict["charset"]
    return cff[:start] + charset + cff[start + len(charset) :]


def for_weasyprint(data: bytes) -> bytes:
    """A subset font, repaired so that WeasyPrint can embed it as it is."""
    font = TTFont(BytesIO(data), recalcTimestamp=False)
    if "CFF " in font:
        table = font["CFF "] = DefaultTable("CFF ")
        table.data = renumbered_outlines(font.reader["CFF "])
    elif "glyf" in font and ord(" ") not in font.getBestCmap():
        _add_space(font)
    saved = BytesIO()
    font.save(saved)
    return saved.getvalue()


def _add_space(font: TTFont) -> None:
    """Give a font a space. One of home-made characters has none, yet Pango asks it for one."""
    metrics, glyphs = font["hmtx"], font["glyf"]
    glyphs["space"], metrics["space"] = Glyph(), (font["head"].unitsPerEm // 4, 0)
    font.setGlyphOrder(glyphs.glyphOrder)
    for table in font["cmap"].tables:
        table.cmap[ord(" ")] = "space"
