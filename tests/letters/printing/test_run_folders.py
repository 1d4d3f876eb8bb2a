"""A run replaces only what a run wrote, and clears up after one that was killed."""

import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.letters.post import Printed, listed, printed, row
from tests.support import Folder, files_under, run

RUN_FILES = {"letters-0001.pdf", "manifest.csv", "postal-counts.csv"}
LOOK_ALIKES = ["20250131-見積書.pdf", "0000009-A.pdf", "letters-0002.pdf", "warnings.csv"]


def put(folder, *names):
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        (folder / name).write_bytes(b"mine")
    return dict.fromkeys(names, b"mine")


def test_files_named_like_a_runs_stay_in_its_folder_and_in_its_proofs(company):
    options = listed(company, row(1), row(2))
    folder = printed(company, *options, "--per-customer").folder
    proof = printed(company, *options, "--proof", folder="2022-06-proof").folder
    mine = put(folder, *LOOK_ALIKES)
    put(proof, *LOOK_ALIKES)
    printed(company, *options)
    assert {k: v for k, v in files_under(folder).items() if k not in RUN_FILES} == mine
    assert files_under(proof) == mine


def test_letters_that_the_user_kept_under_another_name_stay(company):
    folder = printed(company, *listed(company, row(1))).folder
    (folder / "letters-0001.pdf").rename(folder / "letters-0101.pdf")
    printed(company, *listed(company, row(2)))
    assert set(files_under(folder)) == RUN_FILES | {"letters-0101.pdf"}


@pytest.mark.parametrize("name", [*sorted(RUN_FILES), "letters-0002.pdf", "left-out.csv"])
def test_a_users_file_with_a_name_that_the_run_needs_stops_it(company, name):
    folder = printed(company, *listed(company, row(1))).folder
    put(folder, name)
    before = files_under(company.out)
    options = (*listed(company, row(1), row(2), row(3, name="")), "--per-file=1", "--skip-bad-rows")
    assert f"{name}:1: gas-notices did not write" in company.errors("letters", *options)
    assert files_under(company.out) == before
    (folder / name).rename(folder / f"my-{name}")
    assert len(printed(company, *options).table()) == 2


@pytest.mark.parametrize("manifest", ["lost", "saved by Excel"])
def test_the_last_run_is_replaced_whatever_became_of_its_manifest(company, manifest):
    folder = printed(company, *listed(company, row("あ1"), row(2)), "--per-customer").folder
    path = folder / "manifest.csv"
    if manifest == "lost":
        path.unlink()
    else:
        path.write_text(path.read_text("utf-8-sig"), "cp932")
    put(folder, "0000009-A.pdf")
    printed(company, *listed(company, row(3)))
    assert set(files_under(folder)) == RUN_FILES | {"0000009-A.pdf"}


def test_a_test_sheet_replaces_only_a_test_sheet(company):
    sheet = company.out / "letters/gas/test-sheet.pdf"
    company.ok("letters", "--test-sheet")
    first = sheet.read_bytes()
    company.add("company.yaml", "envelope: {window: {left: 22}}")
    company.ok("letters", "--test-sheet")
    assert sheet.read_bytes() != first
    sheet.write_bytes(b"mine")
    assert "did not write this file" in company.errors("letters", "--test-sheet")
    assert sheet.read_bytes() == b"mine"


PAUSING = """
import sys
from pathlib import Path
from notices.cli import main

def pausing(real):
    def step(path, *arguments, **options):
        if path.match(sys.argv[1]):
            print("paused", flush=True)
            sys.stdin.read()
        return real(path, *arguments, **options)
    return step

Path.rename, Path.unlink = pausing(Path.rename), pausing(Path.unlink)
sys.exit(main(sys.argv[2:]))
"""


@contextmanager
def paused_run(company, pattern, *rows):
    """A run that is about to rename or remove such a path, and goes on when its input ends."""
    options = (*listed(company, *rows), "--out", company.out)
    command = [sys.executable, "-c", PAUSING, pattern, "letters", company.path, *options]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert b"paused\n" in process.stdout
        yield process


def run_another_company(company):
    other = Folder.small(company.path.with_name("other"))
    options = (*listed(other, row(9)), "--month=2022-05", "--out", company.out)
    assert run("letters", other.path, *options).code == 0


@pytest.mark.parametrize(
    ("pattern", "customer"),
    [
        ("2022-06", "1"),
        (".2022-06.incomplete", "1"),
        (".2022-06.replaced/memo.txt", "2"),
        (".2022-06.replaced/manifest.csv", "2"),
    ],
)
def test_any_later_run_leaves_one_whole_run_of_a_killed_one(company, pattern, customer):
    folder = printed(company, *listed(company, row(1))).folder
    put(folder, "memo.txt")
    with paused_run(company, pattern, row(2)) as process:
        process.kill()
    assert list(folder.parent.glob(".2022-06.*"))
    run_another_company(company)
    left = {path for path in files_under(folder.parent) if path != ".lock"}
    assert left == {f"2022-06/{name}" for name in (*RUN_FILES, "memo.txt")}
    assert [line["customer"] for line in Printed(folder).table()] == [customer]


def test_a_run_that_is_still_going_is_left_alone(company):
    with paused_run(company, ".2022-06.incomplete", row(2)) as process:
        run_another_company(company)
        process.communicate()
    assert process.returncode == 0
    assert "見本太郎" in Printed(company.out / "letters/gas/2022-06").texts()[0]


def test_a_run_that_fails_clears_up_too_and_loses_neither_of_two_memos(company):
    folder = printed(company, *listed(company, row(1))).folder
    put(folder, "memo.txt")
    shutil.copytree(folder, folder.with_name(".2022-06.replaced"))
    company.errors("letters", *listed(company, row(1, name="")), "--month=2022-05")
    assert set(files_under(folder)) == RUN_FILES | {"memo.txt", "memo (2).txt"}
    assert not list(folder.parent.glob(".2022-06.*"))
