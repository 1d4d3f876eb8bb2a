"""A PDF names a CFF font's glyphs by CID, and we write glyph IDs, so the two must be made equal."""

from io import BytesIO

from fontTools.cffLib import CFFFontSet
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable


def renumbered_outlines(cff: bytes) -> bytes:
    """Compiling the outlines again would be slow, so the charset alone is overwritten."""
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


def renumbered_font(data: bytes) -> bytes:
    font = TTFont(BytesIO(data), recalcTimestamp=False)
    if "CFF " not in font:
        return data
    table = font["CFF "] = DefaultTable("CFF ")
    table.data = renumbered_outlines(font.reader["CFF "])
    font.save(saved := BytesIO())
    return saved.getvalue()
