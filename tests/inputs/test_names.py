"""Names that Windows cannot have, or cannot tell apart."""

import errno
from pathlib import Path

import pytest

from notices.common.problems import os_message
from notices.inputs.folders import tariff_name_problems
from tests.support import Folder


@pytest.mark.parametrize("name", ["general", "団地 1", "console", "com10", "a.con", "aux-1"])
def test_an_ordinary_id_has_no_fault(name):
    assert tariff_name_problems(Path(f"{name}.yaml")) == []


@pytest.mark.parametrize("name", ["a?", "a.", "a.pdf", "a\tb", "CON", "nul.a", "com1", "Lpt9 .a"])
def test_an_id_that_some_system_cannot_have_is_reported(name):
    assert tariff_name_problems(Path(f"{name}.yaml"))


def test_a_reserved_name_is_a_reminder_here_and_an_error_on_windows(company, monkeypatch):
    company.write("tariffs/aux.yaml", "extends: general\nname: 補助\n")
    assert "aux.yaml:1: reminder: Windows cannot" in company.ok("check", "--strict").err
    monkeypatch.setattr("notices.inputs.folders.sys", type("sys", (), {"platform": "win32"}))
    assert "aux.yaml:1: Windows cannot" in company.run("check").err


@pytest.mark.parametrize(("name", "said"), [("prn", "named `prn`"), ("Gas", "from `gas`")])
def test_a_companys_folder_that_could_not_go_to_windows_gets_a_reminder(company, name, said):
    other = Folder.small(company.path.with_name(name))
    assert said in other.ok("check", "--strict").err


def test_a_path_too_long_for_windows_is_not_called_missing(monkeypatch):
    long, short = (OSError(errno.ENOENT, "No such file", "a" * length) for length in (260, 20))
    assert "too long" not in os_message(long)
    monkeypatch.setattr("notices.common.problems.sys", type("sys", (), {"platform": "win32"}))
    assert ("too long" in os_message(long), "too long" in os_message(short)) == (True, False)
