"""Lay out each distinct page once, and note where its slots are."""

import pickle
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from io import BytesIO
from pathlib import Path
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from notices.engine.statements import Statement
from notices.inputs.problems import InputError, Place, Problem, suggest
from notices.language import _
from notices.letters import barcode, estimate
from notices.letters.slots import Ruler, Slot, ruler
from notices.letters.window import MM, SHEET_HEIGHT, Window
from notices.render.notice import Notice
from notices.render.press import Press
from notices.render.publisher import House

FIELDS = ("address", "barcode", "name", "customer", "serial", *estimate.FIELDS)
_TEMPLATE = "letters/letter.html"
_FITS = ("", "tight", "tight tighter", "tight tighter tightest")
_POINTS = 0.75
"""In a CSS pixel."""


@dataclass(frozen=True)
class Design:
    """What all the letters of a run have in common."""

    company: str
    house: House
    window: Window
    proof: bool
    with_notice: bool


@dataclass(frozen=True, eq=False)
class Form:
    """One tariff's letter with its slots empty: for a customer's own usage, or for none."""

    pdf: bytes
    """Forms laid out together share this, and so their fonts and the logo."""
    page: int
    house: House
    statement: Statement
    slots: tuple[Slot, ...]
    notice: bytes | None

    @cached_property
    def personal_slots(self) -> list[Slot]:
        return [slot for slot in self.slots if slot.field in ("address", "name", "customer")]

    @cached_property
    def serial_slots(self) -> list[Slot]:
        return [slot for slot in self.slots if slot.field == "serial"]

    @cached_property
    def rulers(self) -> tuple[Ruler, Ruler]:
        """For regular and for bold."""
        return ruler(self.house, bold=False), ruler(self.house, bold=True)

    def __reduce__(self) -> tuple[Callable[[bytes, bytes], "Form"], tuple[bytes, bytes]]:
        """Every task brings a worker the form again. It stays one object, and keeps its caches."""
        return _form, (self.pdf, self._pickled)

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps((self.page, self.house, self.statement, self.slots, self.notice))


@lru_cache(maxsize=1 << 10)
def _form(pdf: bytes, rest: bytes) -> Form:
    return Form(pdf, *pickle.loads(rest))


def lay_out(task: tuple[Design, list[tuple[Notice, bool]]]) -> list[Form]:
    from notices.render.pdf import Printer
    from notices.render.typesetter import Typesetter

    design, wanted = task
    press = Press(design.house)
    htmls = [_html(press, design, notice, own_usage) for notice, own_usage in wanted]
    setter = Typesetter(design.house, str(press.templates.render("letters/letter.css")), *htmls)
    pages = []
    for html, (notice, _own_usage) in zip(htmls, wanted, strict=True):
        for fit in _FITS:
            if len((document := setter.lay_out(html, fit)).pages) == 1:
                break
        else:
            raise _refusal(design, _too_long(notice))
        pages += document.pages
    pdf = setter.write(document.copy(pages))

    printer = Printer(design.house, str(press.templates.render("letters/enclosure.css")))
    enclosures = {
        tariff: printer.pdf(press.for_print(press.notice(notice)))
        for tariff, notice in {n.statement.tariff.id: n for n, _own_usage in wanted}.items()
        if design.with_notice
    }
    return [
        Form(
            pdf,
            page,
            design.house,
            n.statement,
            _checked(design, pages[page]),
            enclosures.get(n.statement.tariff.id),
        )
        for page, (n, _own_usage) in enumerate(wanted)
    ]


def _html(press: Press, design: Design, notice: Notice, own_usage: bool) -> str:
    site_url, address = design.house.publisher.site_url, ""
    if site_url:
        address = site_url + quote(
            f"{design.company}/{notice.statement.tariff.id}/{notice.month}.html"
        )
    context = notice.context() | {
        "issued": notice.issued or date.today(),
        "own_usage": own_usage,
        "proof": design.proof,
        "with_notice": design.with_notice,
        "window": design.window,
        "slot": _slot,
        "web_address": address,
        "qr_code": address and _qr_code(address),
    }
    return press.templates.render(_TEMPLATE, context)


def _slot(field: str) -> Markup:
    """The space gives it a line, and so a baseline; WeasyPrint draws nothing for it."""
    if field not in FIELDS:
        raise ValueError(
            _("`{text}` is unknown. {remedy}", text=field, remedy=suggest(field, FIELDS))
        )
    return Markup('<span class="slot" data-slot="{}">\xa0</span>').format(field)


def _qr_code(address: str) -> str:
    import segno

    segno.make_qr(address, error="m").save(saved := BytesIO(), "svg", omitsize=True)
    in_ink = b'fill="none" stroke="device-cmyk(0 0 0 1)"'
    return "data:image/svg+xml," + quote(saved.getvalue().replace(b'stroke="#000"', in_ink))


def slots_on(page: Any) -> Iterator[Slot]:
    """`Page.anchors` would give the boxes, but neither their baselines nor their styles."""
    for box in page._page_box.descendants(placeholders=True):
        field = box.element is not None and box.element.get("data-slot")
        lines = [each for each in getattr(box, "children", ()) if type(each).__name__ == "LineBox"]
        if field and lines:
            yield Slot(
                field,
                left=box.content_box_x() * _POINTS,
                top=SHEET_HEIGHT * MM - box.content_box_y() * _POINTS,
                width=box.width * _POINTS,
                height=box.height * _POINTS,
                baseline=lines[0].baseline * _POINTS,
                line_height=lines[0].height * _POINTS,
                size=round(box.style["font_size"] * _POINTS, 2),
                bold=box.style["font_weight"] > 500,
                align={"center": 0.5, "right": 1, "end": 1}.get(box.style["text_align_all"], 0),
            )


def _checked(design: Design, page: Any) -> tuple[Slot, ...]:
    """An override may move the slots, but not the address out of the window or a bill into it."""
    slots = tuple(slots_on(page))
    addresses = [slot for slot in slots if slot.field == "address"]
    if len(addresses) != 1:
        raise _refusal(design, _('A letter needs one `slot("address")`. Put it in the window.'))
    for slot in slots:
        if slot.field not in ("address", "barcode"):
            if design.window.ever.meets(slot.area):
                message = _(
                    "`{field}` can show through the window. Move it away.", field=slot.field
                )
                raise _refusal(design, message)
        elif not design.window.always.holds(slot.area) or (
            slot.field == "barcode"
            and min(slot.width - barcode.LEAST_WIDTH, slot.height - barcode.HEIGHT) < -0.01
        ):
            message = _(
                "`{field}` is not whole inside the window. Give it its room in `window.always`.",
                field=slot.field,
            )
            raise _refusal(design, message)
    return slots


def _too_long(notice: Notice) -> str:
    return _(
        "The letter for `{tariff}` runs past one page. "
        "Shorten the month's notes, or leave something out in templates/letters/letter.html.",
        tariff=notice.statement.tariff.id,
    )


def _refusal(design: Design, message: str) -> InputError:
    folder = design.house.folder or Path()
    own = (folder / "templates" / "letters").glob("letter.*")
    return InputError(Problem(Place(str(max(own, default=folder / "company.yaml"))), message))
