"""A visitor wants this month's rates and next month's.

At 30 m³ the bill is 1,200 + 30 × 188.80 = 6,864 in May, and 1,200 + 30 × 189.68 = 6,890 in June.
"""

import pytest

from tests.site.browsing import assert_accessible, simulated
from tests.support import squeezed

pytestmark = pytest.mark.usefixtures("printed")


def visit(page, company, path):
    company.ok("build")
    page.goto((company.site / path).as_uri())


def texts(page, selector):
    return [squeezed(text) for text in page.locator(selector).all_inner_texts()]


@pytest.mark.parametrize("path", ["index.html", "general/index.html"])
def test_the_newest_two_months_stand_side_by_side_on_a_phone(page, company, path):
    company.month("2022-04", 95000)
    visit(page, company, path)
    assert texts(page, ".month .name") == ["2022年5月検針分", "2022年6月検針分"]
    assert texts(page, ".month .amount") == ["6,864円", "6,890円"]
    assert texts(page, ".month:first-child .down") == ["132円の引き下げ", "4.40円の引き下げ"]
    assert texts(page, ".month:last-child .up") == ["26円の引き上げ", "0.88円の引き上げ"]
    first, second = (each.bounding_box() for each in page.locator(".month .amount").all())
    assert first["y"] == second["y"] < 640


@pytest.mark.parametrize(
    ("now", "marks"),
    [
        ("2021-05-15T00:00:00Z", ["", ""]),
        ("2022-04-30T14:59:00Z", ["来月", ""]),
        ("2022-04-30T15:00:00Z", ["今月", "来月"]),
        ("2022-06-15T00:00:00Z", ["", "今月"]),
        ("2022-07-01T00:00:00Z", ["", ""]),
    ],
)
def test_a_script_marks_the_months_by_the_date_in_japan(page, company, now, marks):
    page.clock.set_fixed_time(now)
    for path in ("index.html", "general/index.html", "general/simulator.html"):
        visit(page, company, path)
        assert texts(page, ":is(.month, #choices) .when") == marks


def test_without_the_script_no_month_is_called_this_one(browser, company):
    page = browser.new_page(java_script_enabled=False)
    visit(page, company, "general/index.html")
    assert texts(page, ".month .name") == ["2022年5月検針分", "2022年6月検針分"]
    assert "今月" not in page.inner_text("body")


def test_the_simulator_chooses_a_month_and_compares_it_with_the_other(page, company):
    page.clock.set_fixed_time("2022-05-15T00:00:00Z")
    visit(page, company, "general/simulator.html")
    may, june, change = "2022年5月検針分", "2022年6月検針分", "26円の引き上げ"
    assert texts(page, ".total, .other, #difference") == [
        f"{june}のガス料金（税込）6,890円",
        f"{may}の料金なら6,864円",
        change,
    ]
    page.get_by_label("今月").check()
    assert texts(page, ".total, .other, #difference") == [
        f"{may}のガス料金（税込）6,864円",
        f"{june}の料金なら6,890円",
        change,
    ]
    assert_accessible(page)


def test_each_month_is_simulated_with_its_own_tiers_and_support(page, company):
    company.add(
        "tariffs/general.yaml",
        "revisions: {2022-06: {tiers: [{name: A, basic: 1000, base_rate: 190}]}}",
    )
    company.add("months/2022-05.yaml", "subsidies: [{name: 支援, per_m3: 10}]")
    visit(page, company, "general/simulator.html")
    assert simulated(page, "30") == "6,990円"  # 1,000 + 30 × 199.68
    assert page.inner_text("#tier") == "すべてのご使用量"
    page.check("[value='2022-05']")
    assert page.inner_text("#bill") == "6,564円"  # 1,200 + 30 × 178.80
    assert page.inner_text("#tier") == "料金表B（20m³を超える場合）"
    assert "2022年5月検針分：「支援」による値引きを含みます。" in page.inner_text("main")


@pytest.mark.parametrize(("withdrawn", "bills"), [("2022-07", "5,6"), ("2022-06", "5,7")])
def test_a_withdrawn_month_is_not_one_of_the_two(page, company, withdrawn, bills):
    company.month("2022-07", 92000)
    company.ok("withdraw", "--month", withdrawn, "--reason", "誤りのため")
    names = [f"2022年{number}月検針分" for number in bills.split(",")]
    visit(page, company, "general/index.html")
    assert texts(page, ".month .name") == names
    visit(page, company, "general/simulator.html")
    assert texts(page, "#choices label") == names
    assert page.inner_text("#previous") == "6,864円"


def test_a_single_month_offers_no_choice_but_is_compared_as_in_its_notice(page, company):
    company.add("months/2022-05.yaml", "publish: false")
    visit(page, company, "general/index.html")
    assert texts(page, ".month .name") == ["2022年6月検針分"]
    visit(page, company, "general/simulator.html")
    assert texts(page, "#choices, #bill, #previous") == ["6,890円", "6,864円"]
    company.remove("months/2022-05.yaml")
    visit(page, company, "general/simulator.html")
    assert texts(page, "#choices, #bill, #previous") == ["6,890円"]
