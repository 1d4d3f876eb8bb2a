"""An invented supplier of many estates."""

import shutil
from decimal import Decimal
from pathlib import Path
from random import Random

from notices.common.resources import SAMPLES
from notices.engine.months import Month

FIRST = Month(2024, 8)
_PLACES = ("桜", "青葉", "緑ヶ丘", "ひばり", "さつき野", "美しの森", "コスモス")
_KINDS = ("台", "団地", "ニュータウン", "県営住宅", "ハイツ")
_BASE_PRICES = (95670, 58240, 81300, 67170)


def write_company(folder: Path, estates: int, months: int) -> None:
    """Write the folder of a company with this many estates and months.

    Names differ in length, charges in digits, and base prices lie on both sides of today's.
    """
    random = Random(0)
    (folder / "tariffs").mkdir(parents=True)
    (folder / "months").mkdir()
    (folder / "company.yaml").write_text("name: みほんプロパン株式会社\n", "utf-8")
    shutil.copy(SAMPLES / "community-lp/tariffs/green-town.yaml", folder / "tariffs/_scheme.yaml")
    for n in range(estates):
        area = f"見本{random.choice(_PLACES)}第{n + 1}{random.choice(_KINDS)}"
        basic, rate = random.randint(800, 1300), Decimal(random.randint(45000, 65000)) / 100
        tiers = [("A群, up_to: 8.0", 0, 0), ("B群, up_to: 30.0", 640, 80), ("C群", 3040, 160)]
        lines = [f"extends: _scheme\nname: {area}の料金表\narea: {area}"]
        lines += [f"constants: {{base_price: {random.choice(_BASE_PRICES)}}}", "tiers:"]
        lines += [
            f"  - {{name: {tier}, basic: {basic + more}.00, base_rate: {rate - less:.2f}}}"
            for tier, more, less in tiers
        ]
        (folder / f"tariffs/estate-{n:03}.yaml").write_text("\n".join(lines), "utf-8")
    for offset in range(months):
        add_month(folder, FIRST + offset)


def add_month(folder: Path, month: Month) -> None:
    """Write a month's file, with prices that move from month to month."""

    def price(middle: int, at: Month) -> str:
        return f"{at}: {middle + middle * (at.since(FIRST) * 7 % 11) // 150}"

    (folder / f"months/{month}.yaml").write_text(
        f"""prices:
  cp: {{{price(600, month - 2)}, {price(600, month - 1)}}}
  mb: {{{price(400, month - 2)}}}
  tts: {{{price(150, month - 2)}}}
  logistics: {{{month - 1}: 105}}
  freight: {{{price(8600, month - 1)}}}
""",
        "utf-8",
    )
