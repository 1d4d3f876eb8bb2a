"""The barcode stays 10 mm from the envelope's edges, however the sheet slides."""

import re

import pytest

from tests.letters.post import ink, listed, printed, row, scanned


def set_window(company, left, top, width, height):
    window = f"{{left: {left}, top: {top}, width: {width}, height: {height}}}"
    company.add("company.yaml", f"envelope:\n  window: {window}")


@pytest.mark.parametrize(
    ("left", "top", "width", "height"), [(4, 15, 90, 45), (140, 15, 90, 45), (20, 68, 90, 48)]
)
def test_near_an_edge_the_barcode_moves_within_the_window(company, left, top, width, height):
    set_window(company, left, top, width, height)
    options = listed(company, row(1), row(2, address="999-9999,東京都昭島市昭和町9-99-1"))
    with_bars, without = printed(company, *options).pages()
    # The folded sheet is 210 × 99 mm. It slides 25 mm across, 21 mm down, and up to each edge.
    right, bottom = left + width - 25, top + height - 21
    strip = left, min(bottom, 91) - 6.8, right, bottom
    assert not ink(without, *strip).getbbox()  # The address has made way.
    bars = ink(with_bars, *strip)
    assert len(scanned(bars)) == 67
    x1, y1, x2, y2 = (dots / 10 for dots in bars.getbbox())
    assert min(left + x1, 210 - left - x2, 99 - strip[1] - y2) > 9.85
    assert min(x1, y1, right - left - x2, bottom - strip[1] - y2) > 1.75  # 2 mm, less the dots.


@pytest.mark.parametrize("window", [(4, 15, 80, 45), (20, 76, 90, 42)])
def test_a_window_with_no_room_for_that_is_refused(company, window):
    set_window(company, *window)
    errors = company.errors("letters", "--test-sheet")
    assert re.search("company.yaml:2: .*10 mm from the envelope's edges.*`left` and `top`", errors)


def test_a_barcode_that_a_company_put_above_the_address_moves_down(company):
    set_window(company, 20, 4, 90, 55)
    company.write(
        "templates/letters/letter.css",
        """{% include "builtin/letters/letter.css" %}
        .window [data-slot="barcode"] { top: 0; bottom: auto; }
        .window [data-slot="address"] { top: 6.9mm; bottom: 0; }""",
    )
    [page] = printed(company, *listed(company, row(1))).pages()
    bars = ink(page, 20, 0, 85, 14.8)
    assert len(scanned(bars)) == 67
    assert bars.getbbox()[1] == pytest.approx(100, abs=1)
