import decimal
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from notices.engine.amounts import Amount
from notices.engine.rounding import Mode, Rounding
from notices.inputs.values.numbers import read_rounding

ORACLE = {
    Mode.HALF_UP: decimal.ROUND_HALF_UP,
    Mode.FLOOR: decimal.ROUND_FLOOR,
    Mode.CEILING: decimal.ROUND_CEILING,
    Mode.TOWARD_ZERO: decimal.ROUND_DOWN,
    Mode.AWAY_FROM_ZERO: decimal.ROUND_UP,
}
values = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places),
    st.integers(-(10**9), 10**9),
    st.integers(0, 6),
)
units = st.sampled_from(["0.0001", "0.01", "0.1", "1", "5", "10", "100"])


@pytest.mark.parametrize(
    ("value", "rule", "expected"),
    [
        ("89305", "10 half-up", "89310"),
        ("89304.999", "10 half-up", "89300"),
        ("-25", "10 half-up", "-30"),
        ("12.5", "5 half-up", "15"),
        ("-90", "100 toward-zero", "0"),
        ("-28660", "100 toward-zero", "-28600"),
        ("-28.1826", "0.01 floor", "-28.19"),
        ("19.5048", "0.01 floor", "19.50"),
        ("-0.001", "0.01 ceiling", "0.00"),
        ("-0.001", "0.01 away-from-zero", "-0.01"),
    ],
)
def test_a_rule_rounds_as_its_name_says(value, rule, expected):
    assert str(read_rounding(rule).apply(Amount.of(value))) == expected


@given(values, units, st.sampled_from(Mode))
def test_every_mode_agrees_with_the_decimal_module(value, unit, mode):
    expected = (value / Decimal(unit)).quantize(1, ORACLE[mode]) * Decimal(unit)
    assert Rounding(Amount.of(unit), mode).apply(Amount.of(f"{value:f}")).decimal() == expected


@given(values, units, st.sampled_from(Mode))
def test_rounding_twice_changes_nothing_more(value, unit, mode):
    rule = Rounding(Amount.of(unit), mode)
    once = rule.apply(Amount.of(f"{value:f}"))
    assert rule.apply(once) == once


def test_a_division_that_does_not_end_is_carried_exactly():
    third = Amount.of(1) / Amount.of(3)
    assert str(read_rounding("0.01 floor").apply(third * Amount.of(3))) == "1.00"


def test_the_callers_decimal_context_changes_no_figure():
    with decimal.localcontext(prec=2):
        assert str(Amount.of("1191.24") * Amount.of("1.08")) == "1286.5392"
