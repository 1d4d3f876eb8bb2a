"""Move staged files into place in an order that keeps the site whole at every moment.

Every file arrives by one rename. Pages link to each other in circles, so no order of them would
do: a new page first arrives without its links, and a stale one loses them before it goes.
"""

import re
import shutil
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, filterfalse
from pathlib import Path
from tempfile import mkdtemp

from filelock import FileLock

from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.site.incremental.digests import digest
from notices.site.incremental.manifest import ROOTS, STATE_FOLDER, Manifest, write_durably


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """An empty folder for new files, on the output's disk. A second build waits for the first."""
    state = out / STATE_FOLDER
    created = [folder for folder in (state, *state.parents) if not folder.exists()]
    state.mkdir(parents=True, exist_ok=True)
    with FileLock(state / "lock"):
        for abandoned in state.glob("stage-*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        stage = Path(mkdtemp(prefix="stage-", dir=state))
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)
            if created and [each.name for each in state.iterdir()] == ["lock"]:
                with suppress(OSError):  # A first build that failed leaves nothing at all.
                    (state / "lock").unlink()
                    for folder in created:
                        folder.rmdir()


def install(out: Path, stage: Path, staged: Collection[str], old: Manifest, new: Manifest) -> int:
    """Move the staged files into `out`, remove the stale ones, and store the `new` manifest.

    Returns how many were removed. Raises `InputError`, before any change, if a file that no build
    wrote is in the way.
    """
    known = old.paths()
    stale = [path for path in sorted(known - new.paths()) if old.wrote(out, path)]
    if not staged and not stale and old == new:
        return 0
    _refuse_to_overwrite(out, (path for path in staged if path not in known), new)
    new_roots = [root for root in ROOTS if (stage / root).exists() and not (out / root).exists()]

    for path in staged:
        old.expect(path, new.files[path].digest)
    singly = (path for path in staged if path.partition("/")[0] not in new_roots)
    for folder, paths in ((stage, _absent(out, singly)), (out, stale)):
        for path in filter(_is_page, paths):
            text = re.sub(rb' href="[^"]*"', b"", (folder / path).read_bytes())
            write_durably(_copy_without_links(stage, path), text)
            old.expect(path, digest(text))
    old.write(out)

    for root in new_roots:
        (stage / root).replace(out / root)
    _move_in(out, stage, staged)
    for path in filter(_is_page, stale):
        _move(_copy_without_links(stage, path), out / path)
    for path in sorted(stale, key=_is_feed, reverse=True):
        _remove(out, path)
    new.write(out)
    return len(stale)


def _move_in(out: Path, stage: Path, staged: Collection[str]) -> None:
    """First what is new, then the feeds that list it, then all that links to it."""
    for path in filterfalse(_is_feed, _absent(out, staged)):
        _move(_copy_without_links(stage, path) if _is_page(path) else stage / path, out / path)
    for path in chain(_absent(out, staged), staged):
        if (stage / path).exists():
            _move(stage / path, out / path)


def _absent(out: Path, paths: Iterable[str]) -> Iterator[str]:
    return (path for path in paths if not (out / path).exists())


def _is_page(path: str) -> bool:
    return path.endswith(".html")


def _is_feed(path: str) -> bool:
    return path.endswith(".xml")


def _copy_without_links(stage: Path, path: str) -> Path:
    """The path at which a page's copy waits, with all of its text and none of its links."""
    return stage / digest(path)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _remove(out: Path, path: str) -> None:
    (out / path).unlink()
    with suppress(OSError):  # The folder is not empty yet.
        for folder in Path(path).parents[:-1]:
            (out / folder).rmdir()


def _refuse_to_overwrite(out: Path, paths: Iterable[str], new: Manifest) -> None:
    """Raise `InputError` for each of these paths that holds anything but its new content."""
    message = _(
        "gas-notices did not write this file, and will not replace it. "
        "Move it away, or use another `--out`."
    )
    problems = [
        Problem(Place(str(out / path)), message)
        for path in paths
        if (out / path).exists()
        and ((out / path).is_dir() or digest((out / path).read_bytes()) != new.files[path].digest)
    ]
    if problems:
        raise InputError(*problems)
