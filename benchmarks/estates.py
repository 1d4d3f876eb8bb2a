"""An invented supplier of many estates, and a quick way to give it an archive.

`python -m benchmarks.estates build ...` is `notices build` with a stand-in for every PDF.
The timed build never opens an archived PDF, and making 10,000 of them would take half an hour.
"""

import shutil
from pathlib import Path

from notices.engine.months import Month
from notices.resources import SAMPLES

FIRST = Month(2024, 8)


def write_company(folder: Path, estates: int, months: int) -> None:
    (folder / "tariffs").mkdir(parents=True)
    (folder / "months").mkdir()
    (folder / "company.yaml").write_text("name: みほんプロパン株式会社\n", "utf-8")
    shutil.copy(SAMPLES / "community-lp/tariffs/green-town.yaml", folder / "tariffs/_scheme.yaml")
    for n in range(estates):
        tiers = [("A群, up_to: 8.0", 900, 560), ("B群, up_to: 30.0", 1540, 480), ("C群", 3940, 400)]
        lines = [f"extends: _scheme\nname: 見本第{n}団地の料金表\narea: 見本第{n}団地\ntiers:"]
        lines += [
            f"  - {{name: {t}, basic: {b + n}.00, base_rate: {r + n // 4}.27}}" for t, b, r in tiers
        ]
        (folder / f"tariffs/estate-{n:03}.yaml").write_text("\n".join(lines), "utf-8")
    for offset in range(months):
        add_month(folder, FIRST + offset)


def add_month(folder: Path, month: Month) -> None:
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


if __name__ in ("__main__", "__mp_main__"):
    from notices.render.pdf import Printer

    Printer.pdf = lambda *_, **__: b"%PDF stand-in"
if __name__ == "__main__":
    from notices.cli import main

    raise SystemExit(main())
