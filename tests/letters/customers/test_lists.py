"""A list gives the same customers however it was exported."""

from datetime import date

import openpyxl
import pytest

from notices.common.problems import InputError
from notices.inputs.schema.company_file import Columns
from notices.letters.customers.opening import open_list
from notices.letters.customers.rows import customer_reader, faults, postal_code_in, usage_in
from notices.letters.postal.honorifics import honorific_for
from tests.letters.post import HEADER, listed, printed, row

CLEAN = "お客様番号,氏名,郵便番号,住所,使用量\n007,髙﨑 見本,060-0001,札幌市中央区北1条西2-1,8.4\n"
EXPORTS = {
    "CP932": CLEAN.replace("\n", "\r\n").encode("cp932"),
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "semicolons": CLEAN.replace(",", ";"),
    "a title and empty rows": "顧客一覧,,\n\n" + CLEAN.replace("\n", "\n,,,,\n\n"),
    "the header on every page": CLEAN + CLEAN.partition("\n")[0],
    "extra columns": "氏名(カナ),前月使用量," + CLEAN.replace("\n007", "\nﾀｶｻｷ,99,007"),
    "full-width digits": CLEAN.replace("060-0001", "〒０６０－０００１").replace("8.4", "８．４㎥"),
    "an exponent": CLEAN.replace("8.4", "8.40E+00"),
    "padded quotes": CLEAN.replace("007,", '"007" , '),
    "no zero and no hyphen": CLEAN.replace("060-0001", "600001"),
    "a formula that keeps zeros": CLEAN.replace("007", '="007"'),
    "synonyms": "顧客番号,お名前,〒,住所１,ご使用量（m³）\n" + CLEAN.partition("\n")[2],
    "English": "Customer ID,Name,postal_code,Address,Usage\n" + CLEAN.partition("\n")[2],
    "parts in columns": "お客様番号,姓,名,郵便番号,市区町村,住所,番地,使用量\n"
    "007,髙﨑,見本,0600001,札幌市中央区,北1条西,2-1,8.4",
    "a line break in a cell": CLEAN.replace("髙﨑 見本", '"髙﨑\n見本"'),
}
WANTED = [("007", "髙﨑 見本", "0600001", "札幌市中央区北1条西2-1", "8.4")]


def customers(path, **named):
    header, rows = open_list(path, Columns(**named))
    read = [customer_reader(header)(cells, []) for _line, cells in rows]
    return [
        (c.customer, c.name, postal_code_in(c.postal_code), c.address, str(usage_in(c.usage)))
        for c in read
    ]


@pytest.mark.parametrize("export", EXPORTS)
def test_an_export_reads_like_the_clean_list(tmp_path, export):
    data = EXPORTS[export]
    path = tmp_path / "一覧.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    assert customers(path) == WANTED


def test_a_workbook_with_a_cover_sheet_numbers_and_a_date(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = "表紙"
    workbook.create_sheet("空")
    sheet = workbook.create_sheet("一覧")
    lines = [
        CLEAN.partition("\n")[0].split(","),
        ["007", "髙﨑 見本", 600001, "札幌市中央区北1条西2-1", 108.4 - 100],
        [8, "見本", 600001, date(2001, 2, 3), 1],
    ]
    for line, cells in enumerate(lines, 3):
        for column, cell in enumerate(cells, 2):
            sheet.cell(line, column, cell)
    path = tmp_path / "list.xlsx"
    workbook.save(path)
    assert customers(path)[:1] == WANTED
    header, rows = open_list(path, Columns())
    found = {
        line: faults(header, cells, customer_reader(header)(cells, [])) for line, cells in rows
    }
    assert not found[4]
    assert "Excel has turned this cell into `2001/02/03`" in found[5][0]


def test_company_yaml_can_name_the_columns(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(
        "KNO,氏名,郵便番号,AD1,AD2,使用量,平均\n"
        "007,髙﨑 見本,0600001,札幌市中央区,北1条西2-1,1,8.4",
        "utf-8",
    )
    assert customers(path, customer="KNO", address=["AD1", "AD2"], usage="平均") == WANTED


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"", ":1: There is no column お客様番号"),
        (("題\n" + CLEAN.replace("住所", "居所")).encode(), ":2: There is no column 住所"),
        (CLEAN.replace("使用量", "氏名").encode(), ":1: 氏名, 氏名 could each be the name"),
        ((CLEAN + '8,"見本,1,2\n9,見本,1,2').encode(), ":3: A quotation mark"),
        (CLEAN.encode() + b"8,\xff,1,2", ":3: This is not UTF-8"),
        (b"PK\x03\x04 cut short", ":1: The workbook cannot be read"),
    ],
)
def test_a_list_that_cannot_be_read_says_where_and_why(tmp_path, data, said):
    path = tmp_path / "list.csv"
    path.write_bytes(data)
    with pytest.raises(InputError, match=said):
        customers(path)


BAD = {
    3: (row(1), "Row 2 has this customer number too"),
    4: (row(4, name=""), "`氏名` is blank"),
    5: (row(5, tariff="genral"), "Did you mean `general`?"),
    6: (row(6, usage="-1"), "is negative"),
    7: (row(7, usage="たくさん"), "is not a number"),
    8: (row(8, address="196-0015,2001/2/3"), "Excel has turned this cell"),
    9: (row(9, building="1月2日"), "Excel has turned this cell"),
    10: (row("1.23457E+11"), "Excel has turned this cell"),
    11: (row(11, name="\ue000田"), "U+E000"),
    12: (row(12, name="山\U000e01ef田"), "U+5C71 U+E01EF"),
    13: (row(13, building="見本" * 80), "does not fit"),
    14: (row(14, building="A棟,201"), "more cells than the header"),
    15: (row(15, name="#N/A"), "氏名: The cell shows the error `#N/A`"),
    16: (row(16, usage="1.23E+03"), "Excel has turned this cell"),
    17: ("合計,,,,,,90", "If it is a total"),
    18: (row(18, name="見本\x1b太郎"), "control character (U+001B)"),
}


def test_all_bad_rows_are_reported_before_anything_is_written(company):
    options = listed(company, row(1), *(text for text, _said in BAD.values()), row(99))
    errors = company.errors("letters", *options).splitlines()
    for line, (_text, said) in BAD.items():
        assert [each for each in errors if f"list.csv:{line}: " in each and said in each]
    assert not company.out.exists()

    letters = printed(company, *options, "--skip-bad-rows")
    assert [line["row"] for line in letters.table()] == ["2", "19"]
    assert [int(line["row"]) for line in letters.table("left-out.csv")] == list(BAD)


def test_several_tariffs_need_the_column_or_the_option(company):
    company.write("tariffs/plan.yaml", "extends: general\nname: 暖房プラン")
    options = listed(company, row(1), header=HEADER.replace("料金表", "備考"))
    assert "There is no column 料金表" in company.errors("letters", *options)
    assert printed(company, *options, "--tariff=plan").table()[0]["tariff"] == "plan"

    options = listed(company, row(1, tariff="一般料金"), row(2, tariff="ＰＬＡＮ"))
    result = company.ok("letters", *options, "--tariff=plan")
    assert "Rows: 2 = letters: 1 + left out: 1." in result.out


@pytest.mark.parametrize(
    ("name", "given", "honorific"),
    [
        ("見本 太郎", "", "様"),
        ("小野寺 見本", "", "様"),
        ("株式会社見本", "", "御中"),
        ("㈲見本", "", "御中"),
        ("見本小学校", "", "御中"),
        ("株式会社見本 代表取締役 見本太郎", "", "様"),
        ("見本 太郎 様", "様", ""),
        ("株式会社見本御中", "", ""),
        ("見本商店", "様", "様"),
        ("見本 一郎殿", "", ""),
        ("見本 一郎殿", "様", ""),
        ("見本一郎さま", "", ""),
        ("見本 はなこさん", "", ""),
        ("見本先生", "", ""),
        ("入居者各位", "", ""),
        ("見本 一郎様（管理人）", "", ""),
        ("神殿", "", "様"),
        ("見本 あさま", "", "様"),
        ("見本 ハッサン", "", "様"),
    ],
)
def test_a_person_is_sama_and_an_organisation_onchu(name, given, honorific):
    assert honorific_for(name, given) == honorific


def test_a_usage_column_that_is_not_recognised_does_not_pass_unseen(company):
    result = company.ok(
        "letters", *listed(company, row(1), header=HEADER.replace("使用量", "数量"))
    )
    assert "Columns ignored: 数量" in result.out
    assert "list.csv:1: There is no column 使用量" in result.err


def test_a_usage_that_no_meter_would_read_is_a_warning(company):
    rows = [row(n, usage=usage) for n, usage in enumerate(("20.5", "9990", "300"))]
    warnings = printed(company, *listed(company, *rows)).table("warnings.csv")
    assert [line["row"] for line in warnings] == ["2", "3"]
