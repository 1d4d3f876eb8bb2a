"""What clerks add after a house number that is no part of the address, such as a telephone."""

import re

from notices.letters.postal.address_numbers import BUILDING, DASH, HouseNumber

_REMARK = re.compile(
    rf"""(?:(?<![A-Z])(?:TEL|FAX)|電話|携帯|連絡先|内線|[☎☏])(?:番号)?[\s:.|()]*
        [0-9](?:[0-9().\s]|{DASH})*
    |(?<![0-9])0(?:(?:[().\s]|{DASH}){{0,2}}[0-9]){{9,10}}(?!{DASH}?[0-9])  # A bare telephone.
    |[(\[【〔]\s*旧(?![館棟])[^)\]】〕]*  # A former address.
    |旧(?:住所|地番|番地|表示|(?=[\s:]*[0-9])).*
    |[(\[【〔][^()\[\]【】〔〕]*?[0-9](?:[年月日時]|[/:][0-9])[^)\]】〕]*  # A date or a time.""",
    re.VERBOSE,
)
_FOOTNOTE = re.compile("※.*")
_LEADS_ELSEWHERE = re.compile(r"[→⇒⇨➡〒]|[-=]>|新住所|(?:転居|転送|移転|送付)先")
_ADDRESS = re.compile(
    rf"""(?<![0-9])[0-9]+(?:丁目\s*[0-9]+(?:番|{DASH}[0-9])
        |(?:{DASH}[0-9]{{1,2}}){{2}}(?![0-9階F])|番[0-9]+号(?!室))
    |(?<=[ぁ-ヶ一-鿿])(?<![街地])[市区郡](?![営民役立場画])[ぁ-んケノ一-鿿]{{1,12}}
        (?<![荘寮棟館舎宅地第])[0-9]+(?:{DASH}[0-9]|丁目|番(?![館街])|\)|$)""",
    re.VERBOSE,
)
_AT_MOST_A_ROOM = re.compile("[^0-9]*(?:[0-9]{1,4}(?:階|F|号室))?")
_FIGURE = re.compile("[0-9]")
_TWO_NUMBERS_OR_A_LOT = re.compile("[0-9][^0-9]+[0-9]|[0-9](?:番地?)?$")


def without_remarks(number: HouseNumber) -> HouseNumber | None:
    """The house number with only its building and room. None if a second address follows it."""
    if _AT_MOST_A_ROOM.fullmatch(number.rest):
        return number
    rest = _REMARK.sub(" ", number.rest)
    mark = _LEADS_ELSEWHERE.search(rest)
    if mark and _FIGURE.search(rest, mark.end()):
        return None
    other = _ADDRESS.search(rest)
    if other and _is_another_address(number.figures, rest[: other.start()], other[0]):
        return None
    return HouseNumber(number.words, number.figures, _FOOTNOTE.sub("", rest))


def _is_another_address(figures: str, between: str, found: str) -> bool:
    """Whether what looks like an address is neither a room nor the end of the first address."""
    if not found[0].isdigit():  # It names a municipality.
        return True
    if between.startswith(("町", "丁", "耕地")):  # The figures so far were a name: 一番町16番1号.
        return False
    is_room = BUILDING.search(between) and "丁目" not in found
    return not is_room and bool(_TWO_NUMBERS_OR_A_LOT.search(figures))
