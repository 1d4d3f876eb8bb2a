"""The address number (住所表示番号) that a barcode carries, by the rules of Japan Post's manual."""

import re

_DIGITS = "〇一二三四五六七八九"
_POWERS = {"千": 1000, "百": 100, "十": 10}
NUMERAL = f"[{_DIGITS}十百千]+"

_COUNTED = re.compile(f"{NUMERAL}(?=丁|番|号|地割|線|の|ノ)")
_IN_DOUBT = re.compile(rf"{NUMERAL}[-ー‐−―]|(?:^|[-ー‐−―のノ目丁番地\s]){NUMERAL}(?![ぁ-ヶ一-鿿])")
_HAS_NUMERAL = re.compile(NUMERAL)
_DELETED = re.compile("[&/・.]")
_SEPARATORS = re.compile("(?:[^0-9A-Z]|[A-Z]{2,}|(?<=[0-9])F)+")
"""All but digits and single letters. An F after a digit only names a floor."""
_BESIDE_LETTER = re.compile("(?<=[A-Z])-|-(?=[A-Z])")


def address_number(after_town: str) -> str | None:
    """The address number, such as 2-1-5, in what follows the town's name.

    The text is NFKC in upper case. None where kanji stand for a number that the rules skip.
    """
    text = _DELETED.sub("", after_town)
    if _HAS_NUMERAL.search(text):
        text = _COUNTED.sub(lambda numeral: f"-{value_of(numeral[0])}", text)
        if _IN_DOUBT.search(text):
            return None
    text = _SEPARATORS.sub("-", text)
    if text.isupper():  # It has a letter.
        text = _BESIDE_LETTER.sub("", text)
    return text.strip("-")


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
