"""What a double click runs: the desk, on the company in Documents or on a dropped folder."""

import sys
from pathlib import Path

from platformdirs import user_documents_path

from notices.cli import console, main

_PROGRAM = Path(__file__).resolve().parent.parent
_INTERRUPTED = 130


def launch(arguments: list[str]) -> int:
    """Open the desk, and return its exit code. Options after the folder go to `notices desk`."""
    console.prepare()
    if arguments and not arguments[0].startswith("--"):
        folder, options = Path(arguments[0]).absolute(), arguments[1:]
        if not folder.is_dir():
            console.say(f"{folder} はフォルダーではありません。会社のフォルダーを重ねてください。")
            return 1
    else:
        folder, options = user_documents_path() / "ガス料金のお知らせ" / "gas", arguments
    if folder.resolve().is_relative_to(_PROGRAM):
        console.say(f"{folder} は、更新のときに失われる場所です。{_PROGRAM} の外に移してください。")
        return 1
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        console.say(f"フォルダー {folder} を作れません（{error.strerror}）。")
        return 1
    out = _output_of(folder)
    console.say(f"会社のフォルダー：{folder}\n作成したファイル：{out}")
    code = main(["desk", str(folder), "--out", str(out), "--lang", "ja", *options])
    return 0 if code == _INTERRUPTED else code


def _output_of(folder: Path) -> Path:
    """It is beside a company's folder, and so inside the folder that holds the companies."""
    return folder / "output" if (folder / "output").is_dir() else folder.parent / "output"


if __name__ == "__main__":
    sys.exit(launch(sys.argv[1:]))
