"""The company as its papers show it."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from notices.common.problems import InputError, Problem, UnreadableError
from notices.inputs.folders import file_inside
from notices.render.images import LOGO_PIXELS, data_address

if TYPE_CHECKING:  # A helper process draws pages, and need not load the readers.
    from notices.inputs.companies import Company


@dataclass(frozen=True)
class Contact:
    department: str
    postal_code: str
    address: str
    phone: str
    hours: str
    email: str
    url: str


@dataclass(frozen=True)
class Issuer:
    """`company` in templates. Plain text only: the sandbox would let a `Path` read any file."""

    name: str
    footer: str = ""
    contact: Contact | None = None
    registration_number: str = ""
    logo: str = ""
    accent: str = "#0b4f8a"
    ink: str = "#0b4f8a"
    """The accent, darkened until text in it is legible."""
    tint: str = "#f0f4f8"
    site_url: str = ""


@dataclass(frozen=True)
class Branding:
    """Everything of a company's that shapes a page, apart from the figures."""

    folder: Path | None
    issuer: Issuer
    era: bool = False
    archive: bool = False
    regular_fonts: tuple[Path, ...] = ()
    bold_fonts: tuple[Path, ...] = ()
    fallback_fonts: tuple[Path, ...] = ()


def branding_of(company: "Company") -> Branding:
    keys, folder = company.keys, company.folder
    try:
        logo = keys.logo and data_address(file_inside(folder, keys.logo), LOGO_PIXELS)
    except UnreadableError as error:
        raise InputError(Problem(company.node.at("logo"), str(error))) from None
    accent = tuple(bytes.fromhex(keys.accent[1:]))
    issuer = Issuer(
        keys.name,
        keys.footer,
        Contact(**dict(keys.contact)) if keys.contact else None,
        keys.registration_number,
        logo,
        keys.accent,
        _hex(_legible(accent)),
        _hex(tuple(255 - (255 - part) * 6 // 100 for part in accent)),
        keys.site_url and keys.site_url.rstrip("/") + "/",
    )

    def fonts(*names: str) -> tuple[Path, ...]:
        return tuple(file_inside(folder, name) for name in names if name)

    return Branding(
        folder,
        issuer,
        era=keys.calendar == "era",
        archive=keys.pdf == "archive",
        regular_fonts=fonts(keys.fonts.regular),
        bold_fonts=fonts(keys.fonts.bold or keys.fonts.regular),
        fallback_fonts=fonts(*keys.fonts.fallback),
    )


def _hex(colour: tuple[int, ...]) -> str:
    return "#" + bytes(colour).hex()


def _legible(colour: tuple[int, ...]) -> tuple[int, ...]:
    """WCAG asks for a contrast of 4.5. Six against white leaves room for the tint."""
    while 1.05 / (_luminance(colour) + 0.05) < 6:
        colour = tuple(part * 19 // 20 for part in colour)
    return colour


def _luminance(colour: tuple[int, ...]) -> float:
    linear = (
        v / 12.92 if (v := part / 255) <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4
        for part in colour
    )
    return float(
        sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), linear, strict=True))
    )


def unprintable(branding: Branding, text: str) -> str | None:
    """The message for a character of `text` that the company's fonts lack, if there is one."""
    from notices.pdf.text.fonts import font_stack, missing_from, no_glyph

    missing = missing_from(font_stack(branding, bold=False), text)
    return no_glyph(missing[0]) if missing else None
