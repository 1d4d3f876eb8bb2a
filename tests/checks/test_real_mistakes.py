"""Each test is a mistake that a supplier really published. Those of letters are in letters/."""

import csv
import io

from notices.engine.amounts import Amount

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"


def test_a_negative_adjustment_cut_toward_zero(company):
    company.month("2022-06", 78900)  # -1,100 × 0.00088 = -0.968
    assert company.figures()["adjustment"] == "-0.97"
    assert "−0.97円/m³（小数点第3位以下切り上げ）" in company.text()
    company.edit(TARIFF, "0.01 floor", "0.01 toward-zero")
    assert company.warnings() == ["toward-zero"]


def test_each_adjustment_stacked_on_the_last(company):
    company.month("2022-07", 91000)
    assert company.figures("2022-07")["unit_rates"] == ["209.68", "189.68"]


def test_the_wrong_price_window(company):
    company.write(MONTH, company.read("months/2022-05.yaml"))
    assert "the 2022-06 reading needs 2022-01..2022-03" in company.errors()


def test_a_software_change_that_moves_an_issued_rate(company, monkeypatch):
    company.ok("approve")
    monkeypatch.setattr("notices.engine.rates.total", lambda _: Amount.of("0.01"))
    assert "Tier 1, Unit rate: 209.68 -> 209.67" in company.errors("build")


def test_other_rates_in_the_billing_system(company):
    rows = csv.DictReader(io.StringIO(company.ok("calc", "--format=csv").out))
    assert [row["unit_rate"] for row in rows] == ["208.80", "188.80", "209.68", "189.68"]
    company.add(
        MONTH, "expect:\n  general:\n    unit_rates: [209.68, 189.86]\n    bills: {10: 2897}"
    )
    errors = company.errors()
    assert "2022-06.yaml:7: `unit_rates B` is expected to be 189.86 but comes to 189.68" in errors
    assert "2022-06.yaml:8: `bills 10` is expected to be 2897 but comes to 2896" in errors


def test_the_wrong_table_at_a_revision(company):
    company.add(TARIFF, "revisions: {2022-06: {tiers: [{basic: 900, base_rate: 150.00}]}}")
    company.month("2022-07", 91000)
    rates = [company.figures(f"2022-0{month}")["unit_rates"] for month in (5, 6, 7)]
    assert rates == [["208.80", "188.80"], ["159.68"], ["159.68"]]


def test_the_old_tax_rate_long_after_a_rise(company):
    company.edit(TARIFF, "0.10", "0.08")
    assert "the legal rate for 2022-06 is 0.10" in company.errors("build", "--strict")


def test_a_subsidy_outside_its_period(company):
    company.add(MONTH, "subsidies: [{name: 支援, per_m3: 5, period: 2022-01..2022-05}]")
    assert "2022-06 is outside this subsidy's period" in company.errors()


def test_prose_that_keeps_an_old_figure(company):
    company.add(MONTH, "notes: 調整額は{adjustment}円、料金表Bは{unit_rates.B}円です。")
    company.edit(TARIFF, "base_price: 80000", "base_price: 81000")
    company.edit(TARIFF, "rate: 0.10", "rate: 0.08")
    text = company.text()
    assert "調整額は8.64円、料金表Bは188.64円です。" in text
    assert not [old for old in ("80,000", "9.68", "10%", "1.10") if old in text]
