"""Last month the adjustment was 8.80, and this month's prices alone make it 9.68."""

from datetime import date

import pytest

from notices.checks.review import review_company
from notices.engine.amounts import Amount
from notices.engine.eras import era_year
from notices.engine.months import Month, Period

TARIFF, JUNE = "tariffs/general.yaml", Month(2022, 6)
SUBSIDY = "subsidies: [{{name: 支援, by: 県, per_m3: {}}}]"


def revise(company, keys):
    company.add(TARIFF, f"revisions:\n  2022-06: {{{keys}}}")


def statement(company):
    return review_company(company.path).results.entries["general", JUNE].statement


def parts(causes):
    return {str(cause): str(amount.showing(2)) for cause, amount in causes.items() if amount}


def test_a_new_base_price_is_not_passed_off_as_cheaper_fuel(company):
    revise(company, "constants: {base_price: 85000}")  # 5,000 yen is 4.40.
    comparison = statement(company).comparison
    assert parts(comparison.shifts[0].causes) == {"adjustment": "0.88", "scheme": "-4.40"}
    assert comparison.adjustment_change == Amount.of("-3.52")
    assert "基準平均原料価格は、80,000円/tから85,000円/tになります" in company.text()


def test_a_scheme_on_other_prices_is_not_split(company):
    revise(
        company, "prices: {lng: null, lpg: {months: -2}}, steps: {average_price: {formula: lpg}}"
    )
    company.write("months/2022-06.yaml", "prices: {lpg: {2022-04: 92000}}")
    assert parts(statement(company).comparison.shifts[0].causes) == {"adjustment": "1.76"}


def test_a_tax_rate_is_set_apart_from_prices_and_from_a_revision(company):
    # 6,000 yen gives 5.28 at 10% and 5.76 at 20%.
    revise(company, "tax: {rate: 0.20}, constants: {base_price: 85000}")
    causes = parts(statement(company).comparison.shifts[0].causes)
    assert causes == {"adjustment": "0.88", "scheme": "-4.40", "tax": "0.48"}


def test_subsidy_base_rate_and_rounding_each_have_their_part(company):
    company.add(TARIFF, "rounding: {unit_rate: 1 floor}")
    revise(
        company,
        "tiers: [{name: A, up_to: 20, basic: 850, base_rate: 205}, "
        "{name: B, basic: 1200, base_rate: 170}]",
    )
    company.month("2022-05", 90000, SUBSIDY.format(3))
    company.month("2022-06", 91000, SUBSIDY.format(1))
    now = statement(company)
    comparison = now.comparison
    # A: 205.80 became 205, and 213.68 becomes 213. B: from 185 to 178.
    wanted = {"adjustment": "0.88", "subsidy": "2.00", "base_rate": "5.00", "rounding": "0.12"}
    assert parts(comparison.shifts[0].causes) == wanted
    assert (comparison.least, comparison.most) == (Amount.of(-7), Amount.of(8))
    assert (comparison.uniform, comparison.same_tiers) == (False, True)
    assert [str(each.basic_change_with_tax) for each in comparison.shifts] == ["50.00", "0.00"]
    assert now.household.subsidy_saving == Amount.of(30)


def test_a_change_without_tax_stays_without_tax(company):
    company.edit(TARIFF, "included: true", "included: false")
    [shift, _other] = statement(company).comparison.shifts
    assert (shift.change, shift.change_with_tax) == (Amount.of("0.88"), Amount.of("0.968"))


@pytest.mark.parametrize(
    ("day", "wanted"), [(date(2019, 4, 30), ("平成", 31)), (date(2019, 5, 1), ("令和", 1))]
)
def test_an_era_begins_on_its_first_day(day, wanted):
    era, year = era_year(day)
    assert (era.name, year) == wanted


def test_a_period_includes_both_its_ends():
    period = Period(JUNE, JUNE + 1)
    assert [JUNE + n in period for n in (-1, 0, 1, 2)] == [False, True, True, False]
