"""notices build"""

from argparse import Namespace

from notices.cli import console
from notices.cli.scope import scope_of
from notices.language import _
from notices.site.build import build
from notices.workers import all_cores


def run(arguments: Namespace) -> None:
    scope, out = scope_of(arguments), arguments.out
    with console.progress(_("Building")) as progress:
        built = build(
            scope.folder,
            scope.reviews,
            out,
            scope.selection,
            strict=getattr(arguments, "strict", False),
            workers=arguments.workers or all_cores(),
            progress=progress,
        )
    console.warn(built.warnings)
    print(
        _(
            "{index} is up to date. Files written: {written}; removed: {removed}.",
            index=out / "site" / "index.html",
            written=len(built.written),
            removed=len(built.removed),
        ),
        flush=True,
    )
    if built.drafts:
        print(
            _(
                "Months not yet approved are in {folder}. Publish them with `notices approve`.",
                folder=out / "drafts",
            )
        )
