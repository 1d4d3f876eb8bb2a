"""Which postal code an address has in a tower where each floor has its own."""

import re

from notices.letters.postal.address_numbers import NUMERAL, value_of
from notices.letters.postal.postal_data import PostalArea
from notices.letters.postal.spelling import plain
from notices.letters.postal.towns import TownMatch

_FLOOR = re.compile(f"(地下|(?<![A-Z])B)?(?:([0-9]+)|({NUMERAL}))(?:階|F(?![A-Z]))")


def floors_for(match: TownMatch, text: str) -> list[PostalArea] | None:
    """The floors that the plain text after a town names, or None if it names no listed tower."""
    floors = [area for area in match.areas if "階" in area.note]
    if not floors:
        return None
    bare = _bare(text)
    named = [
        (len(name), name, tower)
        for tower in {area.town for area in floors}
        for name in _names(plain(tower).removeprefix(match.name))
        if name in bare
    ]
    if not named:
        return None
    _length, name, tower = max(named)  # 新丸の内ビル is not 丸の内ビル.
    text = text.replace(name, " ")  # The B of クイーンズタワーB is no basement.
    wanted = {
        "" if below else str(value_of(numeral)) if numeral else figures.lstrip("0")
        for below, figures, numeral in _FLOOR.findall(text)
    } or {""}  # One code, whose note has no number, serves the basement and unknown floors.
    return [a for a in floors if a.town == tower and re.sub("[^0-9]", "", a.note) in wanted]


def _names(tower: str) -> set[str]:
    """A tower's name in full, and without its owner or its complex."""
    short = re.sub("^住友不動産|^.+ヒルズ・", "", tower)
    return {_bare(tower), _bare(short)}


def _bare(text: str) -> str:
    return re.sub(r"[\s・]|(?<=ビル)(?:ディ|ヂ)ング", "", text)
