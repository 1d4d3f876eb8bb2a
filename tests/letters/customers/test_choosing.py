"""The `columns` that make a list be read as a clerk chooses."""

import pytest

from notices.inputs.schema.company_file import Columns
from notices.letters.customers.choosing import Reading
from notices.letters.customers.opening import sample_list

USUAL = "お客様番号,氏名,郵便番号,住所"


@pytest.mark.parametrize(
    ("more", "before", "changes", "after"),
    [
        ("備考", {}, {}, {}),
        ("号数", {}, {4: "building"}, {"building": ("号数",)}),
        ("字等", {}, {4: "address"}, {"address": ("住所", "字等")}),
        ("使用量", {}, {4: ""}, {"ignore": ("使用量",)}),
        ("使用量", {"ignore": ("使用量", "他")}, {4: "usage"}, {"ignore": ("他",)}),
        ("宛名", {}, {1: "", 4: "name"}, {"name": ("宛名",)}),
        ("検針量,ご使用量", {}, {}, {"usage": ("検針量",)}),
        ("使用量", {"usage": ("SYR",)}, {}, {}),
        ("転居先", {}, {4: "mailing: address"}, {"mailing: address": ("転居先",)}),
        ("送付先住所,請求先住所,量", {}, {6: "usage"}, {"usage": ("量",)}),
        ("量,量", {}, {5: "usage"}, None),
    ],
)
def test_only_what_must_be_named_is(tmp_path, more, before, changes, after):
    path = tmp_path / "list.csv"
    path.write_text(f"{USUAL},{more}\n1,見本 太郎,196-0015,東京都昭島市昭和町9-99-1", "utf-8")
    reading = Reading(sample_list(path, Columns()), [], before)
    assert reading.naming_for(reading.uses | changes) == after
