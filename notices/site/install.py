"""Move staged files into place in an order that keeps the site whole at every moment.

Every file arrives by one rename. New files come first, while nothing links to them; then the
changed pages, which may; and only then do the stale ones go.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import mkdtemp

from filelock import FileLock

from notices.inputs.problems import InputError, Place, Problem
from notices.language import _
from notices.site.manifest import BOOKKEEPING, Manifest, digest


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """An empty folder on the output's own disk. A second build waits here for the first."""
    books = out / BOOKKEEPING
    created = [folder for folder in (books, *books.parents) if not folder.exists()]
    books.mkdir(parents=True, exist_ok=True)
    with FileLock(books / "lock"):
        for abandoned in books.glob("stage-*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        stage = Path(mkdtemp(prefix="stage-", dir=books))
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)
            if created and [each.name for each in books.iterdir()] == ["lock"]:
                with suppress(OSError):  # A first build that failed leaves nothing at all.
                    (books / "lock").unlink()
                    for folder in created:
                        folder.rmdir()


def install(out: Path, stage: Path, staged: list[str], old: Manifest, new: Manifest) -> list[str]:
    """Returns the stale files that were removed."""
    stale = sorted(
        (old.files.keys() | old.arriving.keys()) - new.files.keys(), key=_pages_last, reverse=True
    )
    if not staged and not stale and old == new:
        return []
    existing = {path for path in staged if (out / path).exists()}
    _refuse_strangers(out, sorted(existing - old.files.keys() - old.arriving.keys()), new)

    arriving = {path: [*old.arriving.get(path, ()), new.files[path].digest] for path in staged}
    replace(old, arriving=old.arriving | arriving).write(out)

    for path in sorted(staged, key=lambda path: (path in existing, _pages_last(path))):
        # A new folder arrives whole, with all that is in it.
        moving = next(
            part
            for part in (*Path(path).parents[-2::-1], Path(path))
            if part == Path(path) or not (out / part).exists()
        )
        if (stage / moving).exists():
            (stage / moving).replace(out / moving)

    removed = [path for path in stale if old.wrote(out, path)]
    for path in removed:
        (out / path).unlink()
        with suppress(OSError):
            for folder in Path(path).parents[:-1]:
                (out / folder).rmdir()
    new.write(out)
    return removed


def _pages_last(path: str) -> tuple[bool, bool, int, str]:
    return (
        path.endswith((".html", ".xml")),
        path.endswith(("index.html", ".xml")),
        -path.count("/"),
        path,
    )


def _refuse_strangers(out: Path, paths: list[str], new: Manifest) -> None:
    message = _(
        "gas-notices did not write this file, and will not replace it. "
        "Move it away, or use another `--out`."
    )
    strangers = [
        Problem(Place(str(out / path)), message)
        for path in paths
        if (out / path).is_dir() or digest((out / path).read_bytes()) != new.files[path].digest
    ]
    if strangers:
        raise InputError(*strangers)
