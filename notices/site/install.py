"""Move staged files into place in an order that keeps the site whole at every moment.

Every file arrives by one rename. Pages link to each other in circles, so no order of them would
do: a new page first arrives without its links, and a stale one loses them before it goes.
"""

import re
import shutil
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import mkdtemp

from filelock import FileLock

from notices.inputs.problems import InputError, Place, Problem
from notices.language import _
from notices.site.manifest import BOOKKEEPING, ROOTS, Manifest, digest, write_durably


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
    known = old.files.keys() | old.arriving.keys()
    stale = sorted(path for path in known - new.files.keys() if old.wrote(out, path))
    if not staged and not stale and old == new:
        return []
    existing = {path for path in staged if (out / path).exists()}
    _refuse_strangers(out, sorted(existing - known), new)

    new_roots = [root for root in ROOTS if (stage / root).exists() and not (out / root).exists()]
    singly = [path for path in staged if path.partition("/")[0] not in new_roots]
    fresh = sorted(set(singly) - existing, key=_is_feed)
    unlinked = _unlinked(stage, fresh, stage) | _unlinked(out, stale, stage)

    arriving = defaultdict(list, {path: [*each] for path, each in old.arriving.items()})
    for path in staged:
        arriving[path].append(new.files[path].digest)
    for path, copy in unlinked.items():
        arriving[path].append(digest(copy.read_bytes()))
    replace(old, arriving=arriving).write(out)

    for root in new_roots:
        (stage / root).replace(out / root)
    for path in fresh:
        (out / path).parent.mkdir(parents=True, exist_ok=True)
        unlinked.get(path, stage / path).replace(out / path)
    for path in singly:
        if path in existing or path in unlinked:
            (stage / path).replace(out / path)
    for path in unlinked.keys() & stale:
        unlinked[path].replace(out / path)
    for path in sorted(stale, key=_is_feed, reverse=True):
        _remove(out, path)
    new.write(out)
    return stale


def _is_feed(path: str) -> bool:
    return path.endswith(".xml")


def _unlinked(folder: Path, paths: list[str], stage: Path) -> dict[str, Path]:
    """A copy of each page with all of its text and none of its links."""
    copies = {path: stage / digest(path) for path in paths if path.endswith(".html")}
    for path, copy in copies.items():
        write_durably(copy, re.sub(rb' href="[^"]*"', b"", (folder / path).read_bytes()))
    return copies


def _remove(out: Path, path: str) -> None:
    (out / path).unlink()
    with suppress(OSError):  # The folder is not empty yet.
        for folder in Path(path).parents[:-1]:
            (out / folder).rmdir()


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
