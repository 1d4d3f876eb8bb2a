"""Public facts by reading month: the consumption tax, and the national subsidy for city gas."""

from notices.engine.amounts import ZERO, Amount
from notices.engine.months import Month
from notices.inputs.values.dates import read_period

SUBSIDY_KNOWN_UNTIL = Month(2026, 4)
SUBSIDY_SOURCE = "https://denkigas-gekihenkanwa.go.jp/"
NATIONAL = ("国", "政府", "経済産業省", "資源エネルギー庁")

_TAX_RATES = {
    Month(1970, 1): "0",
    Month(1989, 4): "0.03",
    Month(1997, 4): "0.05",
    Month(2014, 4): "0.08",
    Month(2019, 10): "0.10",
}

# Yen per m³ with tax. Other months up to SUBSIDY_KNOWN_UNTIL had none.
_SUBSIDIES = {
    "2023-02..2023-09": "30",
    "2023-10..2024-05": "15",
    "2024-06": "7.5",
    "2024-09..2024-10": "17.5",
    "2024-11": "10",
    "2025-02..2025-03": "10",
    "2025-04": "5",
    "2025-08": "8",
    "2025-09": "10",
    "2025-10": "8",
    "2026-02..2026-03": "18",
    "2026-04": "6",
}
_SUBSIDY_BY_MONTH = {
    month: Amount.of(yen) for period, yen in _SUBSIDIES.items() for month in read_period(period)
}


def legal_tax_rates(month: Month) -> list[Amount]:
    """The tax rates that are right for a reading month.

    In the month of a rise, continuing customers keep the old rate, so there are two.
    """
    rates = [Amount.of(rate) for start, rate in _TAX_RATES.items() if start <= month]
    return rates[-2:] if month in _TAX_RATES else rates[-1:]


def national_subsidy(month: Month) -> Amount | None:
    """The national subsidy in yen per m³ with tax, or None where it is not known."""
    return _SUBSIDY_BY_MONTH.get(month, ZERO) if month <= SUBSIDY_KNOWN_UNTIL else None
