"""What a double click runs: the desk, on the folder last dropped, or else on one in Documents."""

import sys
from pathlib import Path

from platformdirs import user_documents_path

from notices.cli import console, main
from notices.common.folders import private_folder, refuse_unwritable
from notices.common.problems import InputError, RequestError
from notices.inputs.folders import company_folders, files_in

_PROGRAM = Path(__file__).resolve().parent.parent
_INTERRUPTED = 130


def launch(arguments: list[str]) -> int:
    """Open the desk, and return its exit code. Options after the folder go to `notices desk`."""
    console.prepare()
    is_dropped = bool(arguments) and not arguments[0].startswith("--")
    try:
        folder = _checked(Path(arguments[0]).absolute()) if is_dropped else _usual_folder()
        out = _output_of(folder)
    except RequestError as error:
        console.say(str(error))
        return 1
    except OSError as error:
        console.say(f"{error.filename} を使えません（{error.strerror}）。")
        return 1
    if is_dropped:
        _last_dropped().write_text(str(folder), "utf-8")
    console.say(f"会社のフォルダー：{folder}\n作成したファイル：{out}")
    options = arguments[1:] if is_dropped else arguments
    code = main(["desk", str(folder), "--out", str(out), "--lang", "ja", *options])
    return 0 if code == _INTERRUPTED else code


def _last_dropped() -> Path:
    return private_folder("launcher") / "last-dropped.txt"


def _usual_folder() -> Path:
    if not _last_dropped().exists():
        folder = user_documents_path() / "ガス料金のお知らせ" / "gas"
        folder.mkdir(parents=True, exist_ok=True)
        return folder
    folder = Path(_last_dropped().read_text("utf-8"))
    if not folder.is_dir():
        raise RequestError(
            f"前回のフォルダー {folder} が見つかりません。"
            "共有フォルダーなら、接続を確かめてください。"
            "移したときは、そのフォルダーを起動用のファイルに重ねてください。"
        )
    return _checked(folder)


def _checked(folder: Path) -> Path:
    """cmd.exe cuts a dropped path at `&`, so a folder that is not a company's is refused."""
    if not folder.is_dir():
        fault = "フォルダーではありません。会社のフォルダーを重ねてください。"
    elif not folder.name:
        fault = "ドライブや共有の最上位です。中に gas というフォルダーを作って、重ねてください。"
    elif folder.resolve().is_relative_to(_PROGRAM):
        fault = f"更新のときに失われる場所です。{_PROGRAM} の外に移してください。"
    elif files_in(folder) and not _has_company(folder):
        fault = (
            "会社のフォルダーではありません。company.yaml のあるフォルダーか、空のフォルダーを"
            "重ねてください。途中のフォルダーの名前に、半角の & と ^ は使えません。"
        )
    else:
        return folder
    raise RequestError(f"{folder} は、{fault}")


def _has_company(folder: Path) -> bool:
    try:
        return bool(company_folders(folder))
    except InputError:
        return False


def _output_of(folder: Path) -> Path:
    """It is beside a company's folder, and so inside the folder that holds the companies."""
    out = folder / "output" if (folder / "output").is_dir() else folder.parent / "output"
    refuse_unwritable(out if out.is_dir() else out.parent)
    return out


if __name__ == "__main__":
    sys.exit(launch(sys.argv[1:]))
