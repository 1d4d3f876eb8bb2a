"""Compare an address with its postal code. A wrong barcode misroutes, so doubt means none."""

import re
import unicodedata
from functools import lru_cache
from operator import attrgetter

from notices.common.language import _
from notices.letters.postal.address_numbers import HouseNumber, house_number
from notices.letters.postal.postal_data import PostalArea, entries_of
from notices.letters.postal.remarks import without_remarks
from notices.letters.postal.spelling import plain
from notices.letters.postal.towers import floors_for
from notices.letters.postal.town_parts import areas_for, is_named_in_notes
from notices.letters.postal.towns import Municipality, TownMatch, municipality

_CODE = attrgetter("code")
_LONGEST = 400
"""Characters. No address is so long, and no longer text is searched."""
_NUMBER_FIRST = re.compile("[0-9]+(?:丁目|番(?![館街])|-[0-9]+-[0-9])")
"""A second line of an address, though it stands in the building's column."""


class NoBarcodeError(Exception):
    """An address gets no barcode. The message says why."""


def barcode_data(code: str, address: str, building: str) -> str:
    """What an address's barcode carries: the seven-digit code, then the address number.

    Raises `NoBarcodeError` where the code and the address may not agree.
    """
    places = _places(code)
    if not places:
        raise NoBarcodeError(_("Japan Post's list has no town for {code}.", code=with_hyphen(code)))
    if len(address) + len(building) > _LONGEST:
        raise _no_house_number()
    text, more = plain(address), plain(building) if building else ""
    if more and _NUMBER_FIRST.match(more):
        text, more = f"{text} {more}", ""
    for city, firm_address in places:
        if firm_address is not None:
            if _may_be_firms_address(code, city, text):
                return code  # A firm's own code says all.
            continue
        match = city.town_of(text)
        if match and code in map(_CODE, match.areas):
            number = _house_number(match, more)
            if len(match.areas) > 1 or match.areas[0].note:
                _check_part_of_town(code, city, match, number, address)
            return code + _with_a_house(match, number).address_number
    raise _mismatch(code, *places[0])


def with_hyphen(code: str) -> str:
    """A seven-digit postal code as it is printed: 100-0013."""
    return f"{code[:3]}-{code[3:]}"


@lru_cache(maxsize=1 << 16)
def _places(code: str) -> tuple[tuple[Municipality, str | None], ...]:
    """Each municipality that a code serves, with the address of the firm if the code is one's."""
    return tuple((municipality(entry.city), entry.firm_address) for entry in entries_of(code))


def _house_number(match: TownMatch, building: str) -> HouseNumber:
    """The house number, which must be in the address itself, followed by the building."""
    number = house_number(match.rest, building)
    if not number:
        raise _no_house_number()
    if number.words and number.follows_a_building and not is_named_in_notes(match, number.words):
        raise _no_house_number()
    alone = without_remarks(number) if number.rest else number
    if not alone:
        raise NoBarcodeError(
            _("The address seems to be followed by a second one. Keep only the one to write to.")
        )
    return alone


def _with_a_house(match: TownMatch, number: HouseNumber) -> HouseNumber:
    """The number for the barcode. Raises `NoBarcodeError` if it names only a district."""
    district = number.district
    if not district:
        return number
    # On Hokkaido's grids a 丁目 is one block, and many addresses end there.
    if district.endswith("丁目") and re.search("[条線通]", match.areas[0].town):
        return number.without_room()
    raise _no_house_number()


def _check_part_of_town(
    code: str, city: Municipality, match: TownMatch, number: HouseNumber, address: str
) -> None:
    """Raise `NoBarcodeError` unless the notes on the town give the address this code alone."""
    areas = floors_for(match, "".join(number))
    if areas is None:
        areas = areas_for(match, number)
        if len({area.town for area in areas}) > 1:  # 竜田 and 龍田 may be two towns.
            written = unicodedata.normalize("NFKC", address)
            areas = [a for a in areas if unicodedata.normalize("NFKC", a.town) in written] or areas
    if code in [area.code for area in areas]:
        return
    own = next(area for area in match.areas if area.code == code)
    if areas and "階" not in own.note:
        raise _mismatch(code, city, _described(own))
    raise NoBarcodeError(
        _(
            "The postal code {code} is only for {town}, and the address does not show that it is "
            "there. Check the code, or write the address in full.",
            code=with_hyphen(code),
            town=city.name + _described(own),
        )
    )


def _may_be_firms_address(code: str, city: Municipality, address: str) -> bool:
    """Whether an address may have a firm's own code.

    Firms move, and have several gates, so any town of the municipality will do. But not one whose
    own code is a slip of the finger away, unless the list puts the firm there.
    """
    match = city.town_of(address)
    if not match:
        return city.local(address)[1] or "私書箱" in address
    if not any(_is_one_slip_from(code, area.code) for area in match.areas):
        return True
    listed = [city.town_of(plain(f"{city.name}{entry.firm_address}")) for entry in entries_of(code)]
    return any(each and each.areas == match.areas for each in listed)


def _is_one_slip_from(code: str, other: str) -> bool:
    """Whether two codes differ in one digit, or by two that changed places."""
    differing = [(a, b) for a, b in zip(code, other, strict=True) if a != b]
    return len(differing) == 1 or (len(differing) == 2 and differing[0] == differing[1][::-1])


def _described(area: PostalArea) -> str:
    note = area.note if len(area.note) <= 40 else area.note[:40] + "…"
    return f"{area.town}（{note}）" if note else area.town


def _mismatch(code: str, city: Municipality, place: str | None) -> NoBarcodeError:
    if place is None:
        place = _described(next(area for area in city.areas if area.code == code))
    return NoBarcodeError(
        _(
            "The postal code {code} is for {town}, and the address as written could not be "
            "matched with it.",
            code=with_hyphen(code),
            town=city.name if city.name.endswith(place) else city.name + place,
        )
    )


def _no_house_number() -> NoBarcodeError:
    return NoBarcodeError(_("The house number is missing or unclear. Write it in figures."))
