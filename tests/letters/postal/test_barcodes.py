"""barcodes.csv has the examples of Japan Post's manual (郵便番号・バーコードマニュアル)."""

import csv
from pathlib import Path

import pytest
import zint

from notices.letters.postal.postcodes import NoBarcodeError, barcode_data
from tests.letters.post import ink, listed, printed, row, scanned

with Path(__file__).with_name("barcodes.csv").open(encoding="utf-8") as file:
    MANUAL = list(csv.DictReader(file))

TOWNS_WITH_NUMBERS = [
    ("1020082", "東京都千代田区一番町5-3", "5-3"),
    ("1040032", "東京都中央区八丁堀2丁目1-1", "2-1-1"),
    ("1060045", "港区麻布十番1-2-3", "1-2-3"),
    ("0600001", "札幌市中央区北1条西2丁目1", "2-1"),
    ("0600001", "北海道札幌市中央区北一条西二丁目一番地", "2-1"),
    ("0788302", "旭川市緑が丘二条３丁目４ー５", "3-4-5"),
]


def by_zint(data):
    symbol = zint.Symbol()
    symbol.symbology = zint.Symbology.JAPANPOST
    symbol.encode(data)
    rows = [bytes(symbol.encoded_data)[144 * n : 144 * (n + 1)] for n in (0, 2)]
    upper, lower = ([r[x // 8] >> x % 8 & 1 for x in range(0, symbol.width, 2)] for r in rows)
    return "".join("4321"[2 * up + down] for up, down in zip(upper, lower, strict=True))


def test_bars_read_from_the_pixels_agree_with_the_manual_and_with_zint(company):
    places = [(each["postal_code"], each["address"]) for each in MANUAL]
    places += [(code, address) for code, address, _number in TOWNS_WITH_NUMBERS]
    rows = [row(n, address=",".join(place)) for n, place in enumerate(places)]
    pages = printed(company, *listed(company, *rows), "--strict").pages()
    bars = [scanned(ink(page, 20, 32.5, 85, 39)) for page in pages]
    assert bars[: len(MANUAL)] == [each["bars"] for each in MANUAL]
    assert bars[len(MANUAL) :] == [by_zint(code + n) for code, _address, n in TOWNS_WITH_NUMBERS]


@pytest.mark.parametrize(
    ("code", "address", "number"),
    [
        *((each["postal_code"], each["address"], each["data"][7:]) for each in MANUAL),
        *TOWNS_WITH_NUMBERS,
        ("1000013", "千代田区霞ヶ関 1-3-2", "1-3-2"),
        ("1000013", "霞ケ関1の3の2", "1-3-2"),
        ("6048091", "京都市中京区寺町通御池下る下本能寺前町522", "522"),
        ("1006010", "東京都千代田区霞が関3-2-5 霞が関ビル10階", "3-2-5-10"),
        ("0295503", "岩手県西和賀町穴明22地割5", "22-5"),
        ("6020843", "京都市上京区河原町通今出川下ル 新夷町1", "1"),
        ("0281101", "上閉伊郡大槌町吉里々々2-4-10", "2-4-10"),
        ("0281121", "大槌町小槌27-3-4", "27-3-4"),
        ("0610601", "浦臼町鶴沼第1 12-3", "12-3"),
        ("3208668", "宇都宮市西1-1-15", ""),  # A firm's own code.
    ],
)
def test_only_what_follows_the_town_is_the_address_number(code, address, number):
    assert barcode_data(code, address, "") == code + number


@pytest.mark.parametrize(
    ("code", "address"),
    [
        ("1000000", "東京都千代田区1-1"),  # A catch-all.
        ("9999999", "東京都千代田区霞が関1-3-2"),
        ("1000013", "東京都千代田区一番町5-3"),
        ("1000013", "埼玉県川越市霞ケ関東1-1"),
        ("1000013", "東京都千代田区霞が関三-二-一"),
        ("1000013", "東京都千代田区霞が関三丁目二の一"),
        ("0600001", "札幌市中央区北11条西2丁目"),
        ("0600001", "札幌市中央区北1条西20丁目1"),  # From 20丁目 on it has another code.
        ("1000013", "東京都千代田区霞が関"),
        ("0610602", "浦臼町鶴沼第1 12-3"),
        ("6048243", "京都市中京区元本能寺町12"),  # Not 本能寺町.
        ("4090142", "山梨県上野原市西原12-3"),  # The code of a village without towns.
        ("1030027", "東京都中央区日本橋室町1-1"),  # Not 日本橋.
    ],
)
def test_where_there_is_doubt_there_is_no_barcode(code, address):
    with pytest.raises(NoBarcodeError):
        barcode_data(code, address, "")


def test_a_code_that_does_not_match_is_a_warning_and_that_letter_has_no_bars(company):
    options = listed(company, row(1), row(2, address="100-0013,東京都昭島市昭和町9-99-1"))
    assert "list.csv:3: warning: The postal code 100-0013" in company.errors(
        "letters", *options, "--strict"
    )
    letters = printed(company, *options)
    assert [bool(ink(page, 20, 32.5, 85, 39).getbbox()) for page in letters.pages()] == [
        True,
        False,
    ]
    assert [line["row"] for line in letters.table("warnings.csv")] == ["3"]
