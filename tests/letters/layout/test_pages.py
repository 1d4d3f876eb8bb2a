"""What a letter says, and where on the sheet."""

import re
from io import BytesIO

import pikepdf
import pypdfium2
import pytest
import zxingcpp
from markupsafe import Markup

from notices.letters.layout import letter_page
from tests.fonts import font_with
from tests.letters.post import ink, listed, printed, row, scanned, text_of
from tests.support import CASES, DATA, Folder, squeezed

TARIFF = "tariffs/general.yaml"


def test_a_letter_has_the_customers_own_bill_or_else_the_model_households(company):
    company.edit(TARIFF, "name: 一般料金", "name: 一般料金\ntable_up_to: 9")
    own, model = printed(company, *listed(company, row(1, usage="20"), row(2, usage=""))).texts()
    # 800 + 20 × 209.68 = 4,993.60, and last month 800 + 20 × 208.80 = 4,976.
    for text in (
        "お客さまのガス料金（試算）",
        "20m³4,993円↑17円の引き上げ",
        "料金表A",
        "4,976円",
        "209.68208.80",
    ):
        assert text in own
    assert "標準家庭のガス料金" in model
    assert "30m³6,890円↑26円の引き上げ" in model


def test_an_lp_bill_is_in_three_parts(tmp_path):
    demo = Folder.copy(DATA / "demo", tmp_path / "demo")
    options = listed(demo, row(1, tariff="lp", usage="8.4"))
    [text] = printed(demo, *options, folder="2024-07").texts()
    assert "基本料金従量料金設備料金消費税" in text
    # 5 × 617 + 3.4 × 577 = 5,046.8. With 1,800 and 200 that is 7,046, and 704 of tax.
    assert "1,800円5,046.8円200円704円7,750円" in text


def test_without_tiers_a_letter_has_the_adjustment_alone(company):
    company.write(TARIFF, company.read(TARIFF).partition("tiers:")[0])
    letters = printed(company, *listed(company, row(1)))
    assert "に加える調整額（1m³あたり・税込）9.68円" in letters.texts()[0]
    assert "試算" not in letters.texts()[0]
    assert letters.table()[0]["bill"] == ""


def test_eight_tiers_whose_edges_moved_still_make_one_page(company):
    def tiers(step):
        edges = [f"up_to: {step * n}, " for n in range(1, 8)] + [""]
        return ", ".join(
            f"{{name: T{n}, {e}basic: 800, base_rate: 200}}" for n, e in enumerate(edges)
        )

    company.write(TARIFF, company.read(TARIFF).partition("tiers:")[0].replace("true", "false"))
    company.add(TARIFF, f"tiers: [{tiers(10)}]\nrevisions:\n  2022-06:\n    tiers: [{tiers(12)}]")
    company.add("company.yaml", "site_url: https://gas.example\ncontact: {phone: 000-000-0000}")
    letters = printed(company, *listed(company, row(1)))
    assert len(pypdfium2.PdfDocument(letters.folder / "letters-0001.pdf")) == 1
    assert "（参考）2022年5月検針分の料金表" in letters.texts()[0]


@pytest.mark.parametrize(
    "case", sorted(CASES.glob("*/company.yaml"))[::3], ids=lambda p: p.parent.name
)
def test_other_suppliers_tariffs_make_letters(tmp_path, case):
    folder = Folder.copy(case.parent, tmp_path / "gas")
    tariff = sorted(path.stem for path in folder.path.glob("tariffs/[!_]*"))[0]
    assert "letters: 1 " in folder.ok("letters", *listed(folder, row(1, tariff=tariff))).out


NAMES = [
    "髙﨑𠮷 見本",
    "葛\U000e0100城 葛\U000e0101 葛",
    "\ufa19田 神田 神\ufe00田",
    r"見本) Tj (\ \051 <b>{{ 7*7 }} @ %",
    "\ue000野 見本",
]


def test_names_print_exactly_as_given(company):
    company.write("gaiji.ttf", font_with("\ue000"))
    company.add("company.yaml", "fonts: {fallback: gaiji.ttf}")
    letters = printed(company, *listed(company, *(row(n, name) for n, name in enumerate(NAMES))))
    for name, text in zip(NAMES, letters.texts(), strict=True):
        assert squeezed(name) + "様" in text
    square = ink(letters.pages()[-1], 22.8, 28.5, 25.4, 30.5)  # The home-made glyph is solid.
    assert square.getextrema() == (255, 255)


def test_a_variation_selector_changes_the_glyph(company):
    rows = [row(n, f"葛{selector}") for n, selector in enumerate(("\U000e0100", "\U000e0101"))]
    first, second = (
        ink(page, 20, 15, 85, 32) for page in printed(company, *listed(company, *rows)).pages()
    )
    assert first.tobytes() != second.tobytes()


@pytest.mark.parametrize(
    ("left", "top", "width", "height"), [(20, 15, 90, 45), (125, 12, 100, 55), (15, 20, 80, 45)]
)
def test_address_and_barcode_stay_in_the_window_however_the_sheet_slides(
    company, left, top, width, height
):
    company.add(
        "company.yaml",
        f"envelope:\n  window: {{left: {left}, top: {top}, width: {width}, height: {height}}}",
    )
    name, building = (
        "一般社団法人見本地域エネルギー推進協議会 東日本支部",
        "グランドメゾン見本レジデンスイーストタワー 1203号室",
    )
    [page] = printed(company, *listed(company, row("K-77", name, building=building))).pages()
    sheet = ink(page, 0, 0, 210, 99)

    def dots_seen(across, down):
        x, y = left - across, top - down
        edges = (x, y, x + width, y + height)
        return sheet.crop([round(10 * edge) for edge in edges]).histogram()[255]

    # The sheet slides 25 mm across and 21 mm down. The same ink shows in every corner.
    [seen] = {dots_seen(across, down) for across in (0, 25) for down in (0, 21)}
    assert seen > 5000
    bottom = top + height - 21
    bars = ink(page, left, bottom - 6.8, left + width - 25, bottom)
    x1, y1, x2, y2 = bars.getbbox()
    assert min(x1, y1, bars.width - x2, bars.height - y2) >= 18  # 2 mm clear, less the dots' error.
    assert len(scanned(bars)) == 67
    assert squeezed(building + name) in text_of(page)


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ("window: {width: 70}", "always shows only 45 × 24 mm"),
        ("{width: 120, height: 235}", "long side across"),
        ("window: {left: 1}", "too near the edge"),
    ],
)
def test_an_envelope_that_cannot_work_is_refused(company, setting, said):
    company.add("company.yaml", f"envelope:\n  {setting}")
    assert re.search(f"company.yaml:2: .*{said}", company.errors("letters", "--test-sheet"))


def test_the_test_sheet_frames_what_the_window_always_shows(company):
    company.ok("letters", "--test-sheet")
    [page] = pypdfium2.PdfDocument(company.out / "letters/gas/test-sheet.pdf")
    assert ink(page, 10, 10, 100, 50).getbbox() == pytest.approx((100, 50, 750, 290), abs=1.5)


def characters_on(page):
    text = page.get_textpage()
    found = ((text.get_text_range(n, 1), text.get_charbox(n)) for n in range(text.count_chars()))
    return [(character, box) for character, box in found if character.strip()]


def test_stamped_fields_lie_where_weasyprint_would_have_set_them(company, monkeypatch):
    options = listed(company, row("A-1", address="196-0015,昭島市昭和町9-99"))
    stamped = characters_on(printed(company, *options).pages()[0])
    texts = {
        "address": Markup(
            '<div style="position:absolute;bottom:0">196-0015<br>昭島市昭和町9-99'
            '<div style="font-size:12pt">見本 太郎 様</div></div>'
        ),
        "customer": "A-1", "serial": "0000001", "usage": "30m³", "change": "↑26円の引き上げ",
        "tier": "料金表B", "basic": "1,200.00円", "usage_charge": "5,690.40円", "bill": "6,890円",
        "previous_tier": "料金表B", "previous_basic": "1,200.00円",
        "previous_usage_charge": "5,664.00円", "previous_bill": "6,864円",
    }  # fmt: skip
    filled = Markup('<span class="slot" data-slot="{}">{}</span>')
    monkeypatch.setattr(
        letter_page, "_slot", lambda field: filled.format(field, texts.get(field, ""))
    )
    monkeypatch.setattr(letter_page, "slots_on", lambda *_: ())
    monkeypatch.setattr(letter_page, "misplacements", lambda *_: ())
    typeset = characters_on(printed(company, *options).pages()[0])
    assert len(stamped) == len(typeset)
    for character, box in stamped:
        assert any(c == character and b == pytest.approx(box, abs=0.1) for c, b in typeset)


def test_fonts_are_embedded_the_ink_is_black_and_the_qr_code_leads_to_the_month(company):
    company.add("company.yaml", "site_url: https://gas.example/rates")
    letters = printed(company, *listed(company, row(1)), "--with-notice")
    with pikepdf.open(BytesIO((letters.folder / "letters-0001.pdf").read_bytes())) as pdf:
        assert pdf.check_pdf_syntax() == []
        kinds = [each for each in pdf.objects if isinstance(each, pikepdf.Dictionary)]
        descriptors = [each for each in kinds if each.get("/Type") == "/FontDescriptor"]
        assert descriptors
        assert all("/FontFile3" in each for each in descriptors)
        drawn = [*pdf.pages, *pdf.pages[0].Resources.XObject.values()]
        used = [op for each in drawn for op in pikepdf.parse_content_stream(each, "rg RG k K")]
        assert {tuple(op.operands[:-1]) for op in used} == {(0, 0, 0)}
    [code] = zxingcpp.read_barcodes(letters.pages()[0].render(scale=3).to_pil())
    assert code.text == "https://gas.example/rates/gas/general/2022-06.html"


def override(company, blocks):
    company.write(
        "templates/letters/letter.html", '{% extends "builtin/letters/letter.html" %}\n' + blocks
    )


def test_a_company_can_override_the_letter_and_use_any_slot(company):
    override(company, '{% block greeting %}<p>拝啓{{ slot("name") }}</p>{% endblock %}')
    [text] = printed(company, *listed(company, row(1))).texts()
    assert "拝啓" in text
    assert text.count("見本太郎様") == 2


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            '{{ slot("bil") }}',
            "letter.html:2: The template fails: `bil` is unknown. Did you mean `bill`?",
        ),
        (
            '<p style="position:absolute;top:45mm;width:3cm">{{ slot("bill") }}</p>',
            "`bill` can show through the window",
        ),
        ("<style>.slot { display: inline !important }</style>", "has no width"),
        ('<p style="height:30cm"></p>', "runs past one page"),
    ],
)
def test_an_override_cannot_spoil_the_letter_unseen(company, content, said):
    override(company, f"{{% block greeting %}}{content}{{% endblock %}}")
    assert said in company.errors("letters", *listed(company, row(1)))


def test_a_corrected_months_letter_has_the_date_of_the_correction(company):
    company.month("2022-06", 92000, "issued: 2022-04-28")
    company.ok("approve")
    company.month("2022-06", 91000, "issued: 2022-04-28")
    company.ok("approve", "--reason=転記の誤り", "--date=2022-05-10")
    [text] = printed(company, *listed(company, row(1))).texts()
    assert all(each in text for each in ("2022年5月10日", "【訂正】", "転記の誤り"))
    assert "4月28日" not in text


def test_a_long_name_wraps_at_its_own_space(company):
    name = "一般社団法人見本ガス協議会 東日本支部見本地区事務所"
    [page] = printed(company, *listed(company, row(1, name))).pages()
    assert "協議会\r\n東日本支部見本地区事務所 御中" in page.get_textpage().get_text_range()
