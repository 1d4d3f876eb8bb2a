"""Builds are atomic, and touch nothing but their own files."""

import errno
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Event

import pytest

from notices.site.incremental.install import staging
from tests.site.outputs import dead_links, published
from tests.support import Folder, files_under, run

TARIFF = "tariffs/general.yaml"


def test_files_that_are_not_ours_are_never_touched(company, printed):
    company.ok("build")
    for name in ("general/bills/memo.txt", "general/2022-07.pdf"):
        (company.site / name).write_text("mine")
    company.month("2022-07", 92000)
    assert "did not write this file" in company.errors("build")
    (company.path / TARIFF).rename(company.path / "tariffs/other.yaml")
    company.ok("build")
    assert set(files_under(company.site / "general")) == {"bills/memo.txt", "2022-07.pdf"}


def test_a_built_file_that_was_changed_is_neither_lost_nor_left_in_silence(company, printed):
    company.ok("build")
    for month in ("2022-05", "2022-06"):
        (company.site / f"general/{month}.pdf").write_text(f"stamped {month}")
    company.remove("months/2022-05.yaml")
    said = company.ok("build", "--strict").err
    assert "2022-05.pdf:1: reminder: This file is no longer part of the output" in said
    [copy] = company.out.glob(".notices/altered/*/site/gas/general/2022-06.pdf")
    assert f"kept as {copy}" in said
    assert copy.read_text() == "stamped 2022-06"
    assert (company.site / "general/2022-06.pdf").read_text() != "stamped 2022-06"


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
@pytest.mark.release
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

    def killed_when_out_of_steps(real):
        def step(*arguments, **options):
            if not allowed:
                raise Killed
            allowed.pop()
            return real(*arguments, **options)

        return step

    for steps in range(200):
        shutil.rmtree(company.out)
        shutil.copytree(earlier, company.out)
        allowed = [None] * steps
        with monkeypatch.context() as patch, suppress(Killed):
            patch.setattr(Path, "replace", killed_when_out_of_steps(Path.replace))
            patch.setattr(Path, "unlink", killed_when_out_of_steps(Path.unlink))
            company.run("build")
        assert dead_links(company.out / "site") == []
        build_other()
        assert dead_links(company.out / "site") == []
        company.ok("build")
        assert published(company.out) == wanted
        if allowed:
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


def test_a_waiting_build_goes_on_when_the_first_is_interrupted(tmp_path, monkeypatch):
    out, waiting, first_has_ended = tmp_path / "out", Event(), Event()

    def between_tries_of_the_lock(_seconds):
        waiting.set()
        first_has_ended.wait()

    def second():
        with staging(out) as stage:
            return stage.is_dir()

    monkeypatch.setattr("time.sleep", between_tries_of_the_lock)
    with ThreadPoolExecutor() as threads:
        with suppress(KeyboardInterrupt), staging(out):
            result = threads.submit(second)
            waiting.wait(30)
            raise KeyboardInterrupt
        first_has_ended.set()
    assert waiting.is_set()
    assert result.result()
    assert not out.exists()
