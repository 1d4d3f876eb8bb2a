"""A company rewords any sentence by its name, and the text stays text."""

import re

import pytest

from notices.common.resources import PACKAGE
from notices.common.wording import built_in_sentences
from notices.inputs.wording import sentence_faults
from tests.letters.post import listed, printed, row
from tests.support import LAYOUTS, ROOT, html_text, pdf_pages, squeezed

WORDING, TARIFF = "wording.yaml", "tariffs/general.yaml"


def test_every_sentence_is_printed_somewhere_and_may_be_copied_as_it_is():
    files = [*(ROOT / "templates").rglob("*.*"), *(PACKAGE / "render").rglob("*.py")]
    source = "".join(path.read_text("utf-8") for path in files)
    assert [name for name in built_in_sentences() if not re.search(rf"\b{name}\b", source)] == []
    for name, text in built_in_sentences().items():
        assert list(sentence_faults(name, text)) == []


def test_a_copy_of_our_own_list_changes_nothing_but_the_greeting(company):
    company.add(TARIFF, "layout: circular")
    before = company.text()
    company.write(WORDING, (PACKAGE / WORDING).read_bytes())
    assert company.warnings() == []
    assert company.text() == before


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_company_s_sentences_replace_ours_in_every_layout(company, layout):
    company.add(TARIFF, f"layout: {layout}")
    company.write(
        WORDING,
        """\
        greeting: まいど、{company}です。
        lead_adjusted: "｛month｝は{previous_month}より{change}です。"
        """,
    )
    text = company.text()
    assert text.count("まいど、試験ガスです。") == 1
    assert "2022年6月検針分は2022年5月検針分より0.88円の引き上げです。" in text
    assert "と比べて1m³あたり" not in text


def test_a_sentence_is_text(company):
    text = "<b>{{ 7*7 }}</b> &amp; {% raw %}"
    company.write(WORDING, f"greeting: '{text}'")
    assert text in company.text()
    assert squeezed(text) in squeezed(pdf_pages(company.pdf())[0])


def test_an_empty_sentence_is_left_out(company):
    assert "標準家庭（1か月30m³）" in company.text()
    company.write(WORDING, 'lead_household_changed: ""')
    assert "標準家庭（1か月30m³）" not in company.text()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("greting: こんにちは。", "There is no sentence `greting`. Did you mean `greeting`?"),
        ("greeting: いつも{compnay}を", "has no placeholder `{compnay}`. Use one of: {company}"),
        ("greeting: いつも{company.name}", "has no placeholder `{company.name}`"),
        ("greeting: いつも{companyを", "A brace has no partner"),
        ("greeting: いつも{{ company }}を", "Write `{company}` with single braces"),
        ("greeting: [あ, い]", "One value belongs here"),
        ("withdrawal_apology: この{month}は", "has no placeholder `{month}`"),
    ],
)
def test_a_wrong_name_or_placeholder_is_an_error_with_its_line(company, line, message):
    company.write(WORDING, f"# 当社の文\n{line}\n")
    errors = company.errors()
    assert errors.startswith("wording.yaml:2: ")
    assert message in errors


def test_a_file_in_the_wrong_folder_is_not_passed_over(company):
    company.write("templates/wording.yaml", "greeting: こんにちは。")
    assert "Move it beside company.yaml" in company.errors()


@pytest.mark.parametrize("amount", ["15円", "１，２００円", "7.5 円", "¥300", "十五円", "3万円"])
def test_an_amount_of_yen_in_a_sentence_is_a_warning(company, amount):
    company.write(WORDING, f"greeting: 今月は{amount}お得です。")
    assert company.warnings() == ["wording-amount"]


@pytest.mark.parametrize("text", ["県内一円でご利用いただけます。", "創業50年、24時間受付です。"])
def test_other_numbers_are_no_warning(company, text):
    company.write(WORDING, f"greeting: {text}")
    assert company.warnings() == []


def test_an_issued_notice_keeps_the_wording_that_it_was_approved_with(company):
    company.add("company.yaml", "approval: required")
    company.write(WORDING, 'greeting: 春のごあいさつです。\nlead_household_changed: ""')
    company.ok("approve")
    before = company.text()
    company.write(WORDING, "greeting: 夏のごあいさつです。\nlead_adjusted: 変わります。")
    company.month("2022-07", 92000)
    assert company.text() == before
    assert "春のごあいさつです。" in before
    assert "夏のごあいさつです。" in company.text("2022-07")


def test_wording_that_is_added_later_does_not_reach_an_issued_notice(issued):
    before = issued.text()
    issued.write(WORDING, "greeting: 夏のごあいさつです。")
    assert issued.text() == before


def test_the_sheet_of_all_tariffs_keeps_each_one_s_wording(company):
    company.write("tariffs/plan.yaml", "extends: general\nname: 暖房\nlook_up_table: false")
    company.write(WORDING, "lead_adjusted: 旧い文です。")
    company.ok("approve", "--month=2022-06", "--tariff=plan")
    company.write(WORDING, "lead_adjusted: 新しい文です。")
    company.ok("build", "--month=2022-06")
    text = html_text((company.site / "2022-06.html").read_text("utf-8"))
    assert text.count("旧い文です。") == text.count("新しい文です。") == 1


def test_a_correction_lists_no_sentence_that_the_notice_never_had(issued):
    issued.write(WORDING, "cap_applied: 上限に達しました。")
    issued.ok("approve", "--month=2022-06", "--reason=文面の見直し")
    assert "上限" not in issued.text()


def test_a_letter_has_the_company_s_greeting(company):
    company.write(WORDING, "greeting: まいどありがとうございます。")
    [text] = printed(company, *listed(company, row(1))).texts()
    assert "まいどありがとうございます。" in text
