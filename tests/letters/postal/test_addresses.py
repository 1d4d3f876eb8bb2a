"""Which addresses agree with a postal code. The towns are real, and the house numbers invented."""

import pytest

from notices.letters.postal.postcodes import NoBarcodeError, barcode_data


def number(code, address, building=""):
    """The address number in the barcode, or None where there is no barcode."""
    try:
        return barcode_data(code, address, building).removeprefix(code)
    except NoBarcodeError:
        return None


@pytest.mark.parametrize(
    ("code", "address", "expected"),
    [
        ("7830004", "南国市大埇甲9001-1", "9001-1"),  # Listed as 大そね甲.
        ("3710817", "前橋市橳島町95番地2", "95-2"),  # ぬで島町
        ("4670064", "名古屋市瑞穂区彌富通3-91", "3-91"),
        ("8995431", "姶良市西餅田9002番地", "9002"),  # 西餠田
        ("7850661", "高岡郡梼原町六丁903", "903"),  # 檮原町
        ("1240012", "葛\U000e0100飾区立石1-2-3", "1-2-3"),
        ("8791506", "速見郡日出町9004番地7", "9004-7"),
        ("3998501", "長野県北安曇郡松川村5721", "5721"),
        ("6158206", "京都市西京区松室追上町95番地の16", "95-16"),  # 追上ゲ町
        ("7930041", "西条市神拝字七反地甲906番1", "906-1"),  # 神拝甲
        ("6020841", "京都市上京区御車道通清和院口上る東側梶井町907", "907"),
        ("6028123", "京都市上京区下立売通大宮東入橋西二丁目935", "935"),  # 橋西二町目
        ("0310813", "八戸市大字新井田字西平9-16", "9-16"),  # Not 新井田西.
        ("1001511", "八丈町三根901", "901"),  # 八丈島八丈町
    ],
)
def test_a_town_is_known_however_it_is_written(code, address, expected):
    assert number(code, address) == expected


@pytest.mark.parametrize(
    ("code", "address"),
    [
        ("6040822", "京都市下京区松原通堺町西入杉屋町909"),  # 中京区 has one too.
        ("6040822", "下京区松原通堺町西入杉屋町909"),
        ("1560053", "世田谷区桜新町一丁目91番5号"),  # 桜
        ("1640011", "中央区銀座1-2-3"),  # 中野区中央
        ("0310813", "八戸市新井田西平9-16"),  # 新井田 or 新井田西?
        ("8791506", "速見郡日出町豊岡901"),
    ],
)
def test_a_town_with_a_like_name_is_not_the_town(code, address):
    assert number(code, address) is None


@pytest.mark.parametrize(
    ("address", "right", "wrong"),
    [
        ("江戸川区江戸川一丁目91番23号", "1320013", "1340013"),  # 1〜3丁目、4丁目1〜14番
        ("江戸川区江戸川4-14-1", "1320013", "1340013"),
        ("江戸川区江戸川4-15-1", "1340013", "1320013"),
        ("新宿区西早稲田一丁目91番2号", "1690051", "1620051"),  # 2丁目1番1〜23号、2番
        ("新宿区西早稲田2-1-23", "1620051", "1690051"),
        ("新宿区西早稲田2-1-24", "1690051", "1620051"),
        ("奈良県奈良市中町5115", "6308037", "6310052"),  # A list of forty ranges.
        ("奈良県奈良市中町5276-6", "6310052", "6308037"),
        ("上越市寺町2丁目5-1", "9430892", "9430859"),  # 丁目, and 番地.
        ("上越市寺町905", "9430859", "9430892"),
        ("札幌市白石区本郷通5丁目北1-1", "0030025", "0030024"),
        ("洋野町種市第23地割27-1", "0287914", "0287913"),
        ("山形市上宝沢字不動上12", "9902309", "9900017"),
        ("山形市上宝沢12", "9900017", "9902309"),
        ("仁木町大江2丁目651番地", "0482331", "0482402"),  # 2丁目「651、662、668番地」以外
        ("仁木町大江2丁目652番地", "0482402", "0482331"),
        ("小菅村664", "4090211", "4090142"),
        ("京都市上京区上立売通寺町西入ル毘沙門町9", "6020816", "6028227"),
        ("千代田区霞が関3-2-5 霞が関ビルディング10F", "1006010", "1006011"),
        ("千代田区霞が関3-2-5 霞が関ビル十階", "1006010", "1000013"),  # 次のビルを除く
        ("千代田区霞が関3-2-5 霞が関ビル地下1階", "1006090", "1006001"),
        ("千代田区霞が関1-2-3 みほんビル10階", "1000013", "1006010"),
        ("千代田区丸の内1-5-1 新丸の内ビル10階", "1006510", "1006310"),
    ],
)
def test_the_notes_decide_between_the_codes_of_one_town(address, right, wrong):
    assert number(right, address)
    assert number(wrong, address) is None


@pytest.mark.parametrize(
    ("address", "codes"),
    [
        ("江戸川区江戸川4丁目", ("1320013", "1340013")),
        ("上越市寺町2-5", ("9430892", "9430859")),
        ("京都市上京区毘沙門町9", ("6020816", "6028227")),
    ],
)
def test_an_address_that_does_not_say_which_part_of_the_town_gets_neither_code(address, codes):
    for code in codes:
        with pytest.raises(NoBarcodeError, match="does not show that it is there"):
            barcode_data(code, address, "")


@pytest.mark.parametrize(
    ("rest", "building", "expected"),
    [
        ("", "第2みほんビル301", None),
        ("", "301", None),
        (" 第2みほん荘301", "", None),
        ("みほんハイツ2-301", "", None),
        (" みほん荘301", "", None),
        (" 301号室", "", None),
        ("2丁目", "第2みほんビル301", None),
        ("2丁目 みほんビル301", "", None),
        ("", "2-3-4 みほんビル301", "2-3-4-301"),
        ("2丁目", "3-4 みほんビル301", "2-3-4-301"),
        ("2-3-4", "第2みほんビル301", "2-3-4-2-301"),
        ("2・3・4", "", "2-3-4"),
        ("２．３．４", "", "2-3-4"),
        ("2丁目3/4", "", "2-3-4"),
        ("12・13番地", "", None),
        ("字三之江908番地", "", "908"),
        ("字一番割908", "", "908"),
        ("字舘908", "", "908"),
        ("字西平九番地", "", "9"),
        ("字八丁908", "", None),
        ("字三之江", "", None),
    ],
)
def test_the_house_number_comes_from_no_name(rest, building, expected):
    assert number("1040032", f"東京都中央区八丁堀{rest}", building) == expected


def test_a_firms_code_must_suit_the_address():
    assert number("1008926", "東京都千代田区霞が関2-1-2") == ""
    assert number("5148507", "津市江戸橋2丁目974") == ""  # Listed in another town of the city.
    assert number("1008926", "大阪市北区梅田1-2-3") is None


@pytest.mark.parametrize("piece", ["字", " ", "一", "9", "上る", "通", "ノ", "1・", "々", "\0"])
@pytest.mark.parametrize("times", [150, 1_000_000])
def test_a_long_or_odd_address_comes_to_an_end(piece, times):
    for code, city in (("6308037", "奈良市"), ("6020816", "京都市上京区")):
        assert number(code, city + piece * times + "見本") is None
