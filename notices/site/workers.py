"""The worker processes of a build. This module imports little, so that they can start early."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from notices.common.workers import WorkerPool, all_cores


@contextmanager
def build_workers(out: Path, size: int | None = None) -> Iterator[WorkerPool]:
    """A pool of `size` processes, or one for each core, for a build into `out`.

    A first build is sure to lay out PDFs, so a worker starts loading the libraries for that at
    once. Import `notices.site.build` only inside the block, and the two load side by side.
    """
    with closing(WorkerPool(size or all_cores())) as pool:
        if not (out / "site").exists():
            pool.prepare(
                "notices.pdf.printer", "notices.site.documents", "notices.render.documents"
            )
        yield pool
