"""No part of an address is dropped in silence, and none is said twice."""

import pytest

from notices.inputs.schema.company_file import Columns
from notices.letters.customers.opening import open_list
from notices.letters.customers.rows import customer_reader
from notices.letters.customers.unread import address_parts_unread
from tests.letters.post import HEADER, listed, printed, row


@pytest.fixture
def read(tmp_path):
    def customer(headings, cells, **named):
        path = tmp_path / "list.csv"
        text = f"お客様番号,氏名,郵便番号,{headings}\n1,見本 一郎,104-0032,{cells}"
        path.write_text(text, "utf-8")
        header, rows = open_list(path, Columns(**named))
        warnings = []
        return customer_reader(header)(next(rows)[1], warnings), warnings

    return customer


@pytest.mark.parametrize(
    ("headings", "cells", "address", "building"),
    [
        ("町名,丁目,番地,号", "昭和町,4,12,7", "昭和町4丁目12-7", ""),
        ("号,番,丁目,町名", "7号,12番,四,昭和町", "昭和町四丁目12番7号", ""),
        ("町名,丁目,番地,枝番,号", "昭和町,00,0120,03,0", "昭和町120-3", ""),
        ("町名,丁目,番地", "昭和町4丁目,4,12", "昭和町4丁目12", ""),
        ("住所,番地１,番地２,番地３", "麻布十番,1,1,1", "麻布十番1-1-1", ""),
        ("番地,住所", "2-1,八丁堀", "八丁堀2-1", ""),
        ("郡,市町村,大字,小字,地番", "見本郡,見本村,上,下,5", "見本郡見本村上下5", ""),
        ("住所,丁目,番地,号", "昭和町4-12-7,4,12,7", "昭和町4-12-7", ""),
        ("住所,建物名,棟,階,部屋番号", "本町1,見本団地,3,2,201", "本町1", "見本団地 3棟 2階 201"),
        ("住所,棟,号", "本町1-2,A,201", "本町1-2", "A棟 201"),
        ("住所,建物名,方書,様方", "本町1,見本荘,2号室,試験", "本町1", "見本荘 2号室 試験様方"),
        ("住所,建物名,方書", "本町1,見本荘,見本荘", "本町1", "見本荘"),
        ("住所1,住所2,住所3,住所4", "中央区,本町2-1,見本,305号室", "中央区本町2-1", "見本 305号室"),
        ("住所①,住所②,住所③,住所④,住所⑤", "東京都,港区,芝,2-1,見本", "東京都港区芝2-1", "見本"),
        ("住所10,住所2,住所1", "見本館,2-1,本町", "本町2-1", "見本館"),
        ('住所（１）,"住所\n（２）"', "本町2丁目,1-1", "本町2丁目1-1", ""),
        ("住所1,住所2", "本町2,1-1", "本町2 1-1", ""),
        ("住所1,住所2", "本町,第2見本ビル301", "本町", "第2見本ビル301"),
        ("住所1,住所2", "札幌市中央区北1条,西2-1", "札幌市中央区北1条西2-1", ""),
        ("住所1,番地,住所2", "本町,2-1,ミホン 201", "本町2-1", "ミホン 201"),
        ("住所(番地まで),住所2(建物名)", "本町2-1,ミホン", "本町2-1", "ミホン"),
        ("住所（都道府県）,住所【必須】", "東京都,港区芝1", "東京都港区芝1", ""),
        ("都道府県,市区町村,住所", "東京都,港区,港区芝1", "東京都港区芝1", ""),
        ("都道府県,市区町村,住所", "東京都,港区,東京都 港区 芝1", "東京都 港区 芝1", ""),
        ("都道府県,市区町村,住所", "大阪府,堺市西区,西区上1", "大阪府堺市西区上1", ""),
        ("都道府県,市町村,住所", "長野県,松川村,北安曇郡松川村1", "長野県北安曇郡松川村1", ""),
        ("市区町村,住所", "港区,東京都港区芝1", "東京都港区芝1", ""),
        ("都道府県,市区町村,住所", "東京都,府中市,府中町1", "東京都府中市府中町1", ""),
        ("市区町村,住所", "一関市,萩荘1-2", "一関市萩荘1-2", ""),
        ("市区町村,町名,番地", "磯谷郡蘭越町,蘭越町,1", "磯谷郡蘭越町蘭越町1", ""),
        ("都道府県,市町村,住所", "和歌山県,和歌山市,和歌山市粟1", "和歌山県和歌山市粟1", ""),
        ("供給先住所,供給先方書", "本町1,見本荘", "本町1", "見本荘"),
        ("送付先住所,建物名", "本町1,見本荘", "本町1", "見本荘"),
    ],
)
def test_the_parts_of_an_address_are_joined(read, headings, cells, address, building):
    customer, warnings = read(headings, cells)
    assert (customer.address, customer.building, warnings) == (address, building, [])
    assert customer.postal_code == "104-0032"


OWN = ("見本 一郎", "104-0032", "八丁堀2-1", "見本荘", "殿")
MAILING = "住所,建物名,敬称,{0}氏名,{0}郵便番号,{0}住所1,住所2（{0}）"


@pytest.mark.parametrize("word", ["送付先", "郵送先", "請求先", "請求書送付先"])
@pytest.mark.parametrize(
    ("cells", "wanted", "warning"),
    [
        ("試験商事,106-0045,麻布十番,1-2", ("試験商事", "106-0045", "麻布十番1-2", "", ""), ""),
        (",106-0045,麻布十番1-2,", ("見本 一郎", "106-0045", "麻布十番1-2", "", "殿"), ""),
        (",,〒106-0045 麻布十番1-2,", ("見本 一郎", "106-0045", "麻布十番1-2", "", "殿"), ""),
        (",,麻布十番1-2,", ("見本 一郎", "", "麻布十番1-2", "", "殿"), "no postal code"),
        (",,,", OWN, ""),
        ("見本 一郎,000-0000,同左,", OWN, ""),
        (",,八丁堀2-1,", OWN, ""),
        (",106-0045,,", OWN, "住所1 is blank"),
        ("試験商事,,,", OWN, "住所1 is blank"),
    ],
)
def test_a_mailing_address_is_taken_whole_or_not_at_all(read, word, cells, wanted, warning):
    customer, warnings = read(MAILING.format(word), f"八丁堀2-1,見本荘,殿,{cells}")
    assert customer[1:6] == wanted
    assert [warning in each for each in warnings] == ([True] if warning else [])


def test_of_two_mailing_addresses_the_first_that_is_filled_is_taken(read):
    headings = "住所,請求先〒,請求先住所,送付先〒,送付先"
    assert read(headings, "甲1,1000002,乙2,1000003,丙3")[0][2:4] == ("1000003", "丙3")
    assert read(headings, "甲1,1000002,乙2,,")[0][2:4] == ("1000002", "乙2")


def test_company_yaml_can_name_a_mailing_address(read):
    mailing = {"postal_code": "Y2", "address": ["J2", "丁目"]}
    customer, _warnings = read("住所,Y2,J2,丁目", "甲1,1000002,乙,2", mailing=mailing)
    assert customer[2:4] == ("1000002", "乙2丁目")


@pytest.mark.parametrize(
    ("heading", "text"),
    [("住所補足", "裏口"), ("所在地", "本町"), ("備考", "305号室"), ("X1", "12-7"), ("", "見本荘")],
)
def test_an_unread_part_of_an_address_is_a_warning(company, heading, text):
    rows = [row(1) + ",", row(2) + f",{text}", row(3) + f",{text}"]
    options = listed(company, *rows, header=f"{HEADER},{heading}")
    [line] = printed(company, *options).table("warnings.csv")
    assert f"column {heading or 'H'} is not read" in line["reason"]
    assert f"`{text}` in row 3" in line["reason"]
    assert "leave out `--strict`" in company.errors("letters", *options, "--strict")
    company.add("company.yaml", f"columns: {{ignore: {heading or 'H'}}}")
    company.ok("letters", *options, "--strict")


def test_ordinary_columns_give_no_warning(company):
    more = {
        "住所カナ": "ｼｮｳﾜﾁｮｳ9-99-1",
        "住所コード": "13207",
        "メールアドレス": "a@gas.example",
        "連絡先": "042-000-0000",
        "開栓": "2020-04-01",
        "検針順": "12-7",
        "建物区分": "アパート",
        "備考": "犬に注意",
        "旧住所": "",
    }
    text, header = ",".join([row(1), *more.values()]), ",".join([HEADER, *more])
    assert not company.ok("letters", *listed(company, text, header=header), "--strict").err


def test_accents_are_composed_and_kanji_are_left_alone(company):
    name = "Nguye\u0302\u0303n \ufa19田 か\u3099"
    [text] = printed(company, *listed(company, row(1, name=name))).texts()
    assert "Nguy\u1ec5n" in text
    assert "田\u304c様" in text
    header, rows = open_list(company.path.parent / "list.csv", Columns())
    assert customer_reader(header)(next(rows)[1], []).name == "Nguy\u1ec5n \ufa19田 \u304c"


@pytest.mark.parametrize(
    ("headings", "cells", "address", "building", "warning"),
    [
        ("住所1,住所2", "本町1-1,1-101", "本町1-1 1-101", "", ""),
        ("住所1,住所2", "本町1-1,本町1-10", "本町1-1", "本町1-10", ""),
        ("住所1,住所2", "本町2-2,2-2 見本荘", "本町2-2 2-2 見本荘", "", "twice"),
        ("住所,番地", "銀座1-1,1-1", "銀座1-1-1-1", "", "twice"),
        ("住所,本番,支号,孫番", "本町,68,1,2", "本町68-1-2", "", ""),
        ("住所,フロア,戸番", "本町1,3,301", "本町1", "3階 301", ""),
        ("住所,番地,号", "本町,2.0,3.0", "本町2-3", "", ""),
        ("住所,番地", '本町,"1,234"', "本町1234", "", ""),
        ("住所,番地", "本町,1.10", "本町1.10", "", "not a whole number"),
        ("住所,建物名", "本町1,101.0", "本町1", "101", ""),
        ("枝番,住所", "2,本町1", "本町1", "", ""),
        *(("住所,建物名", f"本町1,{x}", "本町1", "", "") for x in ("NULL", "なし", "0", "-")),
        ("住所1,住所2,部屋番号", "本町1,null,-", "本町1", "", ""),
        ("住所", "〒104-0032 八丁堀2-1", "八丁堀2-1", "", ""),
        ("住所", "１０４００３２八丁堀2-1", "八丁堀2-1", "", ""),
        ("住所", "〒104-0061 銀座1", "〒104-0061 銀座1", "", "another postal code"),
        (
            "住所,建物名,送付先住所",
            "東京都港区芝1-12-3,荘1,港区芝一丁目十二番３号",
            "港区芝一丁目十二番３号",
            "荘1",
            "",
        ),
        ("住所,建物名,送付先〒,送付先住所", "芝1-2-3,荘1,104-0032,芝1-23", "芝1-23", "", ""),
        ("住所,建物名,送付先〒,送付先住所", "港区芝1,荘1,104-0032,芝1", "芝1", "", "its building"),
        ("住所,送付先〒,送付先住所", "芝1-2 見本荘1,104-0032,芝1-2", "芝1-2", "", "its building"),
    ],
)
def test_an_untidy_address_is_read_whole_or_told(read, headings, cells, address, building, warning):
    customer, warnings = read(headings, cells)
    assert customer[2:5] == ("104-0032", address, building)
    assert [warning in each for each in warnings] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("headings", "cells", "told"),
    [
        ("住所,号数,条,部署名", "本町1,101,1,総務部", ["号数", "条", "部署名"]),
        ("住所,X,Y", "本町1,12,12", ["X"]),
        ("枝番,備考,住所", "1,,本町1", ["枝番"]),
        ("前月使用量,住所,地区,メーター号数,会社名", "30,本町1,12,4,見本", []),
    ],
)
def test_unread_numbers_and_organisations_are_told(tmp_path, headings, cells, told):
    path = tmp_path / "list.csv"
    path.write_text(f"お客様番号,氏名,郵便番号,{headings}\n1,見本,104-0032,{cells}", "utf-8")
    header, rows = open_list(path, Columns())
    assert [header.name_of(at) for at, _text in address_parts_unread(header, list(rows))] == told


def test_a_branch_number_can_tell_customers_apart(company):
    rows = [row("7,1"), row("7,2", building="見本?荘")]
    options = listed(company, *rows, header=HEADER.replace(",", ",枝番,", 1))
    assert "under `columns: customer`" in company.errors("letters", *options)
    company.add("company.yaml", "columns: {customer: [お客様番号, 枝番]}")
    [line] = printed(company, *options).table("warnings.csv")
    assert line["customer"] == "7 2"
    assert "The address seems to have lost a character" in line["reason"]
