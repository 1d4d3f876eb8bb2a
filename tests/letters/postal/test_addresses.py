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


HONCHO = "1800004", "武蔵野市吉祥寺本町"


def in_honcho(rest, building=""):
    return number(HONCHO[0], HONCHO[1] + rest, building)


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("1-2-3⑤", "1-2-3-5"),
        ("1-2-3²", "1-2-3-2"),
        ("①-②-③", "1-2-3"),
        ("1-2-3 ハイツ②F", "1-2-3-2"),
        ("1-2-3 ハイツⅡB101", "1-2-3B101"),
        *((f"1-2-3 ハイツ{sign}101", "1-2-3-2-101") for sign in "②⑵²⒉"),
        *((f"1-2-3{sign}101", "1-2-3-101") for sign in "Ⅱ㈱№"),
    ],
)
def test_a_sign_does_not_fuse_with_its_neighbours(rest, expected):
    assert in_honcho(rest) == expected


@pytest.mark.parametrize(
    "rest",
    [
        *("1丁目2〇番3号", "1丁目2番1五号", "1-2-3〇", "1-2O-3", "1-O2-3", "l-2-3", "1-2-3O"),
        *("1丁目2.0-3.0", "1丁目1,234", "1,234", "1②-3", "1-Ⅱ-3", "1-❷-3"),
        *("1丁目", "1丁目○番○号", "1丁目2番○号", "1-2-?", "1-2-", "○-2-3", "0-0-0"),
        *(
            "1丁目 3階",
            "1丁目3F",
            "1丁目 101号室",
            "1丁目101号室",
            "1丁目 地下1階",
            "1丁目 みほん荘",
        ),
        *("1丁目 2・3階", "1丁目 2O-3", "1丁目 1,234"),
        *("1丁目 TEL0422-11-2222", " 0422-11-2222", "(旧4-5-6)1-2-3"),
    ],
)
def test_a_mistyped_or_missing_house_number_is_reported_as_such(rest):
    with pytest.raises(NoBarcodeError, match="missing or unclear"):
        barcode_data(HONCHO[0], HONCHO[1] + rest, "")


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("1丁目 2-3", "1-2-3"),
        ("1丁目 2・3", "1-2-3"),
        ("1-2-3 みほん荘0101 090-1111-2222", "1-2-3-0101"),
        ("一番町16番1号", "1-16-1"),
        ("1丁目20番30号", "1-20-30"),
        ("01-02-0301", "01-02-0301"),
        ("1-2-3,101", "1-2-3-101"),
        ("1-2-3-L101", "1-2-3L101"),
        ("1-2-3 ○○ハイツ101", "1-2-3-101"),
        ("1-2-3O・Hビル", "1-2-3"),
        ("1-2-3 HOTEL 101", "1-2-3-101"),
        ("1-2-3(旧館2階)", "1-2-3-2"),
        ("1-2-3(101)", "1-2-3-101"),
        ("1-2-3 みほん団地4-5-6", "1-2-3-4-5-6"),
        ("1-2-3 武蔵野市営住宅4-101", "1-2-3-4-101"),
    ],
)
def test_what_only_looks_like_a_slip_or_a_remark_is_kept(rest, expected):
    assert in_honcho(rest) == expected


def test_a_district_alone_is_an_address_only_on_a_grid():
    assert number("0283601", "矢巾町高田第10地割") is None
    assert number("0283601", "矢巾町高田第10地割5") == "10-5"
    assert in_honcho("1丁目", "101") is None
    for rest in ("", " 3階", "101号室", " みほんビル3階"):
        assert number("0600001", f"札幌市中央区北1条西2丁目{rest}") == "2"


@pytest.mark.parametrize(
    "remark",
    [
        *("TEL0422-11-2222", "℡11-2222", "0422(11)2222", "09011112222", "電話：11-2222"),
        *("(旧4-5-6)", "（旧 三鷹市下連雀4-5-6）", "旧住所4-5-6", "(4月1日入居)", "※18時以降"),
    ],
)
def test_a_remark_stays_out_of_the_barcode(remark):
    assert in_honcho(f"1-2-3 {remark}") == "1-2-3"
    assert in_honcho("1-2-3", f"みほん荘101 {remark}") == "1-2-3-101"


@pytest.mark.parametrize(
    "second", ["→ 三鷹市下連雀4-5-6", "三鷹市下連雀456", "(4-5-6)", "下連雀四丁目5番6号", "→4-5"]
)
def test_two_addresses_get_no_barcode(second):
    with pytest.raises(NoBarcodeError, match="a second one"):
        barcode_data(HONCHO[0], f"{HONCHO[1]}1-2-3 {second}", "")


@pytest.mark.parametrize(
    ("code", "address", "expected"),
    [
        ("0600001", "札幌市中央区北1西2-1", "2-1"),
        ("0600001", "札幌市中央区北11西2-1", None),
        ("0600001", "札幌市中央区北1西20-1", None),
        ("1600004", "新宿区四ツ谷1-1-1", "1-1-1"),
        ("1800004", "東京武蔵野市吉祥寺本町1-2-3", "1-2-3"),
        ("1800004", "東京三鷹市吉祥寺本町1-2-3", None),
        ("6048006", "京都市中京区河原町御池下る下丸屋町403", "403"),
    ],
)
def test_an_everyday_short_form_is_matched(code, address, expected):
    assert number(code, address) == expected
