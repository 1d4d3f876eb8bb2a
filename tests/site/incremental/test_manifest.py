"""The manifest carries an output folder from one build to the next."""

import json
import re

import pytest

from notices.site.incremental.digests import digest
from tests.site.outputs import published
from tests.support import Folder, html_text


def test_another_companys_folder_built_into_the_same_site_stays(company, printed, tmp_path):
    company.ok("build")
    Folder.small(tmp_path / "other").ok("build")
    index = (company.out / "site/index.html").read_text("utf-8")
    assert re.findall(r'<li><a href="(\w+)/', index) == ["gas", "other"]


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
    assert "ほかのガス" in html_text((company.out / "site/index.html").read_text("utf-8"))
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


def test_the_manifest_is_a_row_on_each_line_in_the_order_of_the_keys(company, printed):
    company.ok("build")
    lines = (company.out / ".notices/manifest.jsonl").read_text("ascii").splitlines()
    rows = [json.loads(line) for line in lines]
    assert rows == sorted(rows)
    assert {(table, len(value)) for table, _key, value in rows} == {
        ("companies", 2),
        ("files", 4),
        ("jobs", 3),
    }
