"""A tariff can be given by its name wherever its ID can."""

from decimal import Decimal

import pytest

import notices
from tests.letters.post import listed, printed, row
from tests.support import Folder, run

BY_NAME = ("--tariff", "一般料金")


@pytest.fixture
def company(company):
    company.write("tariffs/other.yaml", "extends: general\nname: 暖房プラン\n")
    return company


@pytest.mark.parametrize("command", [["check"], ["calc"], ["bill", "--usage=30"]])
def test_a_name_shows_what_its_id_shows(company, command):
    by_name = company.ok(*command, *BY_NAME).out
    assert by_name == company.ok(*command, "--tariff=general").out != company.ok(*command).out


def test_build_approve_and_letters_take_a_name(company):
    company.ok("build", *BY_NAME, "--month=2022-06")
    assert (company.site / "general/2022-06.pdf").exists()
    assert not (company.site / "other").exists()
    company.ok("approve", *BY_NAME)
    assert "as issued: 2." in company.ok("check").out
    rows = listed(company, row(1, tariff="general"), row(2, tariff="other"))
    [letter] = printed(company, *rows, *BY_NAME).texts()
    assert "一般料金" in letter


def test_next_takes_a_name(company):
    company.add("tariffs/other.yaml", "prices: {lng: {months: -2}}\nfrom: 2022-07")
    company.ok("next", *BY_NAME)
    assert "2022-02..2022-04" in company.read("months/2022-07.yaml")
    assert "2022-05:" not in company.read("months/2022-07.yaml")


def test_python_takes_a_name(company):
    loaded = notices.load(company.path)
    assert loaded.bill("2022-06", 30, tariff="暖房プラン") == Decimal(6890)  # 1,200 + 30 × 189.68
    with pytest.raises(LookupError, match="Did you mean `暖房プラン`"):
        loaded.figures("2022-06", tariff="暖房プラ")


def test_a_name_that_two_tariffs_have_is_refused_unless_the_month_tells(company):
    company.write("tariffs/other.yaml", "extends: general\nfrom: 2022-06\n")
    assert "Give its ID instead: general, other." in company.run("calc", *BY_NAME).err
    with pytest.raises(LookupError, match="general, other"):
        notices.load(company.path).figures("2022-06", tariff="一般料金")
    company.ok("calc", *BY_NAME, "--month=2022-05")


def test_an_id_comes_before_a_name(company):
    company.write("tariffs/other.yaml", "extends: general\nname: general\n")
    assert "一般料金" in company.ok("calc", "--tariff=general").out


def test_a_name_never_selects_another_companys_tariff_of_the_same_id(company):
    second = Folder.small(company.path.parent / "second")
    assert "Computed: 4;" in run("check", company.path.parent, *BY_NAME).out
    second.edit("tariffs/general.yaml", "一般料金", "別の料金")
    assert "does not single out" in run("check", company.path.parent, *BY_NAME).err


def test_a_tariff_that_cannot_be_read_is_reported_rather_than_unknown(company):
    company.add("tariffs/other.yaml", "suply: lp")
    assert "other.yaml:3" in company.errors("calc", "--tariff", "暖房プラン")
