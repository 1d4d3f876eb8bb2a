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
from notices.render.branding import Branding

_NOTO = [Path(str(each.FONT_PATH)) for each in (noto_cjk_sans_jp_regular, noto_cjk_sans_jp_bold)]
_SELECTORS = "\ufe00-\ufe0f\U000e0100-\U000e01ef"
CHARACTER = f"(?s:.)[{_SELECTORS}]?"
"""A code point, with its variation selector if it has one."""
_CHARACTER = re.compile(CHARACTER)
_has_selector = re.compile(f"[{_SELECTORS}]").search
_SPACES = " \t\n\r\u200b"


class Font:
    def __init__(self, data: bytes | hb.Blob) -> None:
        self.face = hb.Face(data)

    @cached_property
    def _shaper(self) -> hb.Font:
        return hb.Font(self.face)

    def glyph(self, character: str) -> int | None:
        """`character` is one code point, perhaps with a variation selector."""
        if len(character) == 2:
            return self._shaper.get_variation_glyph(*map(ord, character)) or None
        if _has_selector(character):
            return None
        return self._shaper.get_nominal_glyph(ord(character)) or None

    def advance(self, glyph: int) -> float:
        """In ems."""
        return float(self._shaper.get_glyph_h_advance(glyph) / self.face.upem)

    def subset(self, characters: Iterable[str]) -> bytes:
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
def _font(path: Path, _stamp: tuple[int, int]) -> Font:
    # Noto is large, so it is mapped. A company's font is read, as it may be saved over meanwhile.
    data = hb.Blob.from_file_path(path) if path in _NOTO else path.read_bytes()
    if not (font := Font(data)).face.glyph_count:
        message = _("This is not a TrueType or OpenType font. Use a .ttf, .otf or .ttc file.")
        raise InputError(Problem(Place(str(path)), message))
    return font


def font_stack(branding: Branding, *, bold: bool) -> list[Font]:
    """The company's own font, then Noto Sans CJK JP, then its fonts for home-made characters."""
    paths = (
        *(branding.bold_fonts if bold else branding.regular_fonts),
        _NOTO[bold],
        *branding.fallback_fonts,
    )
    return [_font(path, (path.stat().st_mtime_ns, path.stat().st_size)) for path in paths]


def characters(text: str) -> Sequence[str]:
    return _CHARACTER.findall(text) if _has_selector(text) else text


def missing_from(stack: list[Font], text: str) -> list[str]:
    wanted = set(characters(text)).difference(_SPACES)
    return sorted(each for each in wanted if not any(font.glyph(each) for font in stack))


def subsets(stack: list[Font], wanted: Iterable[str]) -> Iterator[bytes]:
    """Each character goes to the first font that has it.

    Each font also keeps its spaces, as Pango sets a space in the font of the character beside it.
    """
    left = set(wanted)
    for font in stack:
        if found := {each for each in left if font.glyph(each)}:
            yield font.subset([*found, " ", "\u3000"])
            left -= found


def no_glyph(character: str) -> str:
    codes = " ".join(f"U+{ord(point):04X}" for point in character)
    return _(
        "The fonts have no {character} ({codes} {name}). Use another character, "
        "or add a font that has it under `fonts: fallback` in company.yaml.",
        character=character if character.isprintable() else "",
        codes=codes,
        name=unicodedata.name(character[0], _("a home-made or unnamed character")),
    )
