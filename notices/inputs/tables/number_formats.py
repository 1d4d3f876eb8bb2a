"""A workbook's cell as text: with the zeros and words that its format shows, or as a date.

A format never rounds here. A figure that is cut short only for display is read whole.
"""

import re
from datetime import date, timedelta
from functools import lru_cache

DATE = "yyyy/mm/dd"
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|G/標準|E[+-]|.', re.IGNORECASE | re.DOTALL)
_AT_MOST = re.compile(r"\[<=(\d+)\]")
_LONGEST_FORMAT = 255
_WHOLE_NUMBER = ("general", "g/標準", "@")
PLACE_WORD = re.compile("[階号室棟番条線館FＦ]|丁目|地割")
"""What follows a number in an address. Any other word is taken for a unit."""


def built_in_format(number: int) -> str:
    """A stand-in for the format that Excel knows by this number. Only the dates matter."""
    return DATE if number in _BUILT_IN_DATES else ""


def number_text(stored: str, code: str = "", *, from_1904: bool = False) -> str:
    """The text of a stored number under the format `code`."""
    number = float(stored)
    # A formula's 108.4 - 100 is stored as 8.400000000000006.
    plain = stored if stored.isdigit() else f"{number:.9f}".rstrip("0").removesuffix(".")
    if not code or len(code) > _LONGEST_FORMAT:
        return plain
    if code.startswith(";") and number >= 0:  # `;;;` shows nothing.
        return ""
    sections = _sections(code)
    tokens = next((each for most, each in sections if number <= most), ())
    if _is_date(tokens) and 0 <= number < 2_900_000:
        start = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
        return f"{start + timedelta(int(number)):%Y/%m/%d}"
    if plain.isdigit():
        places = _places(tokens)
        return _filled(places, plain) if _is_code(places) else plain
    whole, point, fraction = plain.partition(".")
    return f"{whole}.{fraction:0<{len(tokens) - 2}}" if point and _is_decimal(tokens) else plain


def formatted_text(text: str, code: str) -> str:
    """A text as the format `code` shows it: B棟101 for 101 under `"B棟"@`."""
    tokens = _text_section(code) if text else None
    if tokens is None:
        return text
    return "".join(text if token == "@" else _literal(token) for token in tokens)


@lru_cache(maxsize=256)
def _text_section(code: str) -> tuple[str, ...] | None:
    """The part of a format that is for text, or None if it leaves text as it is."""
    if len(code) > _LONGEST_FORMAT:
        return None
    sections = _sections(code)
    tokens = sections[-1][1]
    if len(sections) == 4 and not tokens:
        return ()
    return tokens if tokens.count("@") == 1 and len(tokens) > 1 else None


@lru_cache(maxsize=256)
def _places(tokens: tuple[str, ...]) -> tuple[str, ...]:
    """A format with 0 for each token that stands for the whole number."""
    return tuple("0" if token.lower() in _WHOLE_NUMBER else token for token in tokens)


def _is_decimal(tokens: tuple[str, ...]) -> bool:
    return tokens[:2] == ("0", ".") and set(tokens[2:]) == {"0"}


def _literal(token: str) -> str:
    return token.removeprefix("\\").strip('"')


@lru_cache(maxsize=256)
def _sections(code: str) -> list[tuple[float, tuple[str, ...]]]:
    """Each part of a format, after the largest number that it is for.

    Excel's format for postal codes is `[<=999]000;[<=9999]000-00;000-0000`.
    """
    sections = []
    most = float("inf")
    tokens: list[str] = []
    for token in [*_TOKEN.findall(code), ";"]:
        condition = _AT_MOST.fullmatch(token)
        if condition:
            most = int(condition[1])
        elif token == ";":
            sections.append((most, tuple(tokens)))
            most, tokens = float("inf"), []
        elif token[0] not in "[_*":  # Colours and padding.
            tokens.append(token)
    return sections


@lru_cache(maxsize=256)
def _is_date(tokens: tuple[str, ...]) -> bool:
    return "0" not in tokens and any(token.lower() in set("ymdhse") for token in tokens)


@lru_cache(maxsize=256)
def _is_code(tokens: tuple[str, ...]) -> bool:
    """Whether a format writes a code, such as 0000123, A-12 or 3階, rather than an amount."""
    if {".", ",", "%", "/", "E+", "E-"}.intersection(tokens):
        return False
    if {"0", "#"}.intersection(tokens) and PLACE_WORD.search("".join(tokens)):
        return True
    if "0" not in tokens:
        return False
    return tokens.count("0") > 1 or tokens[0] not in ("0", "#")


def _filled(tokens: tuple[str, ...], digits: str) -> str:
    """The digits in the format's places, from the right. The first place takes any surplus."""
    places = sum(token in ("0", "#") for token in tokens)
    text = ""
    for token in reversed(tokens):
        if token in ("0", "#"):
            places -= 1
            taken, digits = (digits[-1:], digits[:-1]) if places else (digits, "")
            text = (taken or token.strip("#")) + text
        else:
            text = _literal(token) + text
    return text
