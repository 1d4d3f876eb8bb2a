"""A key with a fixed set of values takes the ordinary Japanese for them."""

import pytest

from notices.inputs.companies import load_company

GENERAL = "tariffs/general.yaml"


def loaded(company):
    found = load_company(company.path)
    assert found.problems == []
    return found


def tariff_keys(company):
    return loaded(company).tariffs["general"].versions[0].keys


@pytest.mark.parametrize(
    ("key", "word", "meaning"),
    [("calendar", "和暦", "era"), ("calendar", "西暦", "western"), ("pdf", "長期保存", "archive")],
)
def test_the_companys_keys(company, key, word, meaning):
    company.add("company.yaml", f"{key}: {word}")
    assert getattr(loaded(company).keys, key) == meaning


@pytest.mark.parametrize(
    ("word", "meaning"),
    [("都市ガス", "city"), ("簡易ガス", "community"), ("ＬＰガス", "lp"), ("ﾌﾟﾛﾊﾟﾝ", "lp")],
)
def test_the_kind_of_supply(company, word, meaning):
    company.add(GENERAL, f"supply: {word}")
    assert tariff_keys(company).supply.value == meaning


@pytest.mark.parametrize(("word", "meaning"), [("税込", True), ("税抜", False), ("外税", False)])
def test_whether_tax_is_included(company, word, meaning):
    company.edit(GENERAL, "included: true", f"included: {word}")
    assert tariff_keys(company).tax.included is meaning


def test_a_month_that_is_not_published(company):
    company.add("months/2022-05.yaml", "publish: しない")
    assert [each.keys.publish for each in loaded(company).months.values()] == [False, True]


def test_a_mean_is_simple_and_never_weighted(company):
    company.edit(GENERAL, "-5..-3", "-5..-3\n    combine: 単純平均")
    assert tariff_keys(company).prices["lng"].combine == "mean"
    company.edit(GENERAL, "単純平均", "加重平均")
    assert "`加重平均` is unknown" in company.errors()


def test_a_word_of_another_key_is_refused(company):
    company.add("months/2022-06.yaml", "publish: 税込")
    assert "neither `true` nor `false`" in company.errors()
