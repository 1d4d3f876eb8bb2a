"""A month that still waits for its figures does not hold up the month before it."""

import json

import pytest

from tests.letters.post import listed, printed, row

JULY = "months/2022-07.yaml"
REMINDER = "reminder: 2022-07 is not filled in yet, so this goes no further than 2022-06."
BILL = ("bill", "--usage=30")


@pytest.mark.parametrize(
    "text",
    [
        "prices:\n  lng:\n    2022-02..2022-04:\n",
        "issued: 2022-05-30\n",
        "",
        "given:\n  general:\n",
    ],
)
def test_bill_uses_the_month_before_and_says_so(company, text):
    company.write(JULY, text)
    result = company.ok(*BILL)
    assert "6,890" in result.out  # 1,200 + 30 × 189.68
    assert REMINDER in result.err
    bills = json.loads(company.ok(*BILL, "--format=json").out)
    assert [each["month"] for each in bills] == ["2022-05", "2022-06"]
    assert JULY in company.errors(*BILL, "--month=2022-07")
    assert JULY in company.errors("check")


def test_letters_go_out_for_the_issued_month_until_the_next_is_filled_in(company):
    company.add("company.yaml", "approval: required")
    company.ok("approve")
    company.ok("next")
    rows = listed(company, row(1))
    assert REMINDER in company.ok("letters", *rows, "--strict").err
    assert "2022年6月" in printed(company, *rows).texts()[0]
    company.month("2022-07", 92000)
    assert "2022-07 is not approved" in company.ok("letters", *rows).out


def test_each_unfinished_month_is_named(company):
    company.month("2022-07", "")
    company.month("2022-08", "")
    said = company.ok(*BILL).err
    assert REMINDER in said
    assert "2022-08 is not filled in yet" in said


@pytest.mark.parametrize(
    "text",
    [
        "prices: {lng: {2022-02..2022-04: 92.000.0}}",
        "prices: {lgn: {2022-02..2022-04: 92000}}",
        "prices: {lng: {2022-01..2022-03: 92000}}",
        "notes:\nprices: {lng: {2022-02..2022-04: 92000}}\nexpect: {general: {adjustment: 1}}",
        "prices: {",
    ],
)
def test_a_month_that_is_filled_in_but_wrong_is_never_passed_over(company, text):
    company.write(JULY, text)
    assert JULY in company.errors(*BILL)


def test_a_blank_in_an_issued_month_stops_the_run(company):
    company.ok("approve")
    company.month("2022-06", "")
    assert "2022-06.yaml:3" in company.errors(*BILL)
    company.month("2022-07", "")
    assert "2022-06.yaml:3" in company.errors("letters", *listed(company, row(1)))


def test_with_no_month_to_fall_back_on_the_blank_is_the_error(company):
    company.add("months/2022-05.yaml", "publish: false")
    company.month("2022-06", "")
    assert "is blank" in company.errors("letters", *listed(company, row(1)))
