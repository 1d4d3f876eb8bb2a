"""notices serve"""

from argparse import Namespace
from contextlib import closing, suppress

from notices.cli import console
from notices.cli.commands.build import print_result
from notices.cli.options import folder_of, selection_of
from notices.common.language import _
from notices.site.build import BuildResult
from notices.site.serve import BuildFailure, Serving, serve


def run(arguments: Namespace) -> None:
    """Preview the site until Ctrl+C, and say how each build ends."""
    events = serve(
        folder_of(arguments),
        selection_of(arguments),
        arguments.out,
        port=arguments.port,
        workers=arguments.workers,
        progress=lambda: console.progress(_("Building")),
    )
    with closing(events), suppress(KeyboardInterrupt):
        for event in events:
            match event:
                case BuildResult():
                    print_result(event, arguments.out)
                case BuildFailure(error):
                    console.say(str(error))
                case Serving(address):
                    message = _("Previewing at {address} (Ctrl+C stops it)", address=address)
                    print(message, flush=True)
