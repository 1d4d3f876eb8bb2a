from datetime import date

import pytest

from notices.engine.amounts import Amount
from notices.engine.months import Month
from notices.inputs.values.numbers import read_rounding
from notices.render import japanese


@pytest.mark.parametrize(
    ("value", "text"),
    [("0.0546", "0.0546"), ("-0.001", "−0.001"), ("-0.00", "0.00"), ("1454.20", "1,454.20")],
)
def test_formatting_rounds_nothing(value, text):
    assert japanese.number(Amount.of(value)) == text


def test_a_number_longer_than_decimals_default_keeps_every_digit():
    text = "-999,999,999,999,999,999.99999999999999999995"
    assert japanese.number(Amount.of(text.replace(",", ""))) == text.replace("-", "−")


def test_a_division_that_does_not_end_trails_off():
    assert japanese.number(Amount.of(-2) / Amount.of(3)) == "−0.666666…"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Month(2019, 4), "平成31年4月"),
        (Month(2019, 5), "令和元年5月"),
        (date(2024, 12, 30), "令和6年12月30日"),
    ],
)
def test_era_years(value, text):
    assert japanese.Calendar(era=True).text(value) == text


def test_the_last_days_of_december_keep_their_year():
    assert japanese.Calendar(era=False).text(date(2024, 12, 30)) == "2024年12月30日"


@pytest.mark.parametrize(
    ("rule", "value", "text"),
    [
        ("0.01 floor", 1, "小数点第3位以下切り捨て"),
        ("0.01 floor", -1, "小数点第3位以下切り上げ"),
        ("100 toward-zero", -1, "100円未満切り捨て"),
        ("10 half-up", 1, "10円未満四捨五入"),
        ("5 half-up", 1, "5円単位に四捨五入"),
    ],
)
def test_the_wording_of_a_rounding_follows_mode_and_sign(rule, value, text):
    assert japanese.rounding(read_rounding(rule), Amount.of(value)) == text
