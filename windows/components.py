"""What the zip holds of other people's work, and the licences that go with it."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
PYTHON_VERSION = "3.11"
LICENCE_NAME = re.compile(r"licen[cs]e|copying|copyright|notice|^ofl\b", re.IGNORECASE)


class BuildError(Exception):
    """The zip cannot be built. The message says what to do."""


@dataclass(frozen=True)
class Component:
    """A package, of which some files are in the zip."""

    name: str
    version: str
    licence: str
    """The licence's name, as the package declares it."""
    home: str
    texts: list[Path]


def output_of(*command: str | Path, failure: str) -> str:
    """Run a program in the checkout. Raises `BuildError` with its complaint, and then `failure`."""
    try:
        done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    except FileNotFoundError:
        raise BuildError(f"{command[0]} is missing. Install it, and put it on PATH.") from None
    if done.returncode:
        raise BuildError(f"{done.stderr.strip()}\n\n{failure}")
    return done.stdout


def write_licences(components: list[Component], folder: Path) -> None:
    """Copy each component's licences into a folder of its own, and list them all in index.txt."""
    lines = ["The software in this zip: name, version, licence, and where its source is.", ""]
    for each in sorted(components, key=lambda each: each.name.lower()):
        if not each.texts and not each.licence:
            raise BuildError(f"{each.name} states no licence, so it cannot go into the zip.")
        remark = "" if each.texts else "(The package has no licence file.)"
        lines.append(
            "  ".join(filter(None, (each.name, each.version, each.licence, each.home, remark)))
        )
        own = folder / each.name
        for number, text in enumerate(each.texts, 1):
            own.mkdir(parents=True, exist_ok=True)
            is_taken = text.name.lower() in (path.name.lower() for path in own.iterdir())
            shutil.copyfile(text, own / (f"{number}-{text.name}" if is_taken else text.name))
    (folder / "index.txt").write_text("\n".join(lines) + "\n", "utf-8", newline="\r\n")
