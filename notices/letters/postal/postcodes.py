"""Compare an address with its postal code. A wrong barcode misroutes, so doubt means none."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from notices.common.language import _
from notices.letters.postal.address_numbers import NUMERAL, address_number, in_kanji, value_of
from notices.letters.postal.postal_data import PostalArea, areas_of, towns_near

_SPELLINGS = str.maketrans(
    "ヶヵがガの之ッっつ條澤邊邉龍髙﨑嵜嶋嶌濱濵國櫻廣藪檜舘惠眞淵渕曾萬德寳寶竈驛螢籠﨔鶯鎚",
    "ケケケケノノツツツ条沢辺辺竜高崎崎島島浜浜国桜広薮桧館恵真渕渕曽万徳宝宝釜駅蛍篭欅鴬槌",
)
_RESPELT = re.compile(f"[{''.join(map(chr, _SPELLINGS))}]")
_STREETS = "(?:.*?(?:[上下入][ケ]?[るル]|[入角目]|通り?))??"
"""In Kyoto, directions by street come before the town."""
_FILLER = re.compile(r"(?:\s|大字|字)*")


class NoBarcodeError(Exception):
    """An address gets no barcode. The message says why."""


@dataclass(frozen=True)
class _Town:
    name: str
    above: tuple[str, ...]
    """Prefecture, district, city and ward. An address may leave out any of them."""
    spellings: tuple[str, ...]
    chome: frozenset[int]
    """Where the code serves only some of the town's 丁目."""


def barcode_data(code: str, address: str, building: str) -> str:
    """What an address's barcode carries: the seven-digit code, then the address number.

    Raises `NoBarcodeError` where the code and the address may not agree.
    """
    towns = _towns(code)
    text = _plain(f"{address} {building}" if building else address)
    if towns is None:
        return code  # A firm's own code says all.
    if not towns:
        raise NoBarcodeError(_("Japan Post's list has no town for {code}.", code=with_hyphen(code)))
    for town in towns:
        local = text
        for part in town.above:
            local = local.removeprefix(part).lstrip()
        rest = _after(town, local)
        if rest is None or _is_another_town(code, town, local, rest):
            continue
        if rest == local and town.above[-1] not in text:  # With no town, the village must match.
            continue
        number = address_number(rest)
        if not number:
            raise NoBarcodeError(_("The house number is missing or unclear. Write it in figures."))
        first = number.partition("-")[0]
        if not town.chome or (first.isdigit() and int(first) in town.chome):
            return code + number
    raise NoBarcodeError(
        _(
            "The postal code {code} is for {town}, which is not this address.",
            code=with_hyphen(code),
            town=towns[0].name,
        )
    )


def with_hyphen(code: str) -> str:
    """A seven-digit postal code as it is printed: 100-0013."""
    return f"{code[:3]}-{code[3:]}"


def _plain(text: str) -> str:
    """Text as it is compared: NFKC, upper case, and one spelling for each variant character."""
    text = unicodedata.normalize("NFKC", text).upper()
    if "々" in text:
        text = re.sub("(..)々々|(.)々", lambda match: (match[1] or match[2]) * 2, text)
    return text.translate(_SPELLINGS) if _RESPELT.search(text) else text


def _after(town: _Town, local: str) -> str | None:
    """What follows the town's name. Only that counts: 一番町5-3 is 5-3."""
    for spelling in town.spellings:
        if local.startswith(spelling) and not spelling[-1:].isdigit():
            return local[len(spelling) :]
    streets = _STREETS if "京都市" in town.above else ""
    for spelling in town.spellings:
        match = re.match(streets + _loosely(spelling) + r"(?!(?<=\d)\d)", local)
        if match:
            return local[match.end() :]
    return None


def _loosely(spelling: str) -> str:
    """A pattern for a town's name that allows spaces, 大字 and 字 before any character."""
    return "".join(_FILLER.pattern + re.escape(character) for character in spelling)


def _is_another_town(code: str, town: _Town, local: str, rest: str) -> bool:
    """Whether the address is in a town with a longer name, as 本町東1-2 is not in 本町."""
    if not rest or rest[0].isdigit():
        return False
    others = _other_towns(code, town)
    return re.sub(_FILLER, "", local).startswith(others)


@lru_cache(maxsize=1 << 12)
def _other_towns(code: str, town: _Town) -> tuple[str, ...]:
    """The spellings of the city's other towns whose names begin with this town's."""
    names = [name for city, name in towns_near(code) if _plain(city) == "".join(town.above[1:])]
    return tuple(
        spelling
        for name in names
        for spelling in _spellings(_plain(name))
        if spelling.startswith(town.spellings) and spelling not in town.spellings
    )


@lru_cache(maxsize=1 << 16)
def _towns(code: str) -> tuple[_Town, ...] | None:
    """The towns that a code serves, or None for a firm's own code.

    Empty for an unknown code, and for the catch-all code of a city.
    """
    areas = areas_of(code)
    if areas is None:
        return None
    return tuple(_town(area) for area in areas if area.town)


def _town(area: PostalArea) -> _Town:
    name, note = _plain(area.town), _plain(area.note)
    if "階" in note:  # A floor of a tower. Its entry runs the town and the tower together.
        names = [name[:length] for length in range(len(name), 1, -1)]
    elif "次に" in name or name.endswith("一円"):
        names = [name, ""]  # House numbers follow the municipality's name.
    else:  # 地割 counts as a house number, though some entries run it into the name.
        tail = r"\d+(地割)?$" if "地割" in name + note or area.shares_code else "$"
        names = [re.sub(tail, "", each) for each in re.split("[、〜]", name)]
    chome: set[int] = set()
    if re.fullmatch(r"(\d+(〜\d+)?、?)+丁目", note):
        for first, last in re.findall(r"(\d+)(?:〜(\d+))?", note):
            chome.update(range(int(first), int(last or first) + 1))
    return _Town(
        area.prefecture + area.city + area.town + (area.note if chome else ""),
        (_plain(area.prefecture), *_levels(_plain(area.city))),
        tuple(spelling for each in names for spelling in _spellings(each)),
        frozenset(chome),
    )


def _levels(city: str) -> tuple[str, ...]:
    """A municipality's name in its parts: district and town, or city and ward."""
    match = re.fullmatch("(.+郡)(.+[町村])|(.+市)(.+区)", city)
    return tuple(filter(None, match.groups())) if match else (city,)


def _spellings(name: str) -> list[str]:
    """A name with its numbers as given, in figures and in kanji: 北一条西 and 北1条西."""
    figures = re.sub(f"{NUMERAL}(?=[条線番号区丁ノ])", lambda n: str(value_of(n[0])), name)
    kanji = re.sub(r"(?<!\d)\d\d?(?!\d)", lambda n: in_kanji(int(n[0])), name)
    return list(dict.fromkeys((name, figures, kanji)))
