"""Numbers, dates and formulas: any text gives a value or an error, never a crash."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notices.common.problems import UnreadableError
from notices.engine.formulas import evaluate
from notices.inputs.values.dates import (
    read_date,
    read_month,
    read_months_of_year,
    read_offsets,
    read_period,
)
from notices.inputs.values.formulas import read_formula
from notices.inputs.values.numbers import read_amount, read_rounding


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("145.10", "", "145.10"),
        ("０６００", "", "600"),
        ("８８，１７０", "円/t", "88170"),
        ("88,170円/トン", "円/t", "88170"),
        ("88170 円", "円/t", "88170"),
        ("¥1,454.20", "円/月", "1454.20"),
        ("▲0.37", "", "-0.37"),
        ("△ 0.37", "", "-0.37"),
        ("－０．３７", "", "-0.37"),
        ("ー5", "", "-5"),
        ("10%", "", "0.10"),
        ("27㎥", "m³", "27"),
        ("635.0ドル", "$/t", "635.0"),
    ],
)
def test_a_number_is_read_as_typed(typed, unit, value):
    assert str(read_amount(typed, unit)) == value


@pytest.mark.parametrize(
    "typed", ["", "1,23", "1.2.3", "1e5", "88 170", "①", "10²", "NaN", "9万", "88円/kg", "1" * 21]
)
def test_a_doubtful_number_is_refused(typed):
    with pytest.raises(UnreadableError):
        read_amount(typed, "円/t")


@pytest.mark.parametrize(
    "typed",
    [
        "2024-5",
        "2024/05",
        "2024.5",
        "202405",
        "２０２４年５月",
        "令和6年5月検針分",
        "R6.5",
        "r06/05",
    ],
)
def test_a_month_has_many_spellings(typed):
    assert str(read_month(typed)) == "2024-05"


@pytest.mark.parametrize(
    "typed",
    ["2019-05-01", "2019/5/1", "令和元年5月1日", "R1.5.1", "2019年5月1日（水）", "20190501"],
)
def test_a_date_has_many_spellings(typed):
    assert str(read_date(typed)) == "2019-05-01"


@pytest.mark.parametrize("to", ["..", "～", "〜", "~", " - ", "－", "—", "から"])
def test_a_range_takes_any_usual_dash(to):
    assert str(read_period(f"2023年11月{to}令和6年1月")) == "2023-11..2024-01"
    assert str(read_period(f"2023年11月{to}1月")) == "2023-11..2024-01"
    assert read_offsets(f"-5{to}-3") == (-5, -3)


@pytest.mark.parametrize(
    ("read", "typed"),
    [
        (read_month, "2024-13"),
        (read_month, "24-05"),
        (read_date, "2026-02-30"),
        (read_period, "2023-08..2023-06"),
        (read_period, "2023-06-08"),
        (read_offsets, "3..5"),
    ],
)
def test_an_impossible_date_is_refused(read, typed):
    with pytest.raises(UnreadableError):
        read(typed)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("2 + 3 * 4", "14"),
        ("（２＋３）×４", "20"),
        ("10 - 4 - 3", "3"),
        ("12 ÷ 4 / 3", "1"),
        ("2 * -3", "-6"),
        ("-(1 + 2)", "-3"),
        ("1,000 * 10%", "100.00"),
    ],
)
def test_a_formula_follows_school_arithmetic(typed, value):
    assert str(evaluate(read_formula(typed), {})) == value


@pytest.mark.parametrize(
    "typed",
    ["__import__('os')", "2 ** 8", "a.b", "1 +", "(1", "1)", "a b", "(" * 30 + "1" + ")" * 30],
)
def test_nothing_else_is_a_formula(typed):
    with pytest.raises(UnreadableError):
        read_formula(typed)


def test_rounding_may_be_named_in_japanese_where_that_is_unambiguous():
    assert str(read_rounding("１０円未満四捨五入")) == "10 half-up"
    with pytest.raises(UnreadableError, match=r"toward-zero.*floor"):
        read_rounding("0.01 切り捨て")


PIECES = [*"0123456789-+*/().,%~ 年月日元円▲①²٣１．aR_", "..", "令和", "2024", "floor", "half-up"]
READERS = [read_amount, read_rounding, read_formula, read_date, read_month, read_period]


@pytest.mark.parametrize("read", [*READERS, read_offsets, read_months_of_year])
@settings(max_examples=250)
@given(typed=st.text(max_size=12) | st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_gives_a_value_or_an_error(read, typed):
    with suppress(UnreadableError):
        assert read(typed) is not None
