import pytest


@pytest.mark.parametrize("unit", ["円/t", "円/トン", "円／ｔ"])
def test_a_price_s_size_is_checked_however_its_unit_is_spelt(company, unit):
    company.edit("tariffs/general.yaml", "months: -5..-3", f"months: -5..-3\n    unit: {unit}")
    company.month("2022-05", 900000)
    company.month("2022-06", 910000)
    assert company.warnings() == ["price-size"]


def test_a_jump_just_over_the_limit_is_not_called_the_limit(company):
    company.month("2022-06", 108010)  # 18,010 ÷ 90,000 is 20.01%.
    assert "moved 20.1%" in company.ok("check").err
