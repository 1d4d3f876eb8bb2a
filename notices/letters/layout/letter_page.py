"""Lay out each distinct page once, and note where its slots are."""

from dataclasses import dataclass
from datetime import date
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from markupsafe import Markup

from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError, suggest
from notices.letters.layout import estimate
from notices.letters.layout.forms import Form
from notices.letters.layout.placement import misplacements, slots_on
from notices.letters.layout.window import Window
from notices.render.branding import Branding
from notices.render.context.notice import Notice
from notices.render.documents import Renderer

if TYPE_CHECKING:
    from notices.pdf.typesetter import Typesetter

FIELDS = ("address", "barcode", "name", "customer", "serial", *estimate.FIELDS)
_FITS = ("", "tight", "tight tighter", "tight tighter tightest")


@dataclass(frozen=True)
class Design:
    """What all the letters of a run have in common."""

    company: str
    branding: Branding
    window: Window
    proof: bool
    with_notice: bool


def lay_out(task: tuple[Design, list[tuple[Notice, bool]]]) -> list[Form]:
    """A form for each notice, and for whether it prices the customer's own usage."""
    from notices.pdf.typesetter import Typesetter

    design, wanted = task
    renderer = Renderer(design.branding)
    htmls = [_html(renderer, design, *each) for each in wanted]
    setter = Typesetter(
        design.branding, str(renderer.templates.render("letters/letter.css")), *htmls
    )
    notices = {notice.statement.tariff.id: notice for notice, _own_usage in wanted}
    tariffs = [notice.statement.tariff.id for notice, _own_usage in wanted]
    documents = [_one_page(setter, design, *each) for each in zip(tariffs, htmls, strict=True)]
    pdf = setter.write(documents[0].copy([each.pages[0] for each in documents]))
    enclosures = {
        t: _enclosure(renderer, each) for t, each in notices.items() if design.with_notice
    }

    forms = []
    for page, (tariff, document) in enumerate(zip(tariffs, documents, strict=True)):
        try:
            slots = tuple(slots_on(document.pages[0]))
        except UnreadableError as error:
            raise _refusal(design, str(error)) from None
        if faults := list(misplacements(slots, design.window)):
            raise _refusal(design, *faults)
        statement = notices[tariff].statement
        forms.append(Form(pdf, page, design.branding, statement, slots, enclosures.get(tariff)))
    return forms


def _one_page(setter: "Typesetter", design: Design, tariff: str, html: str) -> Any:
    for fit in _FITS:
        if len((document := setter.lay_out(html, fit)).pages) == 1:
            return document
    message = _(
        "The letter for `{tariff}` runs past one page. "
        "Shorten the month's notes, or leave something out in templates/letters/letter.html.",
        tariff=tariff,
    )
    raise _refusal(design, message)


def _enclosure(renderer: Renderer, notice: Notice) -> bytes:
    from notices.pdf.printer import Printer

    printer = Printer(
        renderer.templates.branding, str(renderer.templates.render("letters/enclosure.css"))
    )
    return printer.pdf(renderer.for_print(renderer.notice(notice)))


def _html(renderer: Renderer, design: Design, notice: Notice, own_usage: bool) -> str:
    site_url, address = design.branding.issuer.site_url, ""
    if site_url:
        address = site_url + quote(
            f"{design.company}/{notice.statement.tariff.id}/{notice.month}.html"
        )
    context = notice.context() | {
        "issued": notice.dated or date.today(),
        "own_usage": own_usage,
        "proof": design.proof,
        "with_notice": design.with_notice,
        "window": design.window,
        "slot": _slot,
        "web_address": address,
        "qr_code": address and _qr_code(address),
    }
    return renderer.templates.render("letters/letter.html", context)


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


def _refusal(design: Design, *messages: str) -> InputError:
    folder = design.branding.folder or Path()
    own = (folder / "templates" / "letters").glob("letter.*")
    place = Place(str(max(own, default=folder / "company.yaml")))
    return InputError(*(Problem(place, message) for message in messages))
