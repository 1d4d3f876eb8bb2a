"""A workbook means what its user sees."""

import pytest

from tests.inputs.tables.workbooks import FORMATS, Formatted, Page, xlsx
from tests.letters.post import printed

HEADINGS = ["お客様番号", "氏名", "郵便番号", "住所", "建物名", "使用量"]


def customer(number, building="", usage=30):
    return [number, "見本 太郎", "196-0015", "東京都昭島市昭和町9-99-1", building, usage]


@pytest.fixture
def saved(tmp_path):
    def options(data):
        (tmp_path / "list.xls").write_bytes(data)
        return "--customers", tmp_path / "list.xls"

    return options


@pytest.mark.parametrize("kind", ["xlsx", "xls", "HTML"])
def test_merged_cells_and_formats_reach_the_letters(company, saved, kind):
    rows = [
        ["お客様番号", "氏名", "郵便番号", "住所", "", "建物名", "部屋番号", "使用量"],
        [Formatted(7, "000", "007"), "甲", 1960015, "昭島市", "昭和町9-9", "見本荘", 101, 30],
        [Formatted(8, "000", "008"), "乙", 1960015, "", "", "", 102, 30],
    ]
    page = Page(rows, merges=[(0, 3, 0, 4), (1, 3, 2, 3), (1, 4, 2, 4), (1, 5, 2, 5)])
    letters = printed(company, *saved(FORMATS[kind](page)), "--strict")
    assert [line["customer"] for line in letters.table()] == ["007", "008"]
    assert "昭島市昭和町9-9見本荘102乙様" in letters.texts()[1]


def test_hidden_rows_and_cells_without_a_value_are_bad_rows(company, saved):
    rows = [HEADINGS, customer(1), customer(1), customer(2, "#REF!"), customer(3, usage="=1+1")]
    rows += [customer(4, "〃"), [*customer(5), "#N/A"], [""] * 60 + ["x"]]
    options = saved(xlsx(Page(rows, hidden_rows=(1,))))
    assert "Bad rows: 4." in company.errors("letters", *options)
    letters = printed(company, *options, "--skip-bad-rows")
    assert [line["row"] for line in letters.table()] == ["3", "7"]
    reasons = {line["row"]: line["reason"].split(".")[0] for line in letters.table("left-out.csv")}
    assert reasons == {
        "2": "The row is hidden or filtered out",
        "4": "建物名: The cell shows the error `#REF!`",
        "5": "使用量: The formula has no stored result",
        "6": "建物名: `〃` cannot be printed",
        "8": "The row has only a stray cell beside the list",
    }


def test_a_visible_column_is_preferred_and_a_hidden_one_is_told(company, saved):
    page = Page([[*HEADINGS, "ご使用量"], [*customer(1, "見本荘"), 12]], hidden_columns=(4, 5))
    letters = printed(company, *saved(xlsx(page)))
    assert letters.table()[0]["usage"] == "12"
    [line] = letters.table("warnings.csv")
    assert line["reason"].startswith("The column 建物名 is hidden, but is read.")


def test_other_sheets_without_customers_stop_nothing(company, saved):
    pages = [
        Page([["試験ガス"], ["〒196-0015", "東京都昭島市昭和町1-1"]], "表紙"),
        Page([HEADINGS, customer(1)], "先月", hidden=True),
        Page([HEADINGS], "ひな形"),
        Page([HEADINGS, customer(2)]),
    ]
    result = company.ok("letters", *saved(xlsx(*pages)), "--strict")
    assert "letters: 1 " in result.out
    assert "reminder: The sheet 先月 is not read." in result.err


LIST = Page([HEADINGS, customer(1)])
GROUPED = ["お客様番号", "氏名", "供給先", "", "送付先", ""]
BENEATH = ["", "", "郵便番号", "住所", "郵便番号", "住所"]
TOLD = {
    "continued": ([LIST, Page([customer(2)], "続き")], "続き is not read, but its row 1"),
    "moved right": ([LIST, Page([[], ["", *customer(2)]], "続き")], "its row 2 looks like"),
    "two lists": ([LIST, Page(LIST.rows, "続き")], "Several sheets hold customers: 一覧, 続き"),
    "hidden": ([Page(LIST.rows, hidden=True), Page([["表紙"]], "表")], "hidden sheet 一覧"),
    "no header": ([Page([["一覧"], customer(1)])], ":2: There is no header"),
    "a late header": ([Page([["題"]] * 51 + LIST.rows)], "no header in the first 50 rows"),
    "groups": ([Page([GROUPED, BENEATH, customer(1)])], ":1: The header runs over two rows"),
    "merged groups": (
        [Page([GROUPED, BENEATH, customer(1)], merges=[(0, 0, 1, 0), (0, 1, 1, 1)])],
        ":1: The header runs over two rows",
    ),
    "subheadings": (
        [Page([HEADINGS, ["", "", "", "町名", "番地"], customer(1)])],
        ":1: The header runs over two rows",
    ),
    "split words": (
        [Page([["お客様", "氏名", "郵便", "住所"], ["番号", "", "番号"], customer(1)])],
        ":1: The header runs over two rows",
    ),
}


@pytest.mark.parametrize("case", TOLD)
def test_what_is_not_read_is_told_with_its_cause(company, saved, case):
    pages, said = TOLD[case]
    assert said in company.errors("letters", *saved(xlsx(*pages)), "--strict")


def test_numbers_under_a_merged_heading_and_formats_of_whole_columns(company, saved):
    heading, name = (Formatted(each, '@"様"', "") for each in ("氏名", "見本"))
    rows = [
        ["お客様番号", heading, "郵便番号", "住所", "", "", "", "使用量"],
        [1, name, "196-0015", "昭島市昭和町", 1, 1, 1, Formatted(30, '0"㎥"', "")],
    ]
    letters = printed(company, *saved(xlsx(Page(rows, merges=[(0, 3, 0, 6)]))), "--strict")
    assert "昭和町1-1-1見本様" in letters.texts()[0]


def test_zeros_that_a_format_adds_to_a_usage_change_no_figure(company, saved):
    rows = [HEADINGS, customer("甲", usage=8.4), customer("乙", usage=Formatted(8.4, "0.0000", ""))]
    letters = printed(company, *saved(xlsx(Page(rows))))
    plain, padded = (text[:-7] for text in letters.texts())  # Without the serial number.
    assert padded.replace("8.4000", "8.4").replace("乙", "甲") == plain
    assert (
        len({line["reason"].replace("8.4000", "8.4") for line in letters.table("warnings.csv")})
        == 1
    )
