"""Starting the desk: it prints its address, and a second one leads to the first."""

import mimetypes
import os
import signal
import sys
from io import StringIO
from pathlib import Path
from types import SimpleNamespace

from notices.desk.server import open_desk
from tests.desk.browsing import running_desk
from tests.support import files_under, run


def test_a_second_desk_prints_and_opens_the_first_ones_address_and_ends(company, monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    monkeypatch.chdir(company.path)
    with running_desk(company.path, company.out) as first:
        second = run("desk", ".", "--out", "../out")
        with running_desk(company.path, company.out.with_name("other")) as other:
            assert other.startswith("http://")
            assert other != first
    assert (second.code, second.out.splitlines()[0], opened) == (0, first, [first])


def test_the_key_is_for_its_user_alone_and_a_killed_desk_is_not_believed(company):
    notes = Path(os.environ["XDG_STATE_HOME"], "gas-notices/desks")
    with running_desk(company.path, company.out, signal.SIGKILL) as first:
        key = first.partition("key=")[2].encode()
        assert not any(key in data for data in files_under(company.path.parent).values())
        assert notes.stat().st_mode & 0o077 == 0
    assert any(key in data for data in files_under(notes).values())
    with running_desk(company.path, company.out) as second:
        assert second.startswith("http://")
        assert second != first


def test_the_address_is_printed_before_the_pdf_libraries_silence_stdout(company, monkeypatch):
    def start_silencing(**_thread):
        return SimpleNamespace(start=lambda: setattr(sys, "stdout", StringIO()))

    monkeypatch.setattr("notices.desk.server.Thread", start_silencing)
    monkeypatch.setattr("notices.site.local_server.LocalServer.run", lambda _server: None)
    monkeypatch.setattr("signal.signal", lambda *_handler: None)
    assert company.ok("desk", "--out", company.out, "--no-browser").out.startswith(
        "http://127.0.0.1:"
    )


def test_a_script_is_served_as_one_whatever_the_registry_says(company):
    mimetypes.add_type("text/plain", ".js")
    with open_desk(company.path, company.out, 0):
        assert mimetypes.guess_type("desk.js")[0] == "text/javascript"


def test_each_page_names_the_folder_so_that_a_backup_is_not_taken_for_it(company, at_desk):
    footer = at_desk(company).open().tree.find(".//footer")
    assert footer.text == f"データの場所：{company.path}"
