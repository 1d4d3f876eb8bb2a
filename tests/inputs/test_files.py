"""Files as people save and type them give the same result as clean ones."""

import pytest

from tests.support import Folder

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp"]
)
def test_any_usual_encoding(company, encoding, newline):
    clean = company.text()
    for name in ("company.yaml", TARIFF, MONTH):
        company.write(name, company.read(name).replace("\n", newline).encode(encoding))
    assert company.text() == clean


@pytest.mark.parametrize(
    ("name", "clean", "typed"),
    [
        (MONTH, "2022-01..2022-03: 91000", "令和４年１月～３月：　９１，０００円"),
        (MONTH, ": 91000", ":91000　＃確認済み"),
        (MONTH, "prices:\n  lng:", "Prices：\n  ＬＮＧ："),
        (TARIFF, "rate: 0.10", "rate: 10％"),
        (TARIFF, "included: true", "Included: TRUE"),
        (TARIFF, "10 half-up", "10 四捨五入"),
        (TARIFF, "* variation / 100 * (1 + tax)", "× Variation ÷ １００ ×（1＋tax）"),
        (TARIFF, "{name: A, up_to: 20, ", "{name：A, up_to：20m³，"),
        (TARIFF, "  - {name: B", "  －　{name: B"),
    ],
)
def test_japanese_typing(company, name, clean, typed):
    before = company.text()
    company.edit(name, clean, typed)
    assert company.text() == before


def test_yml_and_other_file_names(company):
    before = company.figures()
    (company.path / "company.yaml").rename(company.path / "company.yml")
    (company.path / MONTH).rename(company.path / "months/令和4年6月.YML")
    assert company.figures() == before


def test_temporary_files_are_ignored(company):
    for name in ("~$2022-06.yaml", ".2022-06.yaml.swp", "2022-06.yaml~", "#x.yaml", "._a.yaml"):
        company.write(f"months/{name}", b"\xff\x00")
    assert company.warnings() == []


def test_a_month_that_notepad_named_txt_is_not_skipped(company):
    company.write("months/2022-07.yaml.txt", "")
    assert "Rename it to 2022-07.yaml" in company.errors()


def test_users_text_is_never_normalised(company):
    company.write("company.yaml", "name: 髙﨑ｶﾞｽ（株）：１号店\n")
    company.add(MONTH, "notes:\n  - お問い合わせ：９時～１７時")
    text = company.text()
    assert "髙﨑ｶﾞｽ（株）：１号店" in text
    assert "お問い合わせ：９時～１７時" in text


def test_a_path_may_have_japanese_and_spaces(tmp_path):
    company = Folder.small(tmp_path / "共有 フォルダー" / "ガス 会社")
    company.ok("build", "--month", "2022-06")
    assert (company.site / "general/2022-06.pdf").is_file()
