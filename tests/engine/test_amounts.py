from notices.engine.amounts import Amount
from notices.engine.bills import bill_for
from notices.engine.months import Cycle, Month
from notices.engine.tariffs import Tax
from tests.engine.test_comparison import TARIFF, statement


def test_decimals_carry_as_they_do_on_paper():
    a, b = Amount.of("19.50"), Amount.of("0.5")
    assert list(map(str, (a + b, a - b, a * b, a / b))) == ["20.00", "19.00", "9.750", "39.0"]


def test_a_division_ends_only_where_decimals_can_write_it():
    assert [(Amount.of(1) / Amount.of(n)).ends for n in (1, 8, 3)] == [True, True, False]


def test_a_usage_at_a_blocks_edge_does_not_reach_the_next(company):
    blocks = "basic: 0\nblocks: [{up_to: 5, base_rate: 600}, {base_rate: 500}]"
    company.write(TARIFF, company.read(TARIFF).partition("tiers:")[0] + blocks)
    assert len(bill_for(statement(company).rates, Amount.of(5)).lines_of("usage_charge")) == 1


def test_a_price_with_tax_shows_two_more_decimals_up_to_four():
    tax = Tax(Amount.of("0.10"), included=False)
    shown = [str(tax.gross(Amount.of(price))) for price in ("700", "200.00", "200.000")]
    assert shown == ["770.00", "220.0000", "220.0000"]


def test_a_quarter_has_three_months():
    assert str(Cycle(3, Month(2008, 4)).around(Month(2008, 11))) == "2008-10..2008-12"
