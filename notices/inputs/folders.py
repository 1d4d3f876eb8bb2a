"""Find companies and their files, and keep paths inside a company's folder."""

from pathlib import Path, PureWindowsPath

from notices.common import limits
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem, UnreadableError

_YAML = (".yaml", ".yml")
_TEMPORARY = (".", "~", "#")


def files_in(folder: Path) -> list[Path]:
    """A folder's contents, sorted, without what editors, Excel and file managers leave behind."""
    return [
        path
        for path in (sorted(folder.iterdir()) if folder.is_dir() else ())
        if not path.name.startswith(_TEMPORARY) and not path.name.endswith("~")
    ]


def yaml_files(folder: Path) -> list[Path]:
    """A folder's .yaml and .yml files, sorted."""
    return [path for path in files_in(folder) if path.suffix.lower() in _YAML]


def misnamed_files(folder: Path) -> list[Problem]:
    """A problem for each file named like 2024-05.yaml.txt.

    Notepad adds `.txt` unless told otherwise, and such a month must not be skipped unseen.
    """
    return [
        Problem(
            Place(str(path)), _("This file would be ignored. Rename it to {name}.", name=path.stem)
        )
        for path in files_in(folder)
        if path.suffix.lower() == ".txt" and path.stem.lower().endswith(_YAML)
    ]


def company_files(folder: Path) -> list[Path]:
    """A folder's company.yaml, under each spelling of the name that it has."""
    return [path for path in yaml_files(folder) if path.stem.lower() == "company"]


def company_folders(folder: Path) -> list[Path]:
    """The folder itself, or the companies in it. One that lacks only company.yaml counts."""

    def is_company(path: Path) -> bool:
        return bool(company_files(path) or yaml_files(path / "tariffs"))

    found = [folder] if is_company(folder) else list(filter(is_company, files_in(folder)))
    if not found:
        message = _(
            "There is no company here. Name a folder with company.yaml, or start one with "
            "`notices new`."
        )
        raise InputError(Problem(Place(str(folder / "company.yaml")), message))
    return found


def file_inside(folder: Path, name: str) -> Path:
    """The path of a file that the data names, which must be in `folder` and not too large.

    Otherwise raises `UnreadableError`. Links are followed first, so they cannot lead out.
    """
    path = folder / name.replace("\\", "/")
    try:
        if PureWindowsPath(name).anchor or not path.resolve().is_relative_to(folder.resolve()):
            raise UnreadableError(
                _("`{name}` is outside the company's folder. Copy the file into it.", name=name)
            )
        size = path.stat().st_size if path.is_file() else None
    except (OSError, RuntimeError):  # A name too long, or a loop of links.
        size = None
    if size is None:
        raise UnreadableError(
            _("There is no file `{name}` in the company's folder. Check its name.", name=name)
        )
    if size > limits.ASSET_BYTES:
        raise UnreadableError(
            _("The file is over {limit:,} bytes. Make it smaller.", limit=limits.ASSET_BYTES)
        )
    return path
