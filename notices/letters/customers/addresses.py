"""Join the columns of an address, so that nothing is lost, said twice or run together."""

import re

from notices.common.decoding import fold
from notices.common.language import _
from notices.letters.customers.headings import Part

PREFECTURE = "(?:東京都|北海道|京都府|大阪府|[一-鿿]{2,3}県)"
BUILDING_WORD = "(?:マンション|アパート|ハイツ|ハイム|コーポ|メゾン|レジデンス|ビル)"

_DASH = "[-－‐−―ー]"
_NUMERAL = r"[\d〇一二三四五六七八九十]"
_NUMBERS = (Part.CHOME, Part.LOT, Part.BLOCK, Part.HOUSE, Part.BRANCH, Part.SUB_BRANCH)
_COUNTERS = {Part.CHOME: "丁目", Part.WING: "棟", Part.FLOOR: "階"}
_BARE = re.compile(f"{_NUMERAL}+|[A-Za-zＡ-Ｚ東西南北]\\d*")
_HAS_HOUSE_NUMBER = re.compile(rf"\d$|\d(?:{_DASH}|の|番)\d|{_NUMERAL}番地|\d[番号]$")
_STARTS_WITH_NUMBER = re.compile(rf"{_DASH}?\d+(?:$|{_DASH}|[丁の\s]|番(?!館)|号(?![室棟館]))")
_IS_BUILDING = re.compile(rf"{BUILDING_WORD}\s*\d+$|\d(?:号室|号?棟|階$)")
"""A building and its room. Words alone will not do, as towns are named 萩荘 and 緑ハイツ."""
_AREA_END = re.compile("^|(?<=[都道府県郡市区町村])")
_ONLY_DIGITS = re.compile(rf"(?:[\d\s]|{_DASH})+")
_LAST_NUMBERS = re.compile(rf"\d+(?:{_DASH}\d+)+$")
_KANJI_NUMBER = re.compile("([一二三四五六七八九]?十)?([一二三四五六七八九]?)(?=丁目|番|号)")
_AFTER_NUMBER = re.compile(rf"(?<=\d)(?:丁目|番地?|号|[のノ\s]|{_DASH})+")

Piece = tuple[Part, str]


def joined_address(
    address: list[Piece], building: list[Piece], warnings: list[str]
) -> tuple[str, str]:
    """The address and the building, from the parts that are not blank.

    A line such as 住所3 goes to the building if it comes after the house number.
    Bare numbers that may be a repeat are kept, and added to `warnings`.
    """
    text = ""
    later: list[Piece] = []
    numbers = [piece for piece in address if piece[0] in _NUMBERS]
    lines = " ".join(piece for part, piece in address if part is Part.LINE)
    repeated = bool(numbers) and _ends_with(lines, numbers)
    # A 丁目 cannot follow a house number, so only there is a repeat sure.
    only_repeated = repeated and any(part is Part.CHOME or "丁目" in each for part, each in numbers)
    in_doubt = repeated and not only_repeated
    for part, piece in address:
        in_doubt = in_doubt or (not only_repeated and _may_repeat(text, piece))
        if part is Part.LINE and text and (later or _begins_building(text, piece)):
            later.append((part, piece))
        elif part not in _NUMBERS:
            text = _with_text(text, part, piece)
        elif not only_repeated:
            text = _with_number(text, part, piece)
    if in_doubt:
        warnings.append(
            _(
                "`{text}` may give its house number twice. Both are printed; check the row.",
                text=text,
            )
        )
    return text, _joined_building([*later, *building] if _is_named(later) else [*building, *later])


def comparable(address: str) -> str:
    """An address without its prefecture, in which 一丁目2番3号 and 1-2-3 are the same."""
    text = _KANJI_NUMBER.sub(_in_digits, fold(address))
    text = "".join(_AFTER_NUMBER.sub("-", text).split()).removesuffix("-")
    return re.sub(f"^{PREFECTURE}|大?字", "", text)


def _in_digits(match: re.Match[str]) -> str:
    tens, ones = match[1] or "", match[2]
    number = " 一二三四五六七八九".index(ones)
    if tens:
        number += 10 * max(" 一二三四五六七八九".find(tens[0]), 1)
    return str(number or "")


def _may_repeat(text: str, piece: str) -> bool:
    """Whether a piece begins with the two or more numbers that a text ends with."""
    last = _LAST_NUMBERS.search(text) if piece[0].isdigit() and text[-1:].isdigit() else None
    return bool(last and f"{comparable(piece)}-".startswith(f"{comparable(last[0])}-"))


def _is_named(lines: list[Piece]) -> bool:
    """Whether these lines begin with a building's name, rather than with a room."""
    return bool(lines) and not lines[0][1][0].isdigit()


def _begins_building(before: str, line: str) -> bool:
    if _STARTS_WITH_NUMBER.match(line):
        return False
    if _HAS_HOUSE_NUMBER.search(before):
        return True
    building = _IS_BUILDING.search(line)
    return bool(building and not re.search(r"(?<![第\d])\d", line[: building.start()]))


def _ends_with(text: str, numbers: list[Piece]) -> bool:
    """Whether an address already ends with these numbers. One number alone could be chance."""
    if not _HAS_HOUSE_NUMBER.search(text):
        return False
    given = [int(each) for _part, piece in numbers for each in re.findall(r"\d{1,9}", piece)]
    given = [each for each in given if each]
    found = [int(each) for each in re.findall(r"\d{1,9}", text)]
    return len(given) > 1 and found[-len(given) :] == given


def _with_number(text: str, part: Part, piece: str) -> str:
    if piece.isdecimal():  # Billing systems pad numbers with zeros, and write 0 for none.
        piece = piece.lstrip("0０")
    piece = _counted(part, piece)
    if not piece or (part is Part.CHOME and re.search(f"(?<!{_NUMERAL}){re.escape(piece)}$", text)):
        return text
    if re.search(r"[\dA-Za-z]$", text) or (part > Part.LOT and re.search(f"{_NUMERAL}$", text)):
        return text + piece if re.match(f"{_DASH}|[の番号]", piece) else f"{text}-{piece}"
    return text + piece


def _counted(part: Part, piece: str) -> str:
    """A bare number with the word that its heading gave it: 4 under 丁目 is 4丁目."""
    if part is Part.CARE_OF and not piece.endswith(("方", "気付")):
        return piece.removesuffix("様") + "様方"
    return piece + _COUNTERS[part] if part in _COUNTERS and _BARE.fullmatch(piece) else piece


def _with_text(text: str, part: Part, piece: str) -> str:
    if not text:
        return piece
    if part is Part.TOWN and _HAS_HOUSE_NUMBER.search(text) and piece in text:
        return text
    if part is Part.TOWN and text.endswith(piece) and re.search("[郡市].+[区町村]$", text):
        return text + piece  # 蘭越町 has a town named 蘭越町.
    squeezed = "".join(piece.split())
    for boundary in _AREA_END.finditer(text):
        head, tail = text[: boundary.start()], "".join(text[boundary.start() :].split())
        if len(tail) > 1 and not _ONLY_DIGITS.fullmatch(tail) and _repeats(squeezed, tail):
            # 和歌山県 is told from 和歌山市 by its fourth character.
            return piece if squeezed.startswith(head.strip()[:4]) else head + piece
    if text[-1].isdigit() and not re.match(_DASH, piece):  # Two numbers must not run into one.
        return f"{text} {piece}"
    return text + piece


def _repeats(piece: str, area: str) -> bool:
    """Whether a piece begins with an area, perhaps after the larger ones that it lies in."""
    before, found, rest = piece.partition(area)
    if area[-1].isdigit() and rest[:1].isdigit():  # 本町1-10 does not begin with 本町1-1.
        return False
    if not found or not before:
        return bool(found)
    return area[-1] in "市区町村" and bool(re.fullmatch(f"{PREFECTURE}?(\\D+[郡市])?", before))


def _joined_building(pieces: list[Piece]) -> str:
    words: list[str] = []
    for part, piece in pieces:
        word = _counted(part, piece)
        if part in (Part.WING, Part.FLOOR, Part.ROOM) and not piece.strip("0０"):
            continue
        if word not in words or _ONLY_DIGITS.fullmatch(word):  # 方書 may repeat 建物名.
            words.append(word)
    return " ".join(words)
