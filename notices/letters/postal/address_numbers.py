"""The address number (住所表示番号) that a barcode carries, by the rules of Japan Post's manual."""

import re
from typing import NamedTuple

_DIGITS = "〇一二三四五六七八九"
_POWERS = {"千": 1000, "百": 100, "十": 10}
NUMERAL = f"[{_DIGITS}十百千]+"

_DASHES = "-ー‐‑–—−―─"
_DASH = f"[{_DASHES}]"
_WORD = "[ぁ-ヶ一-鿿]"
_COUNTED = re.compile(f"{NUMERAL}(?=丁|番|号|地割|線|ノ)")
_IN_DOUBT = re.compile(rf"{NUMERAL}{_DASH}|(?:^|{_DASH}|[ノ目丁番地\s]){NUMERAL}(?!{_WORD})")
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
_BUILDING = re.compile(
    r"""ビル|コーポ|[A-Z]{2}|^[^字]*[ァ-ヴー]{3}
    |(?:[^字]{2}[荘寮棟]|[ぁ-ん会別]館|[官宿]舎|住宅|社宅|団地|病院|学校|会社|様方)[\s第A-Z-]*$""",
    re.VERBOSE,
)
_ORDINAL = re.compile(f"(?:[0-9]+|{NUMERAL})(?:地割|[号番区線]|{_DASH}[0-9]|$)")
"""What 第 may stand before in a house number. Anything else is a name, as 第2みほん荘."""
_ONLY_CHOME = re.compile(rf"[0-9]+丁目\s*(?!{_DASH}|[0-9\s])")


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
        return bool(_BUILDING.search(self.words))

    @property
    def ends_at_chome(self) -> bool:
        """Whether the only numbers after the 丁目 are those of a building or a room."""
        if not self.rest or not _ONLY_CHOME.match(self.figures + self.rest):
            return False
        further = house_number(self.rest)
        return further.follows_a_building if further else bool(re.search("[0-9]", self.rest))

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
    start = _START.search(after_town)
    if not start:
        return None
    words, text = after_town[: start.start()].strip(), after_town[start.start() :]
    if building:
        text = f"{text} {building}"
    if words and _is_in_a_name(words, text):
        return None
    if _HAS_NUMERAL.search(text):
        text = _COUNTED.sub(lambda numeral: f"-{value_of(numeral[0])}", text).removeprefix("-")
        if _IN_DOUBT.search(text):
            return None
    if _NO_HOUSE_NUMBER.match(text):
        return None
    rest = text.lstrip(_IN_HOUSE_NUMBER)
    return HouseNumber(words, text.removesuffix(rest), rest)


def _is_in_a_name(words: str, text: str) -> bool:
    """Whether the number that begins `text` may belong to the words before it."""
    if _IN_DOUBT.search(words):
        return True
    if words.endswith("第"):
        return not _ORDINAL.match(text)
    if words.endswith("字") and re.match(f"{NUMERAL}丁目|[0-9]+番[町丁]", text):
        return True
    return bool(_PERHAPS_A_NAME.match(text))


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
