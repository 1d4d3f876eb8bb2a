"""What the desk says in place of the messages that name a key or a command."""

import ast
import re
from collections import defaultdict
from datetime import date
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from notices.checks.review import review_company
from notices.common.language import CATALOGUES, DESK, _, use_language
from notices.common.resources import PACKAGE
from notices.engine.amounts import Amount
from notices.engine.months import Month, Period
from notices.inputs.values.dates import read_date, read_month, read_period

OF_THE_COMMANDS = re.compile(r"`|--|[a-z_]{3,}|\d{4}-\d\d")


def catalogue(language):
    with (CATALOGUES / f"{language}.po").open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file) if entry.id}


def names_passed(call, tree):
    """`**values` stands for the keys of the last dictionary of that name before the call."""
    names = {each.arg for each in call.keywords if each.arg}
    for spread in (each.value for each in call.keywords if not each.arg):
        assignments = [
            node
            for node in ast.walk(tree)
            if isinstance(node, ast.Assign)
            and ast.unparse(node.targets[0]) == ast.unparse(spread)
            and node.lineno < call.lineno
        ]
        names |= {key.value for key in max(assignments, key=lambda n: n.lineno).value.keys}
    return names


def test_each_desk_message_is_in_the_catalogue_and_uses_only_what_its_callers_pass():
    desk, passed = catalogue(DESK), defaultdict(list)
    assert desk.keys() <= catalogue("ja").keys()
    for path in PACKAGE.rglob("*.py"):
        tree = ast.parse(path.read_bytes())
        for node in ast.walk(tree):
            is_message = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "_"
            if is_message and node.args[0].value in desk:
                passed[node.args[0].value].append(names_passed(node, tree))
    for message, text in desk.items():
        used = {name for _text, name, _spec, _conversion in Formatter().parse(text) if name}
        assert used <= set.intersection(*passed[message]), message
        assert not re.search("`|--|notices|yaml", text), message


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (Amount.of("-1234.50"), "−1,234.50"),
        (Month(2024, 8), "2024年8月"),
        (Period(Month(2023, 12), Month(2024, 2)), "2023年12月～2024年2月"),
        ([Period(Month(2024, 1), Month(2024, 1)), Month(2024, 2)], "2024年1月、2024年2月"),
        (date(2024, 7, 1), "2024年7月1日"),
        ("`a` {b} あ", "`a` {b} あ"),
    ],
)
def test_only_the_desk_writes_values_in_japanese_and_typed_text_stays(value, written):
    use_language(DESK)
    assert _("Did you mean `{name}`?", name=value) == f"「{written}」の誤りではありませんか？"
    use_language("ja")
    assert _("Did you mean `{name}`?", name=value) == f"`{value}` の誤りではありませんか？"


def test_the_dates_that_the_desk_suggests_can_be_read():
    assert read_month("2024年5月") == Month(2024, 5)
    assert read_period("2024年2月～4月") == Period(Month(2024, 2), Month(2024, 4))
    assert read_date("2024年4月1日") == date(2024, 4, 1)


def messages(company):
    use_language(DESK)
    review = review_company(company.path)
    problems = [*review.problems, *(each.problem() for each in review.alterations)]
    said = "\n".join(each.message for each in problems)
    assert not OF_THE_COMMANDS.search(re.sub(r"https://\S+", "", said)), said
    return said


@pytest.mark.parametrize(
    ("month", "lng", "more", "words"),
    [
        ("2022-06", 129000, "", "「LNG平均価格」が1か月で90,000から129,000へ、43.4%"),
        ("2022-06", 9100, "", "「LNG平均価格」が9,100円/tで"),
        ("2022-06", 90000, "", "期間が2022年1月～2022年3月に変わりました"),
        ("2022-06", 91000, "    2021-12..2022-02: 90010", "90,010、2022年5月の入力では90,000"),
        ("2022-06", 91000, "issued: 2022-07-01", "2022年7月1日"),
        ("2022-09", 92000, "", "2022年7月～2022年8月の入力がない"),
        ("2023-02", 92000, "", "2023年2月の国の支援は税込30"),
        ("2022-06", 91000, "subsidies: [{name: 支援, per_m3: 300}]", "「一般料金」の区分A"),
        ("2022-06", 91000, "subsidies: [{name: 支援, per_m3_before_tax: 3}]", "値引き（税込）」"),
        ("2022-06", 91000, "aid: [{name: LPガス支援, per_contract: 9}]", "都市ガスの「一般料金」"),
        ("2022-06", 91000, "expect: {general: {unit_rates: [209.68, 1]}}", "の単位料金 B」"),
        ("2022-06", 91000, "expect: {general: {adjustment: 9}}", "調整額」の計算結果は9.68"),
        ("2022-06", 91000, "expect: {general: {bills: {30: 1}}}", "（30m³）」の計算結果は6,890"),
    ],
)
def test_a_month_s_warnings_and_errors_name_no_key_or_command(company, month, lng, more, words):
    company.month(month, lng)
    company.write(f"months/{month}.yaml", company.read(f"months/{month}.yaml") + more)
    assert words in messages(company)


def test_a_missing_price_goes_by_its_label_and_period(company):
    company.write("months/2022-06.yaml", "issued: 2022-05-01")
    assert "2022年1月～2022年3月の「LNG平均価格」がありません" in messages(company)


def test_changes_to_issued_months_point_to_the_screens(issued):
    issued.add("months/2022-05.yaml", "notes: [追記です。]")
    issued.month("2022-06", 92000)
    said = messages(issued)
    assert "「一般料金」の2022年6月の数値が、承認した時と違っています" in said
    assert "承認した時の文面のままです" in said
    issued.remove("months/2022-06.yaml")
    assert "「一般料金」の2022年6月は承認済みですが" in messages(issued)


def test_the_check_page_shows_the_desk_s_version(company, at_desk):
    company.month("2022-06", 129000)
    page = at_desk(company).month("2022-06", "check")
    assert "「LNG平均価格」が1か月で90,000から129,000へ" in page.text
