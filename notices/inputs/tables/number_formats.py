"""A workbook's number as text: with the zeros that its format shows, or as a date.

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
    sections = _sections(code)
    tokens = next((each for most, each in sections if number <= most), ())
    if _is_date(tokens) and 0 <= number < 2_900_000:
        start = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
        return f"{start + timedelta(int(number)):%Y/%m/%d}"
    return _filled(tokens, plain) if plain.isdigit() and _is_code(tokens) else plain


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
    """Whether a format writes a code, such as 0000123 or A-12, rather than an amount."""
    if "0" not in tokens or {".", ",", "%", "/", "E+", "E-"}.intersection(tokens):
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
            text = token.removeprefix("\\").strip('"') + text
    return text
