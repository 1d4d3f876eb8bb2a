"""Python and Pango for Windows. Every DLL goes beside python.exe, where Windows looks first."""

import json
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from windows.components import LICENCE_NAME, PYTHON_VERSION, BuildError, Component, output_of

_PANGO_LIBRARIES = ("gobject-2.0-0", "pango-1.0-0", "pangoft2-1.0-0", "harfbuzz", "fontconfig-1")
_UNUSED_PACKAGES = ("tk", "ucrt")  # Windows 10 has its own C runtime.
_NEEDED_FILE = re.compile(r"python\.exe|(Library/bin/)?[^/]+\.dll|DLLs/.+\.(pyd|dll)|Lib/.+")
_UNUSED_FILE = re.compile(
    r"Lib/(test|idlelib|tkinter|turtledemo|ensurepip|venv|lib2to3|site-packages)/|DLLs/_(tk|test)"
    r"|.*/__pycache__/"
)


def add_runtime(python: Path, scratch: Path, pango: Path | None) -> list[Component]:
    """Fill the folder `python`. Pango comes from the folder `pango`, or else from conda-forge."""
    python.mkdir(parents=True)
    components = [_add_pango(pango, python)] if pango else []
    prefix = scratch / "conda"
    output_of(
        *("micromamba", "create", "--yes", "--quiet", "--prefix", prefix, "--platform", "win-64"),
        *("--override-channels", "--channel", "conda-forge", f"python={PYTHON_VERSION}"),
        *([] if pango else ["pango"]),
        failure="conda-forge did not give Python for Windows. Check the network."
        if pango
        else "conda-forge did not give Python and Pango for Windows. Check the network, or name "
        "a folder with Pango's DLLs and licences: make windows PANGO=FOLDER",
    )
    components += _add_conda_packages(prefix, python)
    _check_pango(python)
    return components


def _add_conda_packages(prefix: Path, python: Path) -> Iterator[Component]:
    for path in sorted(prefix.glob("conda-meta/*.json")):
        package = json.loads(path.read_bytes())
        names = [
            name
            for name in package["files"]
            if _NEEDED_FILE.fullmatch(name) and not _UNUSED_FILE.match(name)
        ]
        if not names or package["name"] in _UNUSED_PACKAGES:
            continue
        for name in names:
            target = python / name.removeprefix("Library/bin/")
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(prefix / name, target)
        info = Path(package["extracted_package_dir"], "info")
        home = json.loads((info / "about.json").read_bytes()).get("home", "")
        texts = sorted(each for each in info.glob("licenses/**/*") if each.is_file())
        yield Component(package["name"], package["version"], package["license"], home, texts)


def _add_pango(folder: Path, python: Path) -> Component:
    _check_pango(folder)
    texts = sorted(
        path for path in folder.rglob("*") if path.is_file() and LICENCE_NAME.search(path.name)
    )
    if not texts:
        raise BuildError(f"{folder} has no LICENSE or COPYING. Add those of its DLLs.")
    for library in folder.glob("*.dll"):
        shutil.copyfile(library, python / library.name)
    return Component("pango", "", "", "", texts)


def _check_pango(folder: Path) -> None:
    stems = [path.stem for path in folder.glob("*.dll")]
    missing = [
        name
        for name in _PANGO_LIBRARIES
        if not any(stem.endswith((name, f"{name}-0")) for stem in stems)
    ]
    if missing:
        raise BuildError(f"{folder} lacks these of Pango's DLLs: {', '.join(missing)}.")
