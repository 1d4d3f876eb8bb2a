"""The parts of `make windows` that need neither the network nor Wine."""

import pytest

from windows.archive import build_zip
from windows.components import BuildError, Component, write_licences
from windows.wheels import for_windows

LOCK = """\
both==1 \\
    --hash=sha256:aa \\
    --hash=sha256:bb
linux==2 ; sys_platform == 'linux' \\
    --hash=sha256:cc
windows==3 ; sys_platform == 'win32' and python_full_version < '3.12' \\
    --hash=sha256:dd
"""


def test_packages_are_picked_by_windows_markers_and_keep_their_hashes():
    assert for_windows(LOCK) == [
        "both==1 --hash=sha256:aa --hash=sha256:bb",
        "windows==3 --hash=sha256:dd",
    ]


def test_without_pango_there_is_no_zip_and_the_message_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BuildError, match="micromamba is missing"):
        build_zip(tmp_path / "dist")
    (tmp_path / "micromamba").write_text("#!/bin/sh\necho pango does not exist >&2\nexit 1")
    (tmp_path / "micromamba").chmod(0o755)
    with pytest.raises(BuildError, match=r"(?s)pango does not exist.*make windows PANGO=FOLDER"):
        build_zip(tmp_path / "dist")
    with pytest.raises(BuildError, match="lacks these of Pango's DLLs: gobject"):
        build_zip(tmp_path / "dist", tmp_path)
    assert not (tmp_path / "dist").exists()


def test_nothing_goes_in_without_a_licence(tmp_path):
    with pytest.raises(BuildError, match="unknown states no licence"):
        write_licences([Component("unknown", "1", "", "", [])], tmp_path)
