"""`calc --out` replaces its file whole or not at all."""

import os
import subprocess
import sys

import pytest

from tests.support import files_under

pytestmark = pytest.mark.skipif(os.name == "nt", reason="They need links, modes and /dev.")


def calc(company, out, **options):
    command = [sys.executable, "-B", "-m", "notices", "calc", company.path, "--out", out]
    return subprocess.run(command, stderr=subprocess.PIPE, **options)


@pytest.mark.parametrize("before", [{}, {"rates.txt": b"last month"}])
def test_a_write_that_fails_halfway_changes_nothing(company, before):
    import resource

    company.out.mkdir()
    for name, data in before.items():
        (company.out / name).write_bytes(data)
    done = calc(
        company,
        company.out / "rates.txt",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert done.returncode == 1
    assert files_under(company.out) == before
    assert b"rates.txt: File too large" in done.stderr


def test_a_link_stays_a_link_and_its_file_keeps_its_permissions(company, tmp_path):
    file, link = tmp_path / "rates.txt", tmp_path / "link.txt"
    link.symlink_to(file.name)
    company.ok("calc", "--out", link)
    file.write_text("last month")
    file.chmod(0o640)
    company.ok("calc", "--out", link)
    assert link.is_symlink()
    assert "209.68" in file.read_text("utf-8")
    assert file.stat().st_mode & 0o777 == 0o640


def test_standard_output_is_written_to_as_a_pipe_and_as_a_file(company, tmp_path):
    piped = calc(company, "/dev/stdout", stdout=subprocess.PIPE).stdout
    assert b"209.68" in piped
    log = tmp_path / "log"
    log.write_bytes(b"earlier\n")
    with log.open("ab") as file:
        calc(company, "/dev/stdout", stdout=file)
    assert log.read_bytes() == b"earlier\n" + piped
