"""A build makes only what changed, and ends with the bytes of a clean one."""

import shutil

import pytest

from notices.results import statements
from tests.fonts import font_with
from tests.site.outputs import dead_links, published

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"


EDITS = {
    "a price": lambda c: c.edit(MONTH, "91000", "92000"),
    "last month's price": lambda c: c.edit("months/2022-05.yaml", "90000", "89000"),
    "only the decimals": lambda c: c.edit(TARIFF, "800.00", "800"),
    "a given figure": lambda c: c.add(MONTH, "given: {general: {adjustment: 9.60}}"),
    "last month's subsidy": lambda c: c.add(
        "months/2022-05.yaml", "subsidies: [{name: 支援, per_m3: 15}]"
    ),
    "aid": lambda c: c.add(MONTH, "aid: [{name: 支援, per_contract: 500}]"),
    "a note": lambda c: c.add(MONTH, "notes: 点検にご協力ください。"),
    "the date": lambda c: c.add(MONTH, "issued: 2022-04-27"),
    "a label": lambda c: c.edit(TARIFF, "LNG平均価格", "LNG価格"),
    "the company": lambda c: c.add("company.yaml", "calendar: era\nsite_url: https://a.example"),
    "the kind of PDF": lambda c: c.add("company.yaml", "pdf: archive"),
    "a template": lambda c: c.write("templates/components/contact.html", "<p>連絡先</p>"),
    "a style": lambda c: c.write("templates/styles/company.css", "h1 { color: red }"),
    "a font": lambda c: c.write("own.ttf", font_with("料金")),
    "a new month": lambda c: c.month("2022-07", 92000),
    "an earlier month": lambda c: c.month("2022-04", 92000),
    "a new tariff": lambda c: c.write("tariffs/plan.yaml", "extends: general"),
    "a tariff closed": lambda c: c.add(TARIFF, "until: 2022-06"),
    "a sentence": lambda c: c.write("wording.yaml", "site_introduction: ようこそ。"),
    "a month removed": lambda c: c.remove(MONTH),
    "a month withheld": lambda c: c.add("months/2022-05.yaml", "publish: false"),
    "a tariff renamed": lambda c: (c.path / TARIFF).rename(c.path / "tariffs/other.yaml"),
    "approval required": lambda c: c.add("company.yaml", "approval: required"),
    "an output deleted": lambda c: (c.site / "general/2022-05.pdf").unlink(),
    "an output altered": lambda c: (c.site / "general/index.html").write_text("x"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_incremental_build_has_the_bytes_of_a_clean_one(company, printed, edit):
    company.write("own.ttf", font_with("ガス"))
    company.add("company.yaml", "fonts: {regular: own.ttf}")
    company.ok("build")
    EDITS[edit](company)
    assert "written: 0; removed: 0" not in company.ok("build").out
    incremental = published(company.out)
    shutil.rmtree(company.out)
    company.ok("build")
    assert incremental == published(company.out)
    assert dead_links(company.out) == []


def test_only_what_changed_is_made_again(company, printed):
    company.ok("build")
    printed.clear()
    company.add(TARIFF, "# 説明だけの変更")
    assert "written: 0; removed: 0" in company.ok("build").out
    company.month("2022-07", 92000)
    company.ok("build")
    assert printed
    assert all("2022年7月検針分" in html for html in printed)


def test_an_archive_is_the_same_when_no_statement_is_remembered(company, printed, monkeypatch):
    company.write("tariffs/plan.yaml", "extends: general")
    company.ok("build")
    remembered = published(company.out)
    shutil.rmtree(company.out)
    for name in ("statement_for", "checked_rates"):
        monkeypatch.setattr(statements, name, getattr(statements, name).__wrapped__)
    monkeypatch.setattr("notices.results.entries.statement_for", statements.statement_for)
    company.ok("build")
    assert published(company.out) == remembered
