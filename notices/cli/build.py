"""notices build"""

from argparse import Namespace
from contextlib import closing

from notices.cli import console
from notices.common.language import _
from notices.common.workers import WorkerPool, all_cores


def run(arguments: Namespace) -> None:
    out = arguments.out
    with closing(WorkerPool(arguments.workers or all_cores())) as pool:
        if not (out / "site").exists():
            pool.prepare(
                "notices.pdf.printer", "notices.site.documents", "notices.render.documents"
            )
        # Only now, so that a first build's helper loads its libraries while we load ours.
        from notices.checks.scope import open_scope
        from notices.cli.options import folder_of, selection_of
        from notices.site.build import build

        scope, strict = (
            open_scope(folder_of(arguments), selection_of(arguments)),
            getattr(arguments, "strict", False),
        )
        with console.progress(_("Building")) as progress:
            built = build(
                scope.folder,
                scope.reviews,
                out,
                scope.selection,
                strict=strict,
                pool=pool,
                progress=progress,
            )
    console.warn(built.warnings)
    print(
        _(
            "{index} is up to date. Files written: {written}; removed: {removed}.",
            index=out / "site" / "index.html",
            written=built.written,
            removed=built.removed,
        ),
        flush=True,
    )
    if built.has_drafts:
        print(
            _(
                "Months not yet approved are in {folder}. Publish them with `notices approve`.",
                folder=out / "drafts",
            )
        )
