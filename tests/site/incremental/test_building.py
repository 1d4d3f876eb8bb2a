"""Builds are incremental, atomic, and touch nothing but their own files."""

import errno
import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

import pytest

from notices.pdf.printer import Printer
from notices.results import statements
from notices.site.incremental.manifest import digest
from tests.fonts import font_with
from tests.support import Folder, cramp_scratch, files_under, run

TARIFF, MONTH = "tariffs/general.yaml", "months/2022-06.yaml"


@pytest.fixture
def printed(monkeypatch):
    """Stands in for the slow layout with bytes that depend on all that it would depend on."""
    pages = []

    def pdf(printer, html, recurs):
        pages.append(html)
        fonts = [path.read_bytes() for path in printer.branding.regular_fonts]
        return digest(
            repr((html, recurs, printer.stylesheet, printer.branding.archive, fonts))
        ).encode()

    monkeypatch.setattr(Printer, "pdf", pdf)
    return pages


def dead_links(site):
    return [
        (page, link)
        for page in site.rglob("*.html")
        for link in re.findall(r'href="(?!data:|https:|#)([^"]*)"', page.read_text("utf-8"))
        if not (page.parent / unquote(link)).is_file()
    ]


def published(out):
    return {path: data for path, data in files_under(out).items() if not path.startswith(".")}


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


def test_a_new_version_of_the_product_rebuilds(company, printed, monkeypatch):
    company.ok("build")
    count = len(printed)
    monkeypatch.setattr("notices.site.build.product_digest", lambda: "newer")
    company.ok("build")
    assert len(printed) == 2 * count


@pytest.mark.parametrize("narrowing", [("--month", "2022-05"), ("--tariff", "plan")])
def test_narrowing_drops_nothing_from_the_archive(company, printed, narrowing):
    company.write("tariffs/plan.yaml", "extends: general")
    company.ok("build")
    before = published(company.out)
    company.ok("build", *narrowing)
    assert published(company.out) == before


def test_another_companys_folder_built_into_the_same_site_stays(company, printed, tmp_path):
    company.ok("build")
    Folder.small(tmp_path / "other").ok("build")
    index = (company.out / "site/index.html").read_text("utf-8")
    assert re.findall(r'<li><a href="(\w+)/', index) == ["gas", "other"]


def test_drafts_and_withheld_months_stay_out_of_the_site(company, printed):
    company.add("company.yaml", "approval: required")
    company.month("2022-04", 87650, "publish: false")
    company.ok("approve", "--month", "2022-05")
    company.ok("build")
    site = files_under(company.out / "site")
    assert not [path for path in site if re.search(r"2022-0[46]|(^|/)\.", path)]
    assert not [path for path, data in site.items() if b"209.68" in data]
    assert (company.out / "drafts/gas/general/2022-06.pdf").is_file()
    assert site["gas/general/latest.pdf"] == site["gas/general/2022-05.pdf"]


def test_files_that_are_not_ours_are_never_touched(company, printed):
    company.ok("build")
    for name in ("general/bills/memo.txt", "general/2022-07.pdf"):
        (company.site / name).write_text("mine")
    company.month("2022-07", 92000)
    assert "did not write this file" in company.errors("build")
    (company.path / TARIFF).rename(company.path / "tariffs/other.yaml")
    company.ok("build")
    assert set(files_under(company.site / "general")) == {"bills/memo.txt", "2022-07.pdf"}


@pytest.mark.parametrize("rolled_back", [False, True])
def test_an_output_folder_with_a_manifest_in_one_object_goes_on(company, printed, rolled_back):
    page = company.site / "general/2022-06.html"
    stale = company.site / "gone/index.html"
    files = {}
    for path in (page, stale):
        path.parent.mkdir(parents=True)
        path.write_bytes(b"old")
        files[path.relative_to(company.out).as_posix()] = [digest(b"old"), 3, 0, ""]
    companies = {
        "gas": ["みほんガス", str(company.path)],
        "other": ["ほかのガス", "elsewhere/other"],
    }
    stored = {"format": 1, "files": files, "jobs": {}, "companies": companies, "arriving": {}}
    (company.out / ".notices").mkdir()
    (company.out / ".notices/manifest.json").write_text(json.dumps(stored))
    if rolled_back:
        (company.out / ".notices/manifest.jsonl").write_bytes(b"")

    assert "removed: 1" in company.ok("build").out
    assert "209.68" in page.read_text("utf-8")
    assert "ほかのガス" in (company.out / "site/index.html").read_text("utf-8")
    assert not (company.out / ".notices/manifest.json").exists()
    assert "written: 0; removed: 0" in company.ok("build").out


@pytest.mark.parametrize("damage", [b"", b"\xff", b'["files", "site/a"', b'["jobs", "a", 1]\n'])
def test_a_damaged_manifest_is_made_again(company, printed, damage):
    company.ok("build")
    before = published(company.out)
    (company.out / ".notices/manifest.jsonl").write_bytes(damage)
    company.ok("build")
    assert published(company.out) == before
    assert "written: 0; removed: 0" in company.ok("build").out


def test_a_full_temporary_folder_is_reported_and_leaves_the_site(company, printed, monkeypatch):
    company.ok("build")
    before = files_under(company.out)
    company.month("2022-07", 92000)
    cramp_scratch(monkeypatch, pages=8)
    assert "The temporary folder (cramped): database or disk is full" in company.errors("build")
    assert files_under(company.out) == before


def test_a_full_disk_leaves_the_site_as_it_was(company, printed, monkeypatch):
    company.ok("build")
    before = files_under(company.out)
    company.month("2022-07", 92000)

    def full(_descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    assert "Check the free space" in company.errors("build")
    assert files_under(company.out) == before


class Killed(BaseException):
    pass


@pytest.mark.parametrize("shared", [False, True], ids=["alone", "another company builds between"])
def test_the_site_is_whole_after_a_kill_at_any_step_and_the_next_run_recovers(
    company, printed, monkeypatch, tmp_path, shared
):
    other = Folder.small(tmp_path / "elsewhere" / "other")

    def build_other():
        assert not shared or run("build", other.path, "--out", company.out).code == 0

    build_other()
    company.ok("build")
    earlier = shutil.copytree(company.out, tmp_path / "earlier")
    company.month("2022-07", 92000)
    company.remove("months/2022-05.yaml")
    company.ok("build")
    wanted = published(company.out)

    def dying(real):
        def step(*arguments, **options):
            if not fuse:
                raise Killed
            fuse.pop()
            return real(*arguments, **options)

        return step

    for steps in range(200):
        shutil.rmtree(company.out)
        shutil.copytree(earlier, company.out)
        fuse = [None] * steps
        with monkeypatch.context() as patch, suppress(Killed):
            patch.setattr(Path, "replace", dying(Path.replace))
            patch.setattr(Path, "unlink", dying(Path.unlink))
            company.run("build")
        assert dead_links(company.out / "site") == []
        build_other()
        assert dead_links(company.out / "site") == []
        company.ok("build")
        assert published(company.out) == wanted
        if fuse:
            break
    assert 20 < steps < 199


def test_two_builds_at_once_do_not_mix(company, tmp_path):
    other = Folder.small(tmp_path / "other")
    options = ["--month=2022-06", "--workers=1", "--out", company.out]
    builds = [
        subprocess.Popen([sys.executable, "-m", "notices", "build", each.path, *options])
        for each in (company, other)
    ]
    assert [each.wait() for each in builds] == [0, 0]
    assert "other/index.html" in (company.out / "site/index.html").read_text("utf-8")
    assert "written: 0; removed: 0" in run("build", company.path, *options).out


def test_the_samples_have_no_dead_link(samples):
    assert dead_links(samples) == []
