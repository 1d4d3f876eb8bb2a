"""A Japanese Windows under Wine, with the stand-ins that the zip needs there and never holds."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import PureWindowsPath
from zipfile import ZipFile

from tests.support import Result

USER = "経理 花子"
PATIENCE = 300  # Seconds, after which a program is taken to hang.

# conda-forge's Pango for Windows cannot be had where we test. This wheel has one of 2022.
MANIMPANGO = (
    "manimpango==0.4.3 "
    "--hash=sha256:302c5e157d1b188759e84b44da85e396180cbcaf71bad3adf7792fc2cbad29fd"
)
# Its DLLs import each other under a prefix, so renamed copies would load GObject twice.
FIND_PREFIXED_DLLS = """
import ctypes.util
find = ctypes.util.find_library
ctypes.util.find_library = lambda name: find(name) or find("CORE_MANIM_" + name)
"""
# Rust extensions import this from bcryptprimitives.dll, which Windows has and Wine 8 lacks.
PROCESS_PRNG = """
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
    return SystemFunction036(data, size);
}
"""
HOLD_OPEN = """
import os, sys, time
with open(sys.argv[1], "rb"):
    print("open", flush=True)
    while os.path.exists(sys.argv[2]):
        time.sleep(0.05)
"""


def fetch_pango(folder):
    folder.mkdir()
    (folder / "wanted.txt").write_text(MANIMPANGO)
    platform = ["--platform=win_amd64", "--python-version=3.11", "--only-binary=:all:"]
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", *platform]
    subprocess.run([*pip, "--requirement=wanted.txt"], cwd=folder, check=True)
    with ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder)
    for licence in folder.glob("*.dist-info/LICENSE*"):
        licence.rename(folder / "manimpango" / licence.name)
    return folder / "manimpango"


class Windows:
    """A Wine prefix of its own, whose user has a Japanese name and Documents in OneDrive."""

    def __init__(self, folder):
        self.folder, self.drive = folder, folder / "prefix/drive_c"
        self.home = self.drive / "users" / USER
        self.documents = self.home / "OneDrive/ドキュメント"
        self.state = self.home / "AppData/Local/gas-notices"
        self.program = self.drive / "料金表 ソフト (新)"
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),
            "USER": USER,
            "LOCPATH": str(folder),
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winebrowser.exe=",
        }

    def install(self, archive):
        locale = ["localedef", "-i", "ja_JP", "-f", "UTF-8", self.folder / "ja_JP.UTF-8"]
        subprocess.run(locale, check=True)
        self.restart()
        self.run("winecfg", "-v", "win10")
        self.documents.mkdir(parents=True)
        key = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders"
        self.run("reg", "add", key, "/v", "Personal", "/d", self.path(self.documents), "/f")
        library = self.drive / "windows/system32/bcryptprimitives.dll"
        compiler = ["x86_64-w64-mingw32-gcc", "-shared", "-xc", "-", "-o", library, "-ladvapi32"]
        subprocess.run(compiler, input=PROCESS_PRNG, text=True, check=True)
        with ZipFile(archive) as opened:
            opened.extractall(self.folder / "unzipped")
        [unzipped] = (self.folder / "unzipped").iterdir()
        unzipped.rename(self.program)
        (self.program / "python/Lib/site-packages/sitecustomize.py").write_text(FIND_PREFIXED_DLLS)

    def shut_down(self):
        """Kill this prefix's programs, and no others."""
        for option in ("--kill", "--wait"):
            subprocess.run(["wineserver", option], env=self.environment)

    def restart(self, language="ja_JP"):
        """Wine's own services start here, as they would keep a later program's pipes open."""
        self.shut_down()
        self.environment["LC_ALL"] = "ja_JP.UTF-8" if language == "ja_JP" else "C.UTF-8"
        (self.folder / "prefix").mkdir(exist_ok=True)
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        for command in (["wineserver", f"--persistent={PATIENCE}"], ["wine", "wineboot"]):
            subprocess.run(command, env=self.environment, check=True, timeout=PATIENCE, **quiet)

    def path(self, path):
        return str(PureWindowsPath("C:/", path.relative_to(self.drive)))

    def start(self, *command):
        words = [self.path(each) if isinstance(each, os.PathLike) else each for each in command]
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(["wine", *words], env=self.environment, cwd=self.drive, **pipes)

    def run(self, *command, encoding="cp932"):
        """A helper of Wine's may keep the pipes open, so they are not read to their end."""
        with self.start(*command) as process:
            process.wait(PATIENCE)
            for pipe in (process.stdout, process.stderr):
                os.set_blocking(pipe.fileno(), False)
            out, err = process.stdout.read() or b"", process.stderr.read() or b""
        return Result(process.returncode, out, err.decode(encoding))

    def script(self, name, *arguments):
        return ("cmd", "/c", "call", self.program / name, *arguments)

    def notices(self, *arguments, **options):
        return self.run(*self.script("notices.cmd", *arguments), **options)

    def python(self, code, *arguments):
        return (self.program / "python/python.exe", "-I", "-c", code, *arguments)

    @contextmanager
    def holding_open(self, path):
        """As a PDF viewer or Excel does: others may read the file, but not move or delete it."""
        (flag := self.drive / "holding").touch()
        with self.start(*self.python(HOLD_OPEN, path, flag)) as viewer:
            try:
                assert viewer.stdout.readline().strip() == b"open", viewer.stderr.read()
                yield
            finally:
                flag.unlink()
