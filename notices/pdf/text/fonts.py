"""Cut the fonts down to one document's characters before WeasyPrint sees them.

WeasyPrint's own subsetting takes over ten seconds on a CJK font unless the system has
libharfbuzz-subset. This takes a tenth of a second everywhere.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import Path

import noto_cjk_sans_jp_bold
import noto_cjk_sans_jp_regular
import uharfbuzz as hb

from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.pdf.settings import PdfSettings

_NOTO_REGULAR = Path(str(noto_cjk_sans_jp_regular.FONT_PATH))
_NOTO_BOLD = Path(str(noto_cjk_sans_jp_bold.FONT_PATH))
_SELECTORS = "\ufe00-\ufe0f\U000e0100-\U000e01ef"
CHARACTER = f"(?s:.)[{_SELECTORS}]?"
"""A code point, with its variation selector if it has one."""
_CHARACTER = re.compile(CHARACTER)
_has_selector = re.compile(f"[{_SELECTORS}]").search
_SPACES = " \t\n\r\u200b"


class Font:
    """One font file: which characters it has, how wide they are, and subsets of it."""

    def __init__(self, data: bytes | hb.Blob) -> None:
        self.face = hb.Face(data)

    @cached_property
    def _shaper(self) -> hb.Font:
        return hb.Font(self.face)

    def glyph(self, character: str) -> int | None:
        """The glyph ID of a code point, perhaps with a variation selector, or None if absent."""
        if len(character) == 2:
            return self._shaper.get_variation_glyph(*map(ord, character)) or None
        if _has_selector(character):
            return None
        return self._shaper.get_nominal_glyph(ord(character)) or None

    def advance(self, glyph: int) -> float:
        """A glyph's width in ems."""
        return float(self._shaper.get_glyph_h_advance(glyph) / self.face.upem)

    def subset(self, characters: Iterable[str]) -> bytes:
        """A font file that has only these characters."""
        request = hb.SubsetInput()
        request.unicode_set.update({ord(point) for character in characters for point in character})
        # Layout features would bring in glyphs without a Unicode mapping, which PDF/UA forbids.
        request.layout_feature_tag_set.clear()
        request.drop_table_tag_set.update(
            int.from_bytes(tag) for tag in (b"GSUB", b"GPOS", b"BASE", b"vhea", b"vmtx", b"VORG")
        )
        request.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.DESUBROUTINIZE
        if self.face.has_var_data:
            request.pin_all_axes_to_default(self.face)
        return bytes(hb.subset(self.face, request).blob.data)


@lru_cache(maxsize=8)
def _font(path: Path, _modified: int, _size: int) -> Font:
    """The font in a file. The time and the size are there to renew the cache."""
    # Noto is large, so it is mapped. Any other font is read, as it may be saved over meanwhile.
    is_noto = path in (_NOTO_REGULAR, _NOTO_BOLD)
    font = Font(hb.Blob.from_file_path(path) if is_noto else path.read_bytes())
    if not font.face.glyph_count:
        message = _("This is not a TrueType or OpenType font. Use a .ttf, .otf or .ttc file.")
        raise InputError(Problem(Place(str(path)), message))
    return font


def font_stack(settings: PdfSettings, *, bold: bool) -> list[Font]:
    """The fonts of one weight in the order tried: those chosen, Noto, and then the fallbacks."""
    if bold:
        paths = (*settings.bold_fonts, _NOTO_BOLD, *settings.fallback_fonts)
    else:
        paths = (*settings.regular_fonts, _NOTO_REGULAR, *settings.fallback_fonts)
    return [_font(path, path.stat().st_mtime_ns, path.stat().st_size) for path in paths]


def characters(text: str) -> Sequence[str]:
    """The characters of a text, each with its variation selector if it has one."""
    return _CHARACTER.findall(text) if _has_selector(text) else text


def missing_from(stack: list[Font], text: str) -> list[str]:
    """The characters of a text that none of the fonts has, sorted. Spaces do not count."""
    wanted = set(characters(text)).difference(_SPACES)
    return sorted(each for each in wanted if not any(font.glyph(each) for font in stack))


def subsets(stack: list[Font], wanted: Iterable[str]) -> Iterator[bytes]:
    """A subset of each font that is needed. A character goes to the first font that has it.

    Each font also keeps its spaces, as Pango sets a space in the font of the character beside it.
    """
    remaining = set(wanted)
    for font in stack:
        found = {each for each in remaining if font.glyph(each)}
        if found:
            yield font.subset([*found, " ", "\u3000"])
            remaining -= found


def no_glyph(character: str) -> str:
    """The message for a character that no font has."""
    codes = " ".join(f"U+{ord(point):04X}" for point in character)
    if unicodedata.category(character[0]) == "Cc":
        return _("The text has an invisible control character ({codes}). Remove it.", codes=codes)
    return _(
        "The fonts have no {character} ({codes} {name}). Use another character, "
        "or add a font that has it under `fonts: fallback` in company.yaml.",
        character=character if character.isprintable() else "",
        codes=codes,
        name=unicodedata.name(character[0], _("a home-made or unnamed character")),
    )
