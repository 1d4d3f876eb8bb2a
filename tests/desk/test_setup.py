"""Set-up, for suppliers whose figures are published: see tests/cases and data."""

import pytest
from PIL import Image

from tests.support import Folder, files_under

CITY = {
    "supply": "都市ガス",
    "tax": "税込で",
    "kind": "貿易統計の価格",
    "table": "ご使用量で区分を",
    "figures": {
        "1つ目の原料（": "０．９５０３",
        "2つ目の原料（": "0.0546",
        "基準平均原料価格": "66,310円",
        "変動額100円": "0.084",
    },
    "rows": "料金表\tご使用量\t基本料金\t基準単位料金(円/m3)\n"
    "料金表A\t0m³から15m³まで\t946.00円\t200.69\n料金表B\t15m³を超える場合\t1,454.20円\t166.81",
}
NOVEMBER = {
    "LNG": "88,170",
    "LPG": "73,680",
    "公表した料金表A": "205.55",
    "公表した料金表B": "171.67",
}
SUBSIDY = {"支援の名前": "激変緩和対策", "実施者": "国", "1m³あたり": "15"}


@pytest.fixture
def gas(tmp_path):
    return Folder(tmp_path / "gas")


@pytest.fixture
def clerk(gas, at_desk):
    return at_desk(gas)


def answered(clerk, supplier, month, rounding=None, company=None):
    """The page that asks for the published month's figures."""
    page = clerk.open().press("次へ", {"会社名": "みほんガス: #1", **(company or {})})
    page = page.press("次へ", {supplier["supply"]: True, supplier["tax"]: True})
    page = page.press("次へ", {supplier["kind"]: True, supplier["table"]: True})
    if "figures" in supplier:
        page = page.press("次へ", supplier["figures"])
    page = page.press("次へ", rounding)
    if "rows" in supplier:
        page = page.press("読み取る", {"Excel の表": supplier["rows"]})
        page = page.press("次へ", supplier.get("charges"))
    for image in page.tree.iter("img"):
        assert "みほんガス: #1" in clerk.client.get(image.get("src")).text
    return page.press("次へ").press("次へ", {"すでにお知らせした": month})


def test_from_nothing_to_a_first_notice(gas, clerk, tmp_path):
    Image.new("RGB", (60, 20)).save(tmp_path / "社章.PNG", "PNG")
    logo = {"ロゴ": ((tmp_path / "社章.PNG").open("rb"), "社章.PNG"), "電話番号": "000-000-0000"}
    result = answered(clerk, CITY, "令和5年11月", company=logo).press(
        "検算する", NOVEMBER | SUBSIDY
    )
    assert (result.title, gas.path.exists()) == ("検算：一致しました", False)
    form = result.press("この内容で登録する").follow("次の月を入力")
    check = form.press("確認へ進む", {"LNG": "88,310", "LPG": "74,510"})
    # 83,920.993 + 4,068.246 is 87,990; 216 × 0.084 × 1.1 = 19.95; 200.69 + 19.95 - 15.
    assert "205.64205.550.09円の引き上げ" in check.text
    assert "もう一度入力" in check.follow("承認へ進む").title
    gas.ok("build", "--strict")
    assert "publish: false" in gas.read("months/2023-11.yaml")
    assert "# 毎月入力する価格\nprices:" in gas.read("tariffs/general.yaml")
    assert "logo.png" in files_under(gas.path)
    assert clerk.open("/setup/company").title == "みほんガス: #1"


def test_the_formula_is_shown_in_words_and_each_rounding_by_a_negative_example(clerk):
    answered(clerk, CITY, "2023-11")
    page = clerk.open("/setup/rounding")
    assert "調整額＝調整係数×原料価格変動額÷100×（1＋消費税率）" in page.text
    assert "切り捨て（マイナスのときは切り上げ）1.232→1.231.237→1.23−1.232→−1.24" in page.text


def test_a_missing_subsidy_is_named(clerk):
    result = answered(clerk, CITY, "2023-11").press("検算する", NOVEMBER)
    assert "支援による値引きが1m³あたり15円であれば、一致します" in result.text
    assert "この内容で登録する" not in result.text


def test_a_missing_subsidy_is_named_behind_a_wrong_rounding_too(clerk):
    wrong = {"#weighted.steps.adjustment.round.mode": "half-up"}
    result = answered(clerk, CITY, "2023-11", wrong).press("検算する", NOVEMBER)
    assert "15円であれば、差は端数だけになります" in result.text


def test_a_wrong_rounding_is_named_and_changed_only_when_asked(gas, clerk):
    wrong = {"#weighted.steps.adjustment.round.mode": "half-up"}
    result = answered(clerk, CITY, "2023-11", wrong).press("検算する", NOVEMBER | SUBSIDY)
    assert "調整額の処理を「切り捨て（マイナスのときは切り上げ）」にすると" in result.text
    assert "19.8660→19.87" in result.text
    assert clerk.open("/setup/proof/result").title == "検算：一致しません"
    result = result.press("この設定に変える")
    result.press("この内容で登録する")
    assert gas.figures("2023-11")["unit_rates"] == ["205.55", "171.67"]


def test_a_wrong_tax_basis_is_named(clerk):
    typed = NOVEMBER | SUBSIDY | {"1m³あたりの値引き（税抜）": "15"}
    result = answered(clerk, CITY | {"tax": "税抜で"}, "2023-11").press("検算する", typed)
    assert "「税込で定めている」にすると、一致します" in result.text


ESTATE = {
    "supply": "コミュニティー",
    "tax": "税込で",
    "kind": "CP、MB、為替レートから、1トン",
    "table": "ご使用量で区分を",
    "figures": {
        "中東産の割合": "70%",
        "米国産の割合": "0.30",
        "基準平均": "95670",
        "変動額": "0.210",
    },
    "rows": "\tA群\tB群\nご使用量\t0.0～8.0\t8.1以上\n"
    "基本料金\t968.13\t1562\n基準単位料金\t564.27\t490.03",
}
DEALER = {
    "supply": "LPガス",
    "tax": "税抜で",
    "table": "基本料金は一つ",
    "charges": {"基本料金": "1950"},
}
OTHERS = {
    "an estate": (
        ESTATE,
        "2025-02",
        ["635", "625", "419", "154.85", "105", "8800", "577.43", "503.19"],
    ),
    "a dealer who imports": (
        DEALER
        | {
            "kind": "CP、MB、為替レートから1kg",
            "table": "料金表は載せず",
            "figures": {
                "中東産の割合": "0.70",
                "米国産の割合": "0.30",
                "米国産のフレート": "1.5",
                "基準原料費": "53.2",
                "加える": "1.78",
                "産気率": "0.482",
            },
        },
        "2023-04",
        ["790", "720", "430.54", "133.75", "84", "9.3", "104.94"],
    ),
    "a purchase price": (  # (110 - 100) ÷ 0.5 = 20
        DEALER
        | {"kind": "1kgあたりの仕入", "figures": {"基準": "100", "産気率": "0.5"}, "rows": "600"},
        "2025-03",
        ["110", "620"],
    ),
    "a rolling base": (
        DEALER | {"kind": "前月からの", "figures": {"1トン": "482"}, "rows": "600"},
        "2025-03",
        ["104200", "8", "608"],
    ),
    "one average": (  # 71 × 0.215 = 15.265
        ESTATE
        | {"tax": "税抜で", "kind": "平均原料価格を", "rows": "841.41 419.80"}
        | {"figures": {"基準平均": "82660", "変動額": "0.215"}},
        "2024-05",
        ["89820", "435.06"],
    ),
    "a given adjustment": (
        DEALER | {"kind": "調整額を、毎月", "rows": "600"},
        "2025-06",
        ["▲3", "597"],
    ),
    "final rates": (
        DEALER | {"kind": "単位料金を、毎月", "rows": "5m³まで\nそれ以上"},
        "2026-02",
        ["642.40", "620.40", "642.40", "620.40"],
    ),
}


@pytest.mark.parametrize("case", OTHERS)
def test_every_kind_of_scheme_is_proved_and_leads_to_a_next_month(gas, clerk, case):
    supplier, month, figures = OTHERS[case]
    page = answered(clerk, supplier, month)
    names = [f"#{each.name}" for each in page.tree.xpath("//input[@aria-required]")]
    result = page.press("検算する", dict(zip(names, figures, strict=True)))
    assert result.title == "検算：一致しました", result.text
    assert result.press("この内容で登録する").follow("次の月を入力").status == 200
    gas.ok("check", "--strict")


def test_what_is_refused_stays_typed_and_no_page_can_be_skipped(clerk):
    assert "会社について" in clerk.open("/setup/table").title
    page = clerk.open().press("次へ", {"電話番号": "000", "ロゴ": (open(__file__, "rb"), "a.png")})  # noqa: SIM115, PTH123
    assert ("会社名：空欄" in page.text, "画像" in page.text, page.value("電話番号")) == (
        True,
        True,
        "000",
    )


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("A\t20\t800\t880\t200\t220", "1行目を読み取れません"),
        ("A\t20\t800\t200\nB\t80\t千\t180", "2行目を読み取れません"),
    ],
)
def test_a_pasted_table_is_never_read_in_part(clerk, rows, said):
    answered(clerk, CITY, "2023-11")
    page = clerk.open("/setup/table").press("読み取る", {"Excel の表": rows})
    assert (said in page.text, page.value("2行目の基本料金")) == (True, "1,454.20円")


def test_a_rate_table_must_rise_and_end_open(clerk):
    answered(clerk, CITY, "2023-11")
    typed = {
        "2行目のご使用量": "10",
        "3行目のご使用量": "90",
        "3行目の基本": "1",
        "3行目の基準": "1",
    }
    assert "最後の区分には上限がありません" in clerk.open("/setup/table").press("次へ", typed).text
    assert (
        "前の行より大きい" in clerk.open("/setup/table").press("次へ", {"3行目のご使用量": ""}).text
    )
