"""Bad input gets file, line and remedy."""

import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests import support

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"


@pytest.mark.parametrize(
    ("name", "old", "new", "line", "words"),
    [
        (MONTH, "2022-01..2022-03", "2022-02..2022-04", 3, "needs 2022-01..2022-03"),
        (MONTH, "91000", "-91000", 3, "is negative"),
        (MONTH, "91000", "", 3, "is blank"),
        (MONTH, "91000", "91円/kg", 3, "The unit here is 円/t"),
        (MONTH, "lng", "lgn", 2, "`lng` for 2022-01..2022-03 is missing"),
        (MONTH, "91000", "91000\n    2022年1月～3月: 92000", 4, "same period"),
        (MONTH, "    2022", "\t2022", 3, "tab or a full-width space"),
        (MONTH, "  lng", "　lng", 2, "tab or a full-width space"),
        (MONTH, "91000", "91000\nissued: 2022-02-30", 4, "no such day"),
        (MONTH, "91000", "91000\nnotes: ビル #201", 4, "would be lost"),
        (MONTH, "91000", "91000\ngiven: {genral: {adjustment: 1}}", 4, "mean `general`?"),
        (MONTH, "91000", "91000\ngiven: {general: {adjustment: -190}}", 4, "which is negative"),
        (MONTH, "91000", "91000\nnotes: 今月は{adjustmnt}円", 4, "mean `adjustment`?"),
        (TARIFF, "model_household", "model_houshold", 25, "mean `model_household`?"),
        (TARIFF, "  included: true", "  included: true\n  rate: 0.08", 5, "key on line 3"),
        (TARIFF, "rate: 0.10", "rate: 10", 3, "0.10 or 10%"),
        (TARIFF, "basic: 1200.00", "basic: 1,200.00", 24, "the comma after `1`"),
        (TARIFF, "0.01 floor", "0.01 切り捨て", 21, "two things"),
        (TARIFF, "0.01 floor", "0.01 flor", 21, "mean `floor`?"),
        (TARIFF, "- base_price", "- base_prize", 17, "mean `base_price`?"),
        (TARIFF, "formula: lng\n", "formula: variation\n", 14, "not worked out yet"),
        (TARIFF, "/ 100", "/ (lng - lng)", 20, "divides by zero"),
        (TARIFF, "  adjustment:", "  result:", 12, "No step is called `adjustment`"),
        (TARIFF, "  - {name: B,", "  - {up_to: 9, base_rate: 1}\n  - {", 24, "out of order"),
        (TARIFF, "name: B,", "name: B, up_to: 80,", 24, "must cover any usage"),
        (TARIFF, "usage: 30", "usage: 30\nlayout: circuler", 27, "mean `circular`?"),
        (TARIFF, "usage: 30", "usage: 30\nextends: general", 27, "general -> general"),
        (TARIFF, "usage: 30", "usage: 30\nextends: ../../x", 27, "There is no tariff"),
        (TARIFF, "usage: 30", "usage: 30\nlayout: ../../x", 27, "There is no layout"),
        (TARIFF, "base_rate: 180.00}", "base_rate: 180.00", 24, "not valid YAML"),
        ("company.yaml", "ガス", "ガス\nlogo: ../logo.png", 2, "outside the company's folder"),
        ("company.yaml", "ガス", "ガス\nfonts: {bold: 'C:\\x.ttf'}", 2, "outside"),
        ("company.yaml", "ガス", "ガス\naccent: #0b5394", 2, "is blank"),
    ],
)
def test_a_mistake_is_located_and_explained(company, name, old, new, line, words):
    company.edit(name, old, new)
    assert re.search(rf"(?m)^{name}:{line}: .*{re.escape(words)}", company.errors())


def test_all_problems_come_together_and_nothing_is_written(company):
    company.add("company.yaml", "calender: era")
    company.edit("months/2022-05.yaml", "90000", "九万")
    company.edit(MONTH, "2022-01..2022-03", "2022-02..2022-04")
    places = re.findall(r"(?m)^\S+:\d+", company.errors("build"))
    assert places == ["company.yaml:2", "months/2022-05.yaml:3", "months/2022-06.yaml:3"]
    assert not company.out.exists()


def test_a_link_cannot_lead_out_of_the_folder(company, tmp_path):
    (tmp_path / "secret.svg").write_text("<svg/>")
    (company.path / "logo.svg").symlink_to(tmp_path / "secret.svg")
    company.add("company.yaml", "logo: logo.svg")
    assert "outside the company's folder" in company.errors()


LAUGHS = "a0: &a0 [x, x]\n" + "".join(
    f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 12)
)
SQUARES = "".join(f"  s{n + 1}: {{formula: s{n} * s{n}}}\n" for n in range(40))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("name:", "#" * 1_000_000 + "\nname:", "over 1,000,000 bytes"),
        ("usage: 30", "usage: " + "[" * 100 + "]" * 100, "nests deeper"),
        ("tax:\n", LAUGHS + "tax:\n", "over 50,000 values"),
        ("formula: lng", "formula: lng" + " + 1" * 200, "over 500 characters"),
        ("80000", "9" * 5000, "over 20 digits"),
        ("steps:\n", "steps:\n  s0: {formula: lng}\n" + SQUARES, "over 100 digits"),
    ],
    ids=["size", "nesting", "aliases", "formula", "number", "growth"],
)
def test_past_a_limit_comes_a_refusal(company, old, new, words):
    company.write(TARIFF, support.TARIFF.replace(old, new, 1))
    assert words in company.errors()


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    at=st.integers(0, len(support.TARIFF)),
    cut=st.integers(0, 12),
    slip=st.sampled_from(["", "null", "[]", "{}", "0", *"-:,#&*!?|'\"{[\n　\t"]),
)
def test_any_slip_in_a_file_passes_or_is_located(company, at, cut, slip):
    company.write(TARIFF, (support.TARIFF[:at] + slip + support.TARIFF[at + cut :]).encode())
    result = company.run("check")
    assert result.code == 0 or re.search(r"\.yaml:\d+: ", result.err)
