"""notices desk"""

import webbrowser
from argparse import Namespace
from threading import Thread

from notices.cli.options import folder_of
from notices.common.language import _
from notices.desk.server import open_desk


def run(arguments: Namespace) -> None:
    """Print the desk's address, open it in the browser, and answer until Ctrl+C."""
    with open_desk(folder_of(arguments), arguments.out, arguments.port, arguments.workers) as desk:
        print(desk.address)
        print(_("Open this address in a browser. Closing this window ends the desk."), flush=True)
        if not arguments.no_browser:
            Thread(target=webbrowser.open, args=(desk.address,), daemon=True).start()
        desk.server.run()
