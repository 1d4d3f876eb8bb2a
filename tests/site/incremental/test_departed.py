"""A company's pages neither stay nor go in silence when its folder is renamed."""

import shutil

import pytest

from tests.site.outputs import dead_links, published
from tests.support import Folder, run


@pytest.fixture
def renamed(company, printed):
    company.add("company.yaml", "approval: required")
    company.ok("approve", "--month=2022-05")
    company.ok("build")
    return Folder(company.path.rename(company.path.with_name("new")))


def test_the_old_pages_stay_with_a_reminder_until_the_user_deletes_them(company, renamed):
    for _build in range(2):
        assert f"delete {company.site} and build again" in renamed.ok("build", "--strict").err
        assert (company.site / "general/2022-05.pdf").is_file()
    shutil.rmtree(company.site)
    assert renamed.ok("build").err == ""
    assert dead_links(company.out / "site") == []
    assert not [path for path in published(company.out) if "/gas/" in path]


def test_the_old_name_can_be_taken_back(company, renamed):
    renamed.ok("build")
    renamed.path.rename(company.path)
    assert f"delete {renamed.site} and" in company.ok("build").err
    shutil.rmtree(renamed.site)
    assert company.ok("build").err == ""
    assert dead_links(company.out / "site") == []


def test_a_build_of_all_companies_says_which_it_took_off(company, renamed):
    result = run("build", company.path.parent, "--out", company.out, "--workers=1")
    assert "gas/index.html:1: reminder: 試験ガス was taken off the site" in result.err
    assert not company.site.exists()


def test_a_moved_folder_and_another_companys_get_no_reminder(company, printed, tmp_path):
    company.ok("build")
    assert Folder.small(tmp_path / "other").ok("build").err == ""
    moved = shutil.move(company.path, tmp_path / "elsewhere/gas")
    result = run("build", moved, "--out", company.out, "--workers=1")
    assert (result.code, result.err) == (0, "")
