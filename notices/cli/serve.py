"""notices serve"""

from argparse import Namespace
from contextlib import suppress
from pathlib import Path
from threading import Thread

from watchfiles import DefaultFilter, watch

from notices.cli import build, console
from notices.cli.options import folder_of
from notices.common.language import _
from notices.common.problems import InputError, RequestError, report
from notices.common.resources import TEMPLATES
from notices.site.incremental.manifest import BOOKKEEPING, ROOTS
from notices.site.preview import Preview


def run(arguments: Namespace) -> None:
    folder, out = folder_of(arguments).resolve(), arguments.out.resolve()
    try:
        server = Preview(out, arguments.port)
    except OSError as error:
        message = _(
            "Port {port} cannot be used ({reason}). Choose another with `--port`.",
            port=arguments.port,
            reason=error.strerror,
        )
        raise RequestError(message) from None
    written = [Path(out, name) for name in (*ROOTS, "letters", BOOKKEEPING)]
    # The first, empty yield comes once the watch is set, so no edit during a build is missed.
    changes = watch(
        folder,
        TEMPLATES,
        watch_filter=DefaultFilter(ignore_paths=written),
        rust_timeout=300,
        yield_on_timeout=True,
    )
    with server, suppress(KeyboardInterrupt):
        next(changes)
        server.show(_rebuild(arguments))
        Thread(target=server.serve_forever, daemon=True).start()
        print(_("Previewing at {address} (Ctrl+C stops it)", address=server.address), flush=True)
        for _changed in filter(None, changes):
            server.show(_rebuild(arguments))


def _rebuild(arguments: Namespace) -> list[str]:
    try:
        build.run(arguments)
    except (InputError, RequestError, OSError) as error:
        console.say(str(error))
        return report(error.problems) if isinstance(error, InputError) else [str(error)]
    return []
