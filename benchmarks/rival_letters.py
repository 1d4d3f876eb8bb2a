"""The same job by other means: `python -m benchmarks.rival_letters WAY LIST COUNT OUT`.

Both rivals are let off the checks, the barcode and the QR code, and are handed their bills.
"""

import csv
import json
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path

import noto_cjk_sans_jp_bold
import noto_cjk_sans_jp_regular

from notices.common.workers import all_cores

FONTS = [str(noto_cjk_sans_jp_regular.FONT_PATH), str(noto_cjk_sans_jp_bold.FONT_PATH)]
FONT_FACES = "".join(
    f"@font-face{{font-family:Noto;font-weight:{weight};src:url({Path(path).as_uri()})}}"
    for weight, path in zip((400, 700), FONTS, strict=True)
)
Letters = list[dict[str, str]]


def with_typst(letters: Letters) -> bytes:
    """One PDF of the letters, from a Typst template like the product's."""
    import typst

    return typst.compile(
        str(Path(__file__).with_name("letter.typ")),
        font_paths=[str(Path(path).parent) for path in FONTS],
        ignore_system_fonts=True,
        sys_inputs={"letters": json.dumps(letters)},
    )


def with_weasyprint(letters: Letters) -> bytes:
    """One PDF of the letters, from the product's own template laid out for each customer."""
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    from notices.checks.review import review_company
    from notices.common.resources import SAMPLES
    from notices.engine.months import Month
    from notices.letters.layout.envelopes import usable_window
    from notices.render.branding import branding_of
    from notices.render.context.notice import Notice
    from notices.render.templates import Templates

    results = review_company(SAMPLES / "demo").results
    templates, fonts = Templates(branding_of(results.company)), FontConfiguration()
    context = Notice.of(results.entries["general", Month(2024, 7)]).context()
    context |= {"own_usage": True, "window": usable_window(results.company)}
    context |= dict.fromkeys(("proof", "with_notice", "qr_code", "correction"), False)
    css = FONT_FACES + "html{font-family:Noto}" + str(templates.render("letters/letter.css"))
    styles = [weasyprint.CSS(string=css, font_config=fonts)]
    documents = [
        weasyprint.HTML(
            string=templates.render(
                "letters/letter.html",
                context | {"slot": lambda field, own=letter: own.get(field, "")},
            )
        ).render(font_config=fonts, stylesheets=styles)
        for letter in letters
    ]
    return documents[0].copy([each.pages[0] for each in documents]).write_pdf()


def _letter(row: list[str]) -> dict[str, str]:
    """The text of each field for one row of the list, with a made-up bill."""
    customer, name, postal_code, address, building, _tariff, typed_usage, *_others = row
    whole_usage, _point, _decimals = typed_usage.partition(".")
    usage = int(whole_usage or 30)
    bill, previous = 1152 + 180 * usage, 1152 + 176 * usage
    return {
        "customer": customer,
        "name": name,
        "postal_code": postal_code,
        "address": address,
        "building": building,
        "usage": f"{usage}m³",
        "tier": "料金表B",
        "bill": f"{bill:,}円",
        "previous_bill": f"{previous:,}円",
        "change": f"{bill - previous:,}円の引き上げ",
    }


def main(way: str, customers: str, count: str, out: str) -> None:
    """Print the first `count` customers of a list into the folder `out`, on all cores."""
    with Path(customers).open(encoding="cp932", newline="") as file:
        letters = list(map(_letter, islice(csv.reader(file), 1, int(count) + 1)))
    size = min(500, len(letters) // all_cores())
    batches = [letters[start : start + size] for start in range(0, len(letters), size)]
    with ProcessPoolExecutor(all_cores()) as pool:
        for number, pdf in enumerate(pool.map(globals()[f"with_{way}"], batches)):
            Path(out, f"{way}-{number}.pdf").write_bytes(pdf)


if __name__ == "__main__":
    main(*sys.argv[1:])
