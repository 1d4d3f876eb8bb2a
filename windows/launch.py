"""What a double click runs: the desk, on a dropped folder, or else on the usual one."""

import sys
from pathlib import Path

from platformdirs import user_documents_path

from notices.cli import console, main
from notices.common.decoding import fold
from notices.common.folders import private_folder, refuse_unwritable
from notices.common.problems import RequestError
from notices.inputs.folders import companies_in, files_in

_PROGRAM = Path(__file__).resolve().parent.parent
_INTERRUPTED = 130


def launch(arguments: list[str]) -> int:
    """Open the desk, and return its exit code. Options after the folder go to `notices desk`."""
    console.prepare()
    is_dropped = bool(arguments) and not arguments[0].startswith("--")
    try:
        folder = _checked(Path(arguments[0]).absolute()) if is_dropped else _usual_folder()
        out = _output_of(folder)
        if is_dropped and folder != _usual_path() and _is_to_be_usual(folder):
            _choice_file().write_text(str(folder), "utf-8")
    except RequestError as error:
        console.say(str(error))
        return 1
    except OSError as error:
        console.say(f"{error.filename} を使えません（{error.strerror}）。")
        return 1
    console.say(f"会社のフォルダー：{folder}\n作成したファイル：{out}")
    options = arguments[1:] if is_dropped else arguments
    code = main(["desk", str(folder), "--out", str(out), "--lang", "ja", *options])
    return 0 if code == _INTERRUPTED else code


def _choice_file() -> Path:
    return private_folder("launcher") / "usual-folder.txt"


def _in_documents() -> Path:
    folder = user_documents_path() / "ガス料金のお知らせ" / "gas"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _usual_path() -> Path:
    return Path(_choice_file().read_text("utf-8")) if _choice_file().exists() else _in_documents()


def _usual_folder() -> Path:
    folder = _usual_path()
    if not folder.is_dir():
        raise RequestError(
            f"いつものフォルダー {folder} が見つかりません。\n"
            "共有フォルダーなら、接続を確かめてください。\n"
            "移したときは、移した先のフォルダーを、起動用のファイルに重ねてください。\n"
            f"「ドキュメント」に戻すときは、{_in_documents()} を重ねてください。"
        )
    return _checked(folder)


def _is_to_be_usual(folder: Path) -> bool:
    """Ask, since the folder may be a backup that is only to be looked at."""
    if not console.at_terminal():
        return False
    console.say(
        f"いつものフォルダー：{_usual_path()}\n今回のフォルダー　：{folder}\n\n"
        "次からも今回のフォルダーを開くときは、1 を入力して Enter キーを押してください。\n"
        "今回だけのときは、そのまま Enter キーを押してください。"
    )
    return fold(console.ask(">")) == "1"


def _checked(folder: Path) -> Path:
    """cmd.exe cuts a dropped path at `&`, so a folder that is not a company's is refused."""
    if not folder.is_dir():
        fault = "フォルダーではありません。会社のフォルダーを重ねてください。"
    elif not folder.name:
        fault = (
            "ドライブや共有の最上位です。中に gas というフォルダーを作り、"
            "データがあればそこに移してから、重ねてください。"
        )
    elif folder.resolve().is_relative_to(_PROGRAM):
        fault = f"更新のときに失われる場所です。{_PROGRAM} の外に移してください。"
    elif files_in(folder) and not companies_in(folder):
        fault = (
            "会社のフォルダーではありません。company.yaml のあるフォルダーか、空のフォルダーを"
            "重ねてください。場所の名前に半角の & や ^ があると、重ねる方法では開けません。"
        )
    else:
        return folder
    raise RequestError(f"{folder} は、{fault}")


def _output_of(folder: Path) -> Path:
    """It is beside a company's folder, and so inside a folder that holds companies."""
    holds_companies = any(each != folder for each in companies_in(folder))
    out = (folder if holds_companies else folder.parent) / "output"
    out.mkdir(exist_ok=True)  # In C:\, a user may make a folder but not a file.
    refuse_unwritable(out)
    return out


if __name__ == "__main__":
    sys.exit(launch(sys.argv[1:]))
