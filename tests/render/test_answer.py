"""A notice gives the answer first, says why, and lets a customer redo the sum."""

import re

import pytest

from tests.support import LAYOUTS, pdf_pages, squeezed

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"
ONE_TIER = "extends: general\ntiers: [{name: A, basic: 800, base_rate: 200}]"


def subsidy(yen):
    return f"subsidies: [{{name: 支援, by: 県, per_m3: {yen}}}]" if yen else ""


@pytest.fixture(params=LAYOUTS)
def laid_out(company, request):
    company.add(TARIFF, f"layout: {request.param}")
    return company


def test_the_answer_and_the_month_s_note_come_before_the_working(laid_out):
    laid_out.add(MONTH, "notes: [円安のためです。]")
    laid_out.add(TARIFF, "notes: [点検にご協力ください。]")
    text = laid_out.text()
    marks = ["（1m³あたり・税込）の前月との差", "円安のためです。", "209.68", "91,000"]
    assert sorted(marks, key=text.index) == marks
    assert text.index("209.68") < text.index("点検にご協力ください。")
    assert text.count("円安のためです。") == text.count("点検にご協力ください。") == 1
    assert "209.68" in pdf_pages(laid_out.pdf())[0]


def test_a_fall_is_marked_unlike_a_rise(company):
    assert re.findall("[↑↓]", pdf_pages(company.pdf())[0]) == ["↑", "↑"]
    company.month("2022-06", 89000)
    assert re.findall("[↑↓]", pdf_pages(company.pdf())[0]) == ["↓", "↓"]


def test_every_layout_with_a_working_prints_the_base_rates(company):
    for layout in ("standard", "rate-sheet"):
        company.write("tariffs/x.yaml", f"extends: general\nlayout: {layout}")
        text = company.text("2022-06", "x")
        assert all(each in text for each in ("基準単位料金", "200.00", "180.00")), layout


@pytest.mark.parametrize(
    ("before", "now", "lng", "sentence"),
    [
        (15, 7.5, 89000, "原料費調整で0.88円下がりますが、支援による値引きの縮小で7.50円上がる"),
        (15, 0, 89000, "値引きの終了で15.00円上がるため、差し引きで引き上げとなります"),
        (0, 15, 91000, "値引きの開始で15.00円下がるため、差し引きで引き下げとなります"),
        (5, 15, 89000, "原料費調整で0.88円、支援による値引きの拡大で10.00円下がります。"),
        (0, 0.88, 91000, "差し引きでは変わりません"),
    ],
)
def test_one_sentence_says_why_where_the_adjustment_does_not(company, before, now, lng, sentence):
    company.month("2022-05", 90000, subsidy(before))
    company.month("2022-06", lng, subsidy(now))
    assert sentence in company.text()


def test_rounding_is_a_reason_where_it_decides(company):
    company.add(TARIFF, "rounding: {unit_rate: 1 floor}")
    company.month("2022-06", 90000, subsidy(0.5))  # 208.80 and 208.30 are both 208.
    assert re.search("端数処理で0.50?円上がります.*差し引きでは変わりません", company.text())


def test_a_subsidy_does_not_shrink_by_being_given_without_tax(company):
    both = "subsidies: [{name: 支援, by: 県, per_m3: 2.20, per_m3_before_tax: 2.00}]"
    company.month("2022-05", 90000, both)
    company.month("2022-06", 91000, both)
    company.add(TARIFF, "revisions: {2022-06: {tax: {included: false}}}")
    assert "縮小" not in company.text()


def test_tax_is_not_weighed_against_figures_without_it(company):
    company.edit(TARIFF, "included: true", "included: false")
    company.add(TARIFF, "revisions: {2022-06: {tax: {rate: 0.12}}}")
    company.month("2022-06", 85500)
    assert "消費税率が10%から12%に" in company.text()
    assert "差し引き" not in company.text()


def test_aid_that_gives_way_to_another_is_said_to_end(company):
    company.month("2022-05", 90000, "aid: [{name: 市の支援, per_contract: 1000}]")
    company.month("2022-06", 91000, "aid: [{name: 県の支援, per_contract: 100}]")
    assert "「市の支援」による値引きは、2022年5月検針分で終了します" in company.text()


def test_the_adjustment_alone_needs_no_such_sentence(company):
    assert not re.search("[上下]がります", company.text())


def test_a_revision_says_why_its_two_differences_disagree_and_how_the_basic_charge_moves(company):
    tiers = "[{up_to: 20, basic: 855, base_rate: 205.00}, {basic: 1255, base_rate: 185.00}]"
    revision = f"{{constants: {{base_price: 85000}}, tiers: {tiers}}}"
    company.add(TARIFF, f"revisions: {{2022-06: {revision}}}")
    text = company.text()
    # The adjustment goes from 8.80 to 5.28, and the rate from 208.80 to 210.28.
    assert "1.48円の引き上げ" in text
    assert "原料費調整で0.88円、料金改定で0.60円上がります" in text
    assert "調整額の前月との差（−3.52円" in text
    assert "基本料金は、1か月あたり55円の引き上げ（税込）となります" in text


def test_a_tariff_of_one_tier_names_none(laid_out):
    laid_out.write("tariffs/flat.yaml", ONE_TIER)
    assert "料金表A" not in laid_out.text("2022-06", "flat")


def test_a_given_adjustment_has_no_working(laid_out):
    laid_out.write(MONTH, "given: {general: {adjustment: -3}}")
    text = laid_out.text()
    assert "1m³あたり−3円（税込）です" in text
    assert not re.search(r"調整額\s*＝\s*−3", text)


@pytest.mark.parametrize("layout", ["standard", "press-release"])
def test_thirteen_months_are_charted_with_the_subsidy_s_effect_within_two_pages(company, layout):
    company.add(TARIFF, f"layout: {layout}")
    for number in range(4, 13):
        company.month(f"2021-{number:02}", 80000)
    for number in range(1, 7):
        company.month(f"2022-{number:02}", 90000, subsidy(10 if number > 4 else 0))
    pages = pdf_pages(company.pdf())
    assert len(pages) == 2
    # 1,200 + 30 × 180; then 30 × 8.80 more; then 30 × 10 less.
    bills = "ガス料金" + "6,600" * 7 + "6,864" * 4 + "6,564" * 2
    assert bills + "支援の値引き" + "―" * 11 + "−300" * 2 in squeezed("".join(pages))


def test_a_revision_with_new_tiers_and_a_chart_keeps_to_two_pages(samples):
    assert len(pdf_pages((samples / "demo/general/2024-02.pdf").read_bytes())) == 2
