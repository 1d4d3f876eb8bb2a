import pytest

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"

SLIPS = [
    ("price-jump", MONTH, "91000", "119000"),
    ("price-size", "months/2022-05.yaml", "90000", "900"),
    ("tier-jump", TARIFF, "basic: 1200.00", "basic: 2100.00"),
    ("tax-rate", TARIFF, "rate: 0.10", "rate: 0.08"),
    ("subsidy-calendar", MONTH, "91000", "91000\nsubsidies: [{name: 支援, by: 国, per_m3: 15}]"),
    ("toward-zero", TARIFF, "0.01 floor", "0.01 toward-zero"),
    ("issue-date", MONTH, "91000", "91000\nissued: 2022-03-28"),
    ("issue-date", MONTH, "91000", "91000\nissued: 2022-07-01"),
    ("unused", MONTH, "91000", "91000\n  lpg: {2022-01..2022-03: 99000}"),
    ("unused", TARIFF, "constants:", "constants:\n  weight: 0.95"),
]


@pytest.mark.parametrize(("doubt", "name", "old", "new"), SLIPS)
def test_a_slip_is_a_warning_that_its_file_can_accept(company, doubt, name, old, new):
    assert company.warnings() == []
    company.edit(name, old, new)
    assert doubt in company.warnings()
    assert f"warning [{doubt}]" in company.errors("check", "--strict")
    company.add(name, f"accept: {{{doubt}: 原本で確認済み}}")
    assert doubt not in company.warnings()


def test_accepting_takes_a_reason(company):
    company.add(MONTH, "accept:\n  price-jump:")
    assert "`price-jump` is blank" in company.errors()


def test_a_real_rise_of_eighteen_per_cent_passes(company):
    company.month("2022-06", 106200)
    assert company.warnings() == []


def test_one_period_has_one_price(company):
    company.add(TARIFF, "every: {months: 2, from: 2022-05}")
    company.edit(MONTH, "2022-01..2022-03", "2021-12..2022-02")
    assert company.warnings() == ["price-conflict"]


def test_a_gap_in_the_months(company):
    company.month("2022-09", 91000)
    assert "no file for 2022-07..2022-08" in company.ok("check").err


def test_a_forgotten_national_subsidy(company):
    company.month("2024-06", 91000, "accept: {month-gap: 試験}")
    assert "for 2024-06 was 7.5 yen" in company.ok("check").err


@pytest.mark.parametrize(
    ("month", "rate", "doubts"),
    [("2019-10", "0.08", []), ("2019-10", "0.10", []), ("2019-11", "0.08", ["tax-rate"])],
)
def test_both_rates_are_right_in_the_month_of_a_tax_rise(company, month, rate, doubts):
    company.edit(TARIFF, "0.10", rate)
    company.remove(MONTH)
    company.remove("months/2022-05.yaml")
    company.month(month, 90000)
    assert company.warnings() == doubts
