"""Which folder the Windows launcher opens. None of this needs Windows."""

from io import StringIO
from pathlib import Path

import pytest

from windows.launch import launch


@pytest.fixture
def opened(monkeypatch, tmp_path):
    """The folders that the desk was opened on."""
    folders = []
    monkeypatch.setattr("windows.launch.user_documents_path", lambda: tmp_path / "Documents")
    monkeypatch.setattr("windows.launch.main", lambda words: folders.append(words[1]) or 0)
    return folders


@pytest.fixture
def drop(monkeypatch):
    """Drops a folder on the launcher, and types an answer."""
    monkeypatch.setattr("notices.cli.console.at_terminal", lambda: True)

    def drop(folder, answer):
        monkeypatch.setattr("sys.stdin", StringIO(answer + "\n"))
        assert launch([str(folder)]) == 0

    return drop


@pytest.mark.parametrize(("answer", "stays"), [("", False), ("1", True), ("１", True)])
def test_a_dropped_folder_becomes_the_usual_one_only_if_the_clerk_says_so(
    opened, drop, company, tmp_path, answer, stays
):
    documents = tmp_path / "Documents/ガス料金のお知らせ/gas"
    launch([])
    drop(company.path, answer)
    launch([])
    assert list(map(Path, opened)) == [
        documents,
        company.path,
        company.path if stays else documents,
    ]


def test_a_share_that_is_out_of_reach_leads_to_no_second_company_but_shows_the_way_back(
    opened, drop, company, tmp_path, capsys
):
    drop(company.path, "1")
    company.path.rename(company.path.with_name("away"))
    assert (launch([]), len(opened), company.path.exists()) == (1, 1, False)
    said, documents = capsys.readouterr().err, tmp_path / "Documents/ガス料金のお知らせ/gas"
    assert ("接続を確かめてください" in said, f"{documents} を重ねて" in said) == (True, True)
    drop(documents, "1")
    assert (launch([]), opened[-1]) == (0, str(documents))


def test_the_output_is_the_same_for_a_company_and_the_folder_around_it(monkeypatch, company):
    outputs = []
    monkeypatch.setattr("windows.launch.user_documents_path", lambda: company.out)
    monkeypatch.setattr("windows.launch.main", lambda words: outputs.append(words[3]) or 0)
    launch([str(company.path.parent)])
    launch([str(company.path)])
    assert outputs == [str(company.path.with_name("output"))] * 2


def test_a_folder_that_looks_empty_in_explorer_is_taken(opened, tmp_path):
    (tmp_path / "gas").mkdir()
    (tmp_path / "gas/desktop.ini").touch()
    assert (launch([str(tmp_path / "gas")]), opened) == (0, [str(tmp_path / "gas")])


def test_a_wrong_folder_is_refused_and_not_remembered(opened, tmp_path, capsys):
    (tmp_path / "総務").mkdir()  # What is left of 総務&経理/gas.
    (tmp_path / "総務/名簿.xlsx").touch()
    assert (launch([str(tmp_path / "総務")]), launch([tmp_path.anchor])) == (1, 1)
    said = capsys.readouterr().err
    assert ("会社のフォルダーではありません" in said, "最上位" in said) == (True, True)
    launch([])
    assert opened == [str(tmp_path / "Documents/ガス料金のお知らせ/gas")]
