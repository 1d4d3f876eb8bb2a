"""Characters that are written in no template, because a style generates them."""

import pytest

from notices.pdf.printer import Printer
from notices.pdf.settings import PdfSettings
from notices.pdf.typesetter import Typesetter
from tests.fonts import font_with
from tests.letters.post import listed, printed, row
from tests.pdf.shared_layout.comparing import assert_alike
from tests.support import LAYOUTS, pdf_pages

GENERAL, STYLES = "tariffs/general.yaml", "templates/styles/company.css"
LIST = "<ol><li>甲<li>乙</ol>"
CUT = "p { width: 5em; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }"
GENERATED = {
    "a nested list": ("", "<ul><li>甲<ul><li>乙<ul><li>丙</ul></ul></ul>", "◦▪"),
    "roman numerals": ("ol { list-style: upper-roman }", LIST, "I"),
    "kana": ("ol { list-style: katakana-iroha }", LIST, "イロ、"),
    "kanji": ("ol { list-style: cjk-decimal inside }", LIST, "一二"),
    "a counter style": (
        r"@counter-style c { system: fixed; symbols: \2460  \2461 } ol { list-style: c }",
        LIST,
        "①②",
    ),
    "quotes": ("", "<q>甲</q>", "「」"),
    "an escape": (r'p::before { content: "\203B" }', "<p>甲", "※"),
    "an attribute": ("p::after { content: attr(title) }", '<p title="注">甲', "注"),
    "a style attribute": ("", """<ul style="list-style: '★'"><li>甲</ul>""", "★"),
    "page numbers": ("@page { @top-left { content: counter(page, hiragana) } }", "甲", "あ"),
    "capitals": ("p { text-transform: uppercase }", "<p>gas", "GAS"),
    "full width": ("p { text-transform: full-width }", "<p>lp12", "ｌｐ１２"),
    "small capitals": ("p { font-variant: small-caps }", "<p>gas", "gas"),
    "a hyphen": ("p { width: 3em; hyphens: auto }", '<p lang="en">international', "‐"),
    "a clamped block": ("p { width: 3em; line-clamp: 1 }", "<p>甲 甲 甲 甲 甲 甲", "…"),
    "a line cut short": (CUT, "<p>international gas", "i"),
    "a wide line cut short": (CUT, "<p>" + "甲" * 20, "甲"),
}


@pytest.mark.parametrize("case", GENERATED)
def test_what_a_style_generates_is_printed(case):
    css, body, characters = GENERATED[case]
    [page] = pdf_pages(Printer(PdfSettings(), css).pdf(f"<html lang=ja><title>1</title>{body}"))
    assert set(characters) <= set(page)


@pytest.mark.parametrize(
    ("css", "code"),
    [
        (r'h1::after { content: "\2252" }', "U+2252"),
        (r'h1::after { content: "\00e000" }', "U+E000"),
        ("h1::after { content: counter(page, armenian) }", "U+0531"),
    ],
)
def test_a_generated_character_that_the_fonts_lack_is_reported_at_its_style(company, css, code):
    company.write(STYLES, "\n" + css.replace("h1::after {", "h1::after { counter-reset: page 1;"))
    errors = company.errors("build", "--month", "2022-06")
    assert errors.startswith(f"{STYLES}:2: The fonts have no")
    assert code in errors


def test_a_generated_character_can_come_from_a_fallback_font(company):
    company.write("extra.ttf", font_with("≒"))
    company.add("company.yaml", "fonts: {fallback: extra.ttf}")
    company.write(STYLES, r'h1::after { content: "\2252" }')
    assert "≒" in pdf_pages(company.pdf())[0]


@pytest.mark.parametrize(
    ("css", "shared"),
    [
        (".subtitle { text-transform: uppercase }", False),
        (".subtitle { text-transform: capitalize }", False),
        (".subtitle { font-variant: small-caps }", False),
        ("td { text-transform: full-width }", False),
        (r'h1::before { content: "\25C6" counter(page, katakana) }', True),
    ],
)
def test_an_estates_notice_follows_the_styles_as_a_full_layout_does(company, css, shared):
    company.add(GENERAL, "supply: community\narea: green hill")
    company.write(STYLES, css)
    renderer, article = company.notice()
    pdf, laid_out = company.pdf(), renderer.printer.pdf(renderer.for_print(article))
    assert (pdf != laid_out) == shared == ("◆ア" in pdf_pages(pdf)[0])
    assert_alike(pdf, laid_out)


def test_letters_laid_out_together_each_keep_their_generated_characters(company):
    company.write("tariffs/other.yaml", "extends: general\nname: 別の料金")
    company.write(
        "templates/letters/letter.html",
        '{% extends "builtin/letters/letter.html" %}{% block greeting %}'
        '<ol style="list-style: {{ "katakana" if tariff.id == "other" else "upper-roman" }}">'
        "<li>点検</ol>{% endblock %}",
    )
    rows = row(1, tariff="general"), row(2, tariff="other")
    general, other = printed(company, *listed(company, *rows)).texts()
    assert "I." in general
    assert "ア、" in other


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_built_in_layout_never_needs_its_fonts_cut_twice(company, layout, monkeypatch):
    counts, write = [], Typesetter.write

    def counting(typesetter, *arguments):
        counts.append(len(typesetter._font_sets))
        return write(typesetter, *arguments)

    monkeypatch.setattr(Typesetter, "write", counting)
    company.add(GENERAL, f"layout: {layout}")
    company.pdf()
    assert counts == [1]
