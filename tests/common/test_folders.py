import pytest

from notices.common.folders import new_folder, refuse_unwritable


def test_a_new_folder_has_the_rights_of_any_other(tmp_path):
    (tmp_path / "plain").mkdir()
    assert new_folder(tmp_path).stat().st_mode == (tmp_path / "plain").stat().st_mode


def test_the_test_for_writing_leaves_nothing_and_names_the_folder(tmp_path):
    refuse_unwritable(tmp_path)
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(FileNotFoundError) as raised:
        refuse_unwritable(tmp_path / "gone")
    assert raised.value.filename == str(tmp_path / "gone")
