import pytest

TARIFF = "tariffs/general.yaml"


def test_the_unit_rate_is_the_base_rate_plus_the_adjustment(company):
    assert company.figures() == {
        "company": "gas",
        "tariff": "general",
        "month": "2022-06",
        "average_price": "91000",
        "variation": "11000",
        "adjustment": "9.68",
        "change": "0.88",
        "unit_rates": ["209.68", "189.68"],
        "unit_rates_with_tax": ["209.68", "189.68"],
        "model_bill": "6890",
        "model_change": "26",
    }


@pytest.mark.parametrize(
    ("coefficient", "lng", "adjustment"),
    [("0.21", 97000, "39.27"), ("0.084", 70000, "-9.24"), ("0.21", 64000, "-36.96")],
)
def test_products_that_floats_get_wrong_by_a_sen(company, coefficient, lng, adjustment):
    company.edit(TARIFF, "coefficient: 0.08", f"coefficient: {coefficient}")
    company.month("2022-06", lng)
    assert company.figures()["adjustment"] == adjustment


@pytest.mark.parametrize(("lng", "average"), [(90490, "90490"), (90500, "90500"), (91000, "90500")])
def test_a_cap_is_an_upper_limit(company, lng, average):
    company.edit(TARIFF, "round: 10 half-up", "round: 10 half-up\n    cap: 90500")
    company.month("2022-06", lng)
    assert company.figures()["average_price"] == average


@pytest.mark.parametrize(
    ("lng", "variation"), [(84000, "0"), (84099, "4100"), (76000, "0"), (75900, "-4100")]
)
def test_a_dead_band_holds_up_to_and_including_its_size(company, lng, variation):
    company.edit(TARIFF, "100 toward-zero", "100 toward-zero\n    dead_band: 4000")
    company.month("2022-06", lng)
    assert company.figures()["variation"] == variation


def test_a_given_step_needs_no_price_and_is_not_rounded(company):
    company.write("months/2022-06.yaml", "given: {general: {average_price: 91005}}")
    figures = company.figures()
    assert (figures["average_price"], figures["adjustment"]) == ("91005", "9.68")


def test_without_last_month_there_is_no_comparison_even_with_an_older_one(company):
    company.month("2022-08", 92000)
    assert not {"change", "model_change"} & company.figures("2022-08").keys()


def test_a_rate_that_holds_for_a_quarter_counts_offsets_from_its_first_month(company):
    company.add(TARIFF, "every: {months: 3, from: 2022-02}")
    company.write("months/2022-06.yaml", company.read("months/2022-05.yaml"))
    assert company.figures()["change"] == "0.00"
    company.month("2022-08", 92000)
    assert company.figures("2022-08")["adjustment"] == "10.56"


def test_a_mean_is_not_rounded_before_the_formula(company):
    company.edit(TARIFF, "months: -5..-3", "months: -5..-3\n    combine: mean")
    company.edit(TARIFF, "formula: lng\n", "formula: lng * 3 - 180000\n")
    company.edit(TARIFF, "10 half-up", "1 floor")
    company.remove("months/2022-05.yaml")
    company.write(
        "months/2022-06.yaml", "prices: {lng: {2022-01: 90000, 2022-02: 90000, 2022-03: 90001}}"
    )
    assert company.figures()["average_price"] == "90001"


CUSTOMS = """\
prices:
  lng:
    2022-01: {tonnes: 1000, thousand_yen: 80000}
    2022-02: {tonnes: 1000, thousand_yen: 90000}
    2022-03: {tonnes: 4000, thousand_yen: 400030}
"""


def test_customs_figures_give_total_value_over_total_tonnes(company):
    company.write("months/2022-06.yaml", CUSTOMS)
    assert company.figures()["average_price"] == "95010"  # 570,030,000 / 6,000 = 95,005


def test_a_customs_month_of_zero_is_not_yet_published(company):
    company.write("months/2022-06.yaml", CUSTOMS.replace("4000,", "0,"))
    assert "2022-06.yaml:5: `tonnes`: Customs show 0" in company.errors()


def test_a_subsidy_lowers_only_the_tariffs_it_names(company):
    company.write("tariffs/other.yaml", "extends: general")
    company.month("2022-06", 91000, "subsidies: [{name: 支援, by: 県, per_m3: 5, tariffs: other}]")
    assert company.figures()["unit_rates"] == ["209.68", "189.68"]
    assert company.figures(tariff="other")["unit_rates"] == ["204.68", "184.68"]


def test_a_subsidy_without_tax_is_never_guessed(company):
    company.edit(TARIFF, "included: true", "included: false")
    company.month("2022-06", 91000, "subsidies: [{name: 支援, by: 県, per_m3: 15}]")
    assert "per_m3_before_tax" in company.errors()
    company.edit("months/2022-06.yaml", "per_m3: 15", "per_m3: 15, per_m3_before_tax: 13.64")
    assert company.figures()["unit_rates"] == ["196.04", "176.04"]
