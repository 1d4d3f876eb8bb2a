"""Write into a company's folder, never over anything."""

from collections.abc import Mapping
from pathlib import Path

import yaml

from notices.common.language import _
from notices.common.problems import InputError, Place, Problem


class _Dumper(yaml.SafeDumper):
    """Every value is text to us, so none needs quotes for looking like a number."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)


def as_yaml(values: object, *, rows: bool = False) -> str:
    """Values as YAML. With `rows`, each innermost mapping is one line, like a row of a table."""
    style = None if rows else False
    return yaml.dump(
        values,
        Dumper=_Dumper,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=style,
        width=500,
    )


def already_there(place: Place) -> Problem:
    """The error for a file that would have to be replaced."""
    message = _("This file is already there, and is never overwritten. Edit it, or move it away.")
    return Problem(place, message)


def write_new(files: Mapping[Path, str | bytes]) -> None:
    """Create all of these files or none. Raises `InputError` if one is already there."""
    taken = [already_there(Place(str(path))) for path in files if path.exists()]
    if taken:
        raise InputError(*taken)
    created = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                created.append(path)
                file.write(content.encode() if isinstance(content, str) else content)
    except BaseException:
        for path in created:
            path.unlink()
        raise
