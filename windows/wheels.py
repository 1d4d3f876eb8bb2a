"""The locked packages in their builds for Windows, and the product itself."""

import re
import shutil
import sys
from importlib.metadata import Distribution, distributions
from pathlib import Path
from zipfile import ZipFile

from packaging.requirements import Requirement

from windows.components import LICENCE_NAME, PYTHON_VERSION, ROOT, Component, output_of

_SOURCE = re.compile("source|code|repo|github|home", re.IGNORECASE)
_WINDOWS = {
    "implementation_name": "cpython",
    "os_name": "nt",
    "platform_machine": "AMD64",
    "platform_python_implementation": "CPython",
    "platform_system": "Windows",
    "python_full_version": f"{PYTHON_VERSION}.0",
    "python_version": PYTHON_VERSION,
    "sys_platform": "win32",
}


def for_windows(lock: str) -> list[str]:
    """A lock file's requirements that apply on Windows, with their hashes and without markers.

    pip would judge the markers by the machine that it runs on.
    """
    lines = []
    for line in lock.replace("\\\n", " ").splitlines():
        text, *hashes = re.split(r"\s+(?=--hash=)", line.strip())
        requirement = Requirement(text)
        if not requirement.marker or requirement.marker.evaluate(_WINDOWS):
            lines.append(" ".join([f"{requirement.name}{requirement.specifier}", *hashes]))
    return lines


def add_packages(site_packages: Path, scratch: Path) -> list[Component]:
    """Install requirements/run.txt into `site_packages`."""
    requirements = scratch / "requirements.txt"
    lock = (ROOT / "requirements/run.txt").read_text("utf-8")
    requirements.write_text("\n".join(for_windows(lock)), "utf-8")
    output_of(
        *(sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--no-deps"),
        *("--platform", "win_amd64", "--python-version", PYTHON_VERSION, "--only-binary", ":all:"),
        *("--require-hashes", "--requirement", requirements, "--target", site_packages),
        failure="pip did not install the locked packages for Windows.",
    )
    shutil.rmtree(site_packages / "bin")  # Scripts that would start this machine's Python.
    return [_component(each) for each in distributions(path=[str(site_packages)])]


def add_product(site_packages: Path, scratch: Path) -> None:
    """Build the product's wheel, and unpack it into `site_packages`."""
    output_of(
        *(sys.executable, "-m", "hatchling", "build", "--target=wheel", "--directory", scratch),
        failure="The product's wheel could not be built.",
    )
    [wheel] = scratch.glob("*.whl")
    with ZipFile(wheel) as archive:
        archive.extractall(site_packages)


def _component(package: Distribution) -> Component:
    def values(key: str) -> list[str]:
        return package.metadata.get_all(key) or []

    classified = [each.split(" :: ")[-1] for each in values("Classifier") if "License ::" in each]
    licence = [*values("License-Expression"), *classified, *values("License"), ""][0]
    links = [each.split(", ")[-1] for each in values("Project-URL") if _SOURCE.match(each)]
    home = [*links, *values("Home-page"), ""][0]
    texts = [
        Path(str(file.locate()))
        for file in package.files or ()
        if "licenses" in file.parts or LICENCE_NAME.search(file.name)
        if file.suffix not in (".py", ".pyi")
    ]
    return Component(package.name, package.version, licence.partition("\n")[0], home, texts)
