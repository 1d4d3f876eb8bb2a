"""notices build"""

from argparse import Namespace
from contextlib import closing

from notices.cli import console
from notices.language import _
from notices.workers import Crew, all_cores


def run(arguments: Namespace) -> None:
    out = arguments.out
    with closing(Crew(arguments.workers or all_cores())) as crew:
        if not (out / "site").exists():
            crew.prepare("notices.render.pdf", "notices.site.documents", "notices.render.press")
        # Only now, so that a first build's helper loads its libraries while we load ours.
        from notices.cli.scope import scope_of
        from notices.site.build import build

        scope, strict = scope_of(arguments), getattr(arguments, "strict", False)
        with console.progress(_("Building")) as progress:
            built = build(
                scope.folder,
                scope.reviews,
                out,
                scope.selection,
                strict=strict,
                crew=crew,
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
