"""Any layout prints any tariff, and tells the truth in awkward months."""

import re
from dataclasses import replace

import pypdfium2
import pytest

from notices.checks.review import review_company
from notices.render.branding import branding_of
from notices.render.context.notice import Notice
from notices.render.documents import Renderer
from notices.render.japanese import brief, number
from tests.support import CASES, DATA, LAYOUTS, Folder, html_text, pdf_pages, squeezed

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"


@pytest.mark.parametrize(
    "folder", sorted([*CASES.iterdir(), *DATA.iterdir()]), ids=lambda f: f.name
)
def test_every_case_in_every_layout(folder):
    results = review_company(folder).results
    renderer = Renderer(branding_of(results.company))
    for entry in results.entries.values():
        statement = entry.statement
        figures = [step.value for step in statement.rates.working.steps.values()]
        figures += [brief(rate.unit_rate_with_tax) for rate in statement.rates.table]
        figures += [statement.household.bill.total] if statement.household else []
        for layout in LAYOUTS:
            rates = replace(statement.rates, tariff=replace(statement.tariff, layout=layout))
            notice = replace(Notice.of(entry), statement=replace(statement, rates=rates))
            html = renderer.notice(notice).html
            text = html_text(html)
            assert [f for f in map(number, figures) if f not in text] == [], layout
            assert not re.search(r"−0\.0+(?!\d)|(?<![\d.,])0(\.0+)?円の引き|None|Amount", text)
            assert not re.search(r"(?<![\w-])-\d+\.\d|\d\.0000(?!\d)|お客様", text)
            assert not re.search(r"</h2>\s*</section>|<tbody></tbody>", html)


@pytest.fixture(params=LAYOUTS)
def laid_out(company, request):
    company.add(TARIFF, f"layout: {request.param}")
    return company


def test_a_cap_shows_both_averages_and_why(laid_out):
    laid_out.edit(TARIFF, "10 half-up", "10 half-up\n    cap: 89000")
    text = laid_out.text()
    assert "平均原料価格は91,000円/tとなり、上限の89,000円/tを超えました" in text
    assert "2022年5月検針分から変更ありません" in text


def test_a_dead_band_says_that_it_holds(laid_out):
    laid_out.edit(TARIFF, "100 toward-zero", "100 toward-zero\n    dead_band: 12000")
    assert "11,000円/tで、調整を行わない範囲（±12,000円/t以内）にある" in laid_out.text()


@pytest.mark.parametrize(
    ("before", "now", "words"),
    [
        (
            0,
            15,
            ["14.12円の引き下げ", "+0.88 −15.00 −14.12", "始まります", "1か月450円安くなります"],
        ),
        (15, 7.5, ["8.38円の引き上げ", "+0.88 +7.50 +8.38", "15円から7.5円に縮小"]),
    ],
)
def test_a_subsidy_is_set_apart_from_the_adjustment(laid_out, before, now, words):
    for month, lng, yen in (("2022-05", 90000, before), ("2022-06", 91000, now)):
        laid_out.month(
            month, lng, f"subsidies: [{{name: 支援, by: 県, per_m3: {yen}}}]" * bool(yen)
        )
    assert [each for each in words if each not in laid_out.text()] == []


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_headline_gives_the_real_direction_when_a_subsidy_ends(tmp_path, layout):
    company = Folder.copy(CASES / "subsidy-ends-2024-07", tmp_path / "case")
    company.write(TARIFF, re.sub("layout:.*", "", company.read(TARIFF)) + f"layout: {layout}")
    text = company.text("2024-07")
    assert "3.88円の引き上げ" in text
    assert "−3.62 +7.50 +3.88" in text


def test_a_new_tax_rate_is_a_cause_of_its_own(laid_out):
    laid_out.add(TARIFF, "revisions: {2022-06: {tax: {rate: 0.15}}}")
    text = laid_out.text()
    assert "消費税率が10%から15%に変わります" in text
    assert "+0.88 +0.44 +1.32" in text  # 8.8 × 1.15 = 10.12


def test_moved_edges_are_compared_range_by_range(laid_out):
    tiers = "[{up_to: 15, basic: 800, base_rate: 200.00}, {basic: 1085, base_rate: 181.00}]"
    laid_out.add(TARIFF, f"revisions: {{2022-06: {{tiers: {tiers}}}}}")
    text = laid_out.text()
    assert "ご使用量の区分も変わります" in text
    assert "15m³を超え20m³まで +0.88 −19.00 −18.12" in text
    assert "2022年5月検針分の料金表" in text


def test_eight_tiers_and_long_names_stay_on_the_paper(laid_out):
    rows = [f"{{up_to: {n}00, basic: {n}0000.00, base_rate: 2{n}0.00}}" for n in range(1, 8)]
    tiers = ", ".join([*rows, "{basic: 80000.00, base_rate: 280.00}"])
    name = "家庭用ガス温水床暖房とコージェネレーションシステムの併用契約" * 2
    laid_out.write("tariffs/long.yaml", f"extends: general\nname: {name}\ntiers: [{tiers}]")
    laid_out.edit(TARIFF, "included: true", "included: false")
    pdf = laid_out.pdf("2022-06", "long")
    assert "289.68" in squeezed("".join(pdf_pages(pdf)))
    for page in pypdfium2.PdfDocument(pdf):
        right = max(each.get_bounds()[2] for each in page.get_objects())
        assert right < (210 - 19) * 72 / 25.4


def test_users_text_stays_text(laid_out):
    text = "<script>alert(1)</script> {{ 7*7 }} &amp;"
    laid_out.write("company.yaml", f"name: '{text}'\nfooter: '{text}'")
    laid_out.edit(TARIFF, "一般料金", f"'{text}'")
    laid_out.edit(TARIFF, "LNG平均価格", f"'{text}'")
    laid_out.add(MONTH, f"notes: '{text}'")
    html = laid_out.notice()[1].html
    assert "<script" not in html
    assert html_text(html).count(text) == html_text(html).count("alert") >= 4
