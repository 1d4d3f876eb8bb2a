import pytest

from notices.inputs.values.dates import read_month
from tests.support import DATA, Folder

TARIFF = "tariffs/general.yaml"

# LNG, and LPG or propane, in yen/t by reading month, from suppliers' notices.
# They cross in 2024-02, and come within 70 yen in 2024-07.
REAL = {
    "2018-09": (54420, 57780),
    "2018-10": (55700, 61560),
    "2018-11": (57170, 65180),
    "2018-12": (58850, 67690),
    "2019-01": (61240, 70680),
    "2019-02": (63310, 72040),
    "2019-04": (64460, 61530),
    "2020-02": (52870, 44260),
    "2020-03": (52980, 48340),
    "2020-06": (52950, 46430),
    "2020-09": (50520, 36080),
    "2021-06": (46060, 61220),
    "2021-07": (45800, 64660),
    "2021-08": (43960, 64820),
    "2021-09": (47730, 63790),
    "2021-11": (54980, 68730),
    "2022-01": (61940, 80380),
    "2022-03": (80420, 92480),
    "2022-04": (83760, 92270),
    "2022-08": (96850, 106780),
    "2022-09": (101840, 110290),
    "2022-12": (142800, 101820),
    "2023-01": (152790, 98160),
    "2023-02": (152010, 96760),
    "2023-03": (141670, 93300),
    "2023-10": (88550, 75290),
    "2023-11": (88170, 73680),
    "2023-12": (88310, 76850),
    "2024-01": (89220, 84950),
    "2024-02": (90700, 93100),
    "2024-03": (95660, 93480),
    "2024-04": (98930, 90590),
    "2024-05": (100710, 89820),
    "2024-06": (99090, 91240),
    "2024-07": (94760, 94690),
    "2024-10": (93830, 96800),
    "2024-11": (94610, 94820),
    "2024-12": (93630, 93870),
    "2025-02": (92320, 92040),
    "2025-05": (96530, 97080),
    "2026-03": (83930, 78430),
    "2026-04": (85940, 81040),
}


@pytest.fixture
def gas(tmp_path):
    folder = Folder.copy(DATA / "city-subsidy", tmp_path / "gas")
    folder.add("company.yaml", "accept: {subsidy-calendar: 価格のみ, subsidy-missing: 価格のみ}")
    return folder


def write(gas, name, *figures, first=None):
    month = read_month(first or name)
    prices = zip(("lng", "propane", "butane"), figures, strict=False)
    lines = [f"  {fuel}: {{{month - 5}..{month - 3}: {figure}}}\n" for fuel, figure in prices]
    gas.write(f"months/{name}.yaml", "prices:\n" + "".join(lines))


def test_real_prices_pass(gas):
    for month, figures in REAL.items():
        write(gas, month, *figures)
    result = gas.ok("check").err
    assert [kind for kind in ("swapped", "repeated", "price-same") if kind in result] == []


@pytest.mark.parametrize(
    ("kind", "line", "figures"),
    [
        ("price-swapped", 2, (76850, 88310)),
        ("price-repeated", 2, (88170, 73680)),
        ("price-repeated", 3, (88310, 73680)),
        ("price-same", 3, (88310, 88310)),
        ("price-same", 3, (76850, 76850)),
    ],
)
def test_a_slip_is_a_warning_until_it_is_accepted_or_issued(gas, kind, line, figures):
    write(gas, "2023-12", *figures)
    assert f"months/2023-12.yaml:{line}: warning [{kind}]" in gas.errors("approve", "--strict")
    gas.add("months/2023-12.yaml", f"accept: {{{kind}: 貿易統計と照合済み}}")
    assert gas.warnings() == []
    write(gas, "2023-12", *figures)
    gas.ok("approve")
    assert gas.warnings() == []


def test_a_narrow_crossing_is_only_a_reminder(gas):
    for name in ("2023-10", "2023-11"):
        gas.remove(f"months/{name}.yaml")
    write(gas, "2024-11", 94610, 94820)
    write(gas, "2024-12", 94790, 94650)
    assert "reminder: `lng` and `propane` may be swapped" in gas.ok("check", "--strict").err


@pytest.mark.parametrize(
    ("figures", "kinds"),
    [
        ((88310, 76850, 82100), []),
        ((88310, 82100, 76850), ["price-swapped"]),
        ((82100, 88310, 76850), ["price-swapped"]),
        ((88310, 76850, 80500), ["price-repeated"]),
        ((88310, 76850, 76850), ["price-same"]),
    ],
)
def test_three_fuels(gas, figures, kinds):
    gas.edit(TARIFF, "prices:", "prices:\n  butane: {months: -5..-3}")
    gas.edit(TARIFF, "propane * propane_weight", "(propane + butane) / 2 * propane_weight")
    gas.remove("months/2023-10.yaml")
    write(gas, "2023-11", 88170, 73680, 80500)
    write(gas, "2023-12", *figures)
    assert gas.warnings() == kinds


def test_a_first_month_that_is_only_compared_with_is_checked_until_the_next_is_issued(gas):
    write(gas, "2023-10", 88550, 88550)
    gas.add("months/2023-10.yaml", "publish: false")
    write(gas, "2023-11", 88170, 73680)
    assert gas.warnings() == ["price-same"]
    gas.ok("approve")
    assert gas.warnings() == []


def test_a_price_stays_through_a_two_month_cycle_and_no_longer(gas):
    gas.add(TARIFF, "every: {months: 2, from: 2023-10}")
    write(gas, "2023-11", 88550, 75290, first="2023-10")
    assert gas.warnings() == []
    write(gas, "2023-12", 88550, 75290)
    assert gas.warnings() == ["price-repeated"]


def test_one_months_customs_figures_typed_again(company):
    def write_customs(name, *values):
        months = [read_month(name) - back for back in (5, 4, 3)]
        lines = [
            f"    {month}: {{tonnes: 6000000, thousand_yen: {value}000000}}\n"
            for month, value in zip(months, values, strict=True)
        ]
        company.write(f"months/{name}.yaml", "prices:\n  lng:\n" + "".join(lines))

    write_customs("2022-05", 530, 540, 550)
    write_customs("2022-06", 540, 550, 550)
    assert "2022-06.yaml:5: warning [price-repeated]" in company.errors("check", "--strict")


@pytest.mark.parametrize(
    ("cp", "mb", "tts", "freight", "repeated"),
    [(635, 400, 151.96, 9100, 0), (615, 380, 154.77, 9000, 1), (635, 400, 154.77, 9100, 5)],
)
def test_contract_prices_may_stand_still_but_not_with_the_exchange_rate(
    tmp_path, cp, mb, tts, freight, repeated
):
    gas = Folder.copy(DATA / "community-lp", tmp_path / "gas")
    gas.write(
        "months/2025-04.yaml",
        f"""\
        prices:
          cp: {{2025-02: 635, 2025-03: {cp}}}
          mb: {{2025-02: {mb}}}
          tts: {{2025-02: {tts}}}
          logistics: {{2025-03: 105}}
          freight: {{2025-03: {freight}}}
        """,
    )
    assert gas.ok("check").err.count("[price-repeated]") == repeated
