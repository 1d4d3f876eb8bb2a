"""Open the desk on this PC."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from threading import Thread

from notices.common.language import DESK, use_language
from notices.desk.access import Access
from notices.desk.app import create_app
from notices.desk.state import Desk
from notices.desk.uploads import clear_abandoned
from notices.letters.run import clear_unfinished_letters
from notices.site.local_server import LocalServer


@dataclass(frozen=True)
class OpenDesk:
    """A desk that is listening. `address` holds its key, so only its user may see it."""

    address: str
    _desk: Desk
    _server: LocalServer

    def run(self) -> None:
        """Answer until Ctrl+C. Print first: stdout is silenced while the PDF libraries load."""
        Thread(target=_load_pdf_libraries, args=(self._desk,), daemon=True).start()
        self._server.run()


@contextmanager
def open_desk(folder: Path, out: Path, port: int, workers: int | None = None) -> Iterator[OpenDesk]:
    """Listen for as long as the block lasts. From here on, all messages are in Japanese."""
    desk = Desk(folder.resolve(), out.resolve(), workers)
    clear_abandoned()
    clear_unfinished_letters(desk.out)
    with closing(LocalServer(port)) as server:
        use_language(DESK)
        access = Access(server.port)
        server.attach(create_app(desk, access))
        try:
            yield OpenDesk(f"{server.address}?key={access.key}", desk, server)
        finally:
            desk.stop_jobs()
            for upload in [*desk.uploads.values()]:
                upload.delete()


def _load_pdf_libraries(desk: Desk) -> None:
    """The clerk is still typing, and the first draft then need not wait for them."""
    with desk.printing, suppress(OSError):  # Without Pango, the draft's page says so.
        import_module("notices.render.company_printer")
