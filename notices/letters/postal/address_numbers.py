"""The address number (住所表示番号) that a barcode carries, by the rules of Japan Post's manual."""

import re
from functools import lru_cache
from typing import NamedTuple

_DIGITS = "〇一二三四五六七八九"
_POWERS = {"千": 1000, "百": 100, "十": 10}
NUMERAL = f"[{_DIGITS}十百千]+"

_DASHES = "-ー‐‑–—−―─"
DASH = f"[{_DASHES}]"
_WORD = "[ぁ-ヶ一-鿿]"
_COUNTED = re.compile(f"{NUMERAL}(?=丁|番|号|地割|線|ノ)")
_IN_DOUBT = re.compile(rf"{NUMERAL}{DASH}|(?:^|{DASH}|[ノ目丁番地\s]){NUMERAL}(?!{_WORD})")
_HAS_NUMERAL = re.compile(NUMERAL)
_DELETED = re.compile("[&/・.]")
_SEPARATORS = re.compile("(?:[^0-9A-Z]|[A-Z]{2,}|(?<=[0-9])F)+")
"""All but digits and single letters. An F after a digit only names a floor."""
_BESIDE_LETTER = re.compile("(?<=[A-Z])-|-(?=[A-Z])")

_NO_WORD = f"(?:{NUMERAL}(?:[丁番号ノ]|(?!{_WORD}))|(?!{_WORD}))"
_START = re.compile(
    f"[0-9]|{NUMERAL}(?=丁目|番地|地割|線|[丁番号ノ]{_NO_WORD})|(?<![字{_DIGITS}十]){NUMERAL}番(?:町|丁|耕地)"
)
"""Where a house number begins. The numerals in 三ノ江 and 字一番町 belong to a 小字."""
_IN_HOUSE_NUMBER = f"0123456789&/・.丁目番地割号条線区ノ{_DASHES}"
_PERHAPS_A_NAME = re.compile(rf"{NUMERAL}(?:[丁号ノ]|番(?![0-9]+号))\s*[0-9]")
"""After another word and before figures, 八丁 and 三番 may be the end of a 小字."""
_NO_HOUSE_NUMBER = re.compile(
    rf"""[0-9]+(?:階|F|号?[室棟館]|番[館街割]|ノ(?!{NUMERAL}){_WORD})  # Part of a name.
    |[0-9]+[&/・.,][0-9]+番(?![0-9]+号)  # Two lots, or a separator of thousands.""",
    re.VERBOSE,
)
BUILDING = re.compile(
    r"""ビル|コーポ|[A-Z]{2}|^[^字]*[ァ-ヴー]{3}
    |(?:[^字]{2}[荘寮棟]|[ぁ-ん会別]館|[官宿]舎|住宅|社宅|団地|病院|学校|会社|様方)[\s第A-Z-]*$""",
    re.VERBOSE,
)
_ORDINAL = re.compile(f"(?:[0-9]+|{NUMERAL})(?:地割|[号番区線]|{DASH}[0-9]|$)")
"""What 第 may stand before in a house number. Anything else is a name, as 第2みほん荘."""
_SPACE_AFTER_DISTRICT = re.compile(r"(丁目|地割)\s+(?=[0-9])")
_LOT = (
    rf"(?:\s|{DASH})*[0-9]+(?![0-9]|[・.,、~〜][0-9]+[階F]|\s*(?:階|F(?![A-Z])|号?[室棟館]|番館))"
)
_DISTRICT_WITHOUT_LOT = re.compile(f"[0-9]+(?:丁目|丁(?!目)|地割)(?!{_LOT})")
_NUMBERED_BUILDING = re.compile("[^0-9]*[0-9]+(?:号?[棟館]|番館)")

APART = "|"
"""Stands between a sign such as ② and the figures or letters beside it."""
_NUMBER = re.compile("[0-9]+")
_USUAL = re.compile(
    """(?:([一二三四五六七八九])(?=丁目[1-9]))?
    ((?(1)丁目)(?:[1-9][0-9]{0,4}(?:-|丁目|番地?ノ?))*[1-9][0-9]{0,4}(?:号|番地?)?)
    ((?<=[号地])[ ][^〇一二三四五六七八九十百千]*)?""",
    re.VERBOSE,
)
"""The form of most house numbers, in which nothing is in doubt."""
_MIXED_NUMERALS = re.compile(
    f"[{_DIGITS}十百千{_IN_HOUSE_NUMBER}]*?[0-9]"
    f"(?:{NUMERAL}(?:丁目|番(?![館街町])|(?!{_WORD}))|[{_DIGITS}十]号(?![室棟館]))"
)
_ODD_FIGURES = re.compile(
    """0(?<![0-9]0)0*(?![0-9])  # No house has the number 0.
    |0(?:[0-9]-[0-9]{4}|[0-9]{2}-[0-9]{3,4}|[0-9]{3}-[0-9]{2,3})-[0-9]{4}  # A telephone.
    |0[0-9]{9}""",
    re.VERBOSE,
)
_BLANK = "[?○◯〇●×□■△*_〓❶-➓]"
_BROKEN_OFF = re.compile(
    rf"""(?:{_BLANK}+|X+|[OIL]+)(?:丁目|番(?![館街])|号(?![室棟館]))  # 2番○号, 2O番
    |(?<=[0-9])(?:[OIL]+(?:[0-9\s]|{DASH}[0-9]|$)|{_BLANK}+(?:[0-9]|{DASH}|$))  # 2O-3, 2?-3
    |\{APART}[0-9]+(?:{DASH}|丁目|番(?![館街]))  # 1②-3""",
    re.VERBOSE,
)
_UNFINISHED = re.compile(
    rf"""(?<={DASH})\s*(?:$|{_BLANK}|[OILVX]+[0-9]{{0,2}}(?:{DASH}|\s|$))  # 1-2-?, 1-O2-3
    |(?<=[0-9]),[0-9]{{3}}(?![0-9]|号?室)  # A separator of thousands.""",
    re.VERBOSE,
)
"""After fewer than three numbers. After three, the house is known and this is about a room."""
_BAD_START = re.compile(rf"(?:(?<![A-Z])[OIL]|{_BLANK})(?:{DASH}|丁目|番地?)?$|\(旧[^)]*$|旧$")
"""Words that end in the mistyped start of the house number, or that make it a former one."""


class HouseNumber(NamedTuple):
    """What follows a town's name, cut where the house number begins."""

    words: str
    """Such as a 小字."""
    figures: str
    """The house number, with its kanji numerals in figures: 2丁目3-4."""
    rest: str
    """Such as a building and a room."""

    @property
    def follows_a_building(self) -> bool:
        """Whether the words look like a building's name, so that the number is a room's."""
        return bool(BUILDING.search(self.words))

    @property
    def district(self) -> str:
        """The 丁目 or 地割, if nothing but a building, a floor or a room follows it. Else empty."""
        found = _DISTRICT_WITHOUT_LOT.match(text := self.figures + self.rest)
        if not found:
            return ""
        after = text[found.end() :]
        further = None if after[:1].isdigit() else house_number(after)
        return "" if further and not further.follows_a_building else found[0]

    def without_room(self) -> "HouseNumber":
        """A number that ends at its `district`, less a floor or room that would pass for a lot."""
        if self.figures == self.district and _NUMBERED_BUILDING.match(self.rest):
            return self
        return HouseNumber(self.words, self.district, "")

    @property
    def address_number(self) -> str:
        """What the barcode carries, such as 2-1-5."""
        # The manual closes up after a dot, but in the house number that would make 234 of 2・3・4.
        rest = _DELETED.sub("", self.rest) if self.rest else ""
        text = _SEPARATORS.sub("-", self.words + self.figures + rest)
        if text.isupper():  # It has a letter.
            text = _BESIDE_LETTER.sub("", text)
        return text.strip("-")


def house_number(after_town: str, building: str = "") -> HouseNumber | None:
    """The house number in the plain text after a town's name. None if it is missing or in doubt.

    It never begins in the building, which only adds to it.
    """
    usual = None if building else _USUAL.fullmatch(after_town)
    if usual:
        chome, figures, rest = usual.groups("")
        return HouseNumber("", f"{value_of(chome)}{figures}" if chome else figures, rest)
    start = _START.search(after_town)
    if not start:
        return None
    words, text = after_town[: start.start()].strip(), after_town[start.start() :]
    if building:
        text = _with_building(text, building)
    if words and _is_in_a_name(words, text):
        return None
    text = _SPACE_AFTER_DISTRICT.sub(r"\1", text) if " " in text else text
    if _HAS_NUMERAL.search(text):
        if _MIXED_NUMERALS.match(text):
            return None
        text = _COUNTED.sub(lambda numeral: f"-{value_of(numeral[0])}", text).removeprefix("-")
        if _IN_DOUBT.search(text):
            return None
    if _NO_HOUSE_NUMBER.match(text):
        return None
    rest = text.lstrip(_IN_HOUSE_NUMBER)
    figures = text.removesuffix(rest)
    if "0" in figures and _ODD_FIGURES.search(figures):
        return None
    return None if _is_cut_short(text, figures) else HouseNumber(words, figures, rest)


def _with_building(text: str, building: str) -> str:
    """The text and then the building's column, where a bare 101 after a district is a room."""
    is_room = building.isdigit() and len(building) > 2 and text.endswith(("丁目", "地割"))
    return f"{text} {building}号室" if is_room else f"{text} {building}"


def _is_cut_short(text: str, figures: str) -> bool:
    """Whether the figures that begin `text` stop at a slip or a blank, short of their true end."""
    end = len(figures)
    if _BROKEN_OFF.match(text, end):
        return True
    return bool(_UNFINISHED.match(text, end)) and len(_NUMBER.findall(figures)) < 3


def _is_in_a_name(words: str, text: str) -> bool:
    """Whether the number that begins `text` may belong to the words before it."""
    if _IN_DOUBT.search(words) or _BAD_START.search(words):
        return True
    if words.endswith("第"):
        return not _ORDINAL.match(text)
    if words.endswith("字") and re.match(f"{NUMERAL}丁目|[0-9]+番[町丁]", text):
        return True
    return bool(_PERHAPS_A_NAME.match(text))


@lru_cache(maxsize=1 << 10)
def value_of(numeral: str) -> int:
    """The value of a kanji numeral. 二十一 and 二一 are both 21."""
    total = digits = 0
    for character in numeral:
        if character in _POWERS:
            total, digits = total + (digits or 1) * _POWERS[character], 0
        else:
            digits = 10 * digits + _DIGITS.index(character)
    return total + digits


def in_kanji(number: int) -> str:
    """A number under 100 in kanji, as town names write it: 二十一."""
    tens, ones = divmod(number % 100, 10)
    text = _DIGITS[tens] if tens > 1 else ""
    if tens:
        text += "十"
    if ones:
        text += _DIGITS[ones]
    return text
