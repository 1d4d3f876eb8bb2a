"""notices desk"""

import webbrowser
from argparse import Namespace
from threading import Thread

from notices.cli.options import folder_of
from notices.common.language import _
from notices.desk.single_instance import only_desk


def run(arguments: Namespace) -> None:
    """Print the desk's address, open it in the browser, and answer until Ctrl+C.

    Where a desk is running on the same folders, lead to that one, and end.
    """
    with only_desk(folder_of(arguments), arguments.out, arguments.port, arguments.workers) as desk:
        if isinstance(desk, str):
            print(desk)
            print(_("The desk is already running at this address."), flush=True)
            if not arguments.no_browser:
                webbrowser.open(desk)
            return
        print(desk.address)
        print(_("Open this address in a browser. Closing this window ends the desk."), flush=True)
        if not arguments.no_browser:
            Thread(target=webbrowser.open, args=(desk.address,), daemon=True).start()
        desk.server.run()
