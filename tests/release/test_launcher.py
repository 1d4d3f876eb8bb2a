"""Which folder the Windows launcher opens. None of this needs Windows."""

import pytest

from windows.launch import launch


@pytest.fixture
def opened(monkeypatch, tmp_path):
    """The folders that the desk was opened on."""
    folders = []
    monkeypatch.setattr("windows.launch.user_documents_path", lambda: tmp_path / "Documents")
    monkeypatch.setattr("windows.launch.main", lambda words: folders.append(words[1]) or 0)
    return folders


def test_a_double_click_opens_documents_until_a_folder_is_dropped(opened, company, tmp_path):
    assert [launch(words) for words in ([], [str(company.path)], [])] == [0, 0, 0]
    assert opened == [str(tmp_path / "Documents/ガス料金のお知らせ/gas"), *[str(company.path)] * 2]


def test_a_share_that_is_out_of_reach_leads_to_no_second_company(opened, company, capsys):
    launch([str(company.path)])
    company.path.rename(company.path.with_name("away"))
    assert (launch([]), len(opened), company.path.exists()) == (1, 1, False)
    assert "接続を確かめてください" in capsys.readouterr().err


def test_a_wrong_folder_is_refused_and_not_remembered(opened, tmp_path, capsys):
    (tmp_path / "総務").mkdir()  # What is left of 総務&経理/gas.
    (tmp_path / "総務/名簿.xlsx").touch()
    assert (launch([str(tmp_path / "総務")]), launch([tmp_path.anchor])) == (1, 1)
    said = capsys.readouterr().err
    assert ("会社のフォルダーではありません" in said, "最上位" in said) == (True, True)
    launch([])
    assert opened == [str(tmp_path / "Documents/ガス料金のお知らせ/gas")]
