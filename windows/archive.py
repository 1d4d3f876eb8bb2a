"""Put the folder together, and zip it."""

import shutil
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

from windows.components import ROOT, write_licences
from windows.guide import guide
from windows.runtime import add_runtime
from windows.wheels import add_packages, add_product

LAUNCHER = "ガス料金のお知らせ.cmd"
GUIDE = "はじめにお読みください.html"
_HERE = Path(__file__).parent


def build_zip(out: Path, pango: Path | None = None) -> Path:
    """Build the zip in the folder `out`, and return its path. Raises `BuildError`."""
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    name = f"gas-notices-{version}"
    with TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        _fill(scratch / name, scratch, pango)
        made = shutil.make_archive(str(scratch / f"{name}-windows"), "zip", scratch, name)
        out.mkdir(parents=True, exist_ok=True)
        return Path(shutil.move(made, out / Path(made).name))


def _fill(folder: Path, scratch: Path, pango: Path | None) -> None:
    python = folder / "python"
    components = add_runtime(python, scratch, pango)
    components += add_packages(python / "Lib/site-packages", scratch)
    add_product(python / "Lib/site-packages", scratch)
    write_licences(components, folder / "licences")
    shutil.copyfile(_HERE / "launch.py", python / "launch.py")
    for source, target in (("desk.cmd", LAUNCHER), ("notices.cmd", "notices.cmd")):
        # cmd.exe reads a script in the console's code page, and needs CR LF.
        script = (_HERE / "files" / source).read_text("utf-8")
        (folder / target).write_text(script, "cp932", newline="\r\n")
    (folder / GUIDE).write_text(guide(), "utf-8")
