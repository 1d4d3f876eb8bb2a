"""A web server on 127.0.0.1 alone, for the preview and for the desk."""

import logging
import mimetypes
import os
import socket
from contextlib import suppress
from threading import Event, Lock
from typing import Any

from flask import Flask, abort, request
from waitress import wasyncore
from waitress.server import create_server

from notices.common.language import _
from notices.common.problems import RequestError

HOST = "127.0.0.1"
_THREADS = 8
_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}
"""Windows would take these from its registry, where other programs may have changed them."""


class LocalServer:
    """Listens from the moment it is made. Port 0 takes a free one.

    Raises `RequestError` if the port cannot be used.
    """

    def __init__(self, port: int) -> None:
        self._socket = _listen(port)
        self.port: int = self._socket.getsockname()[1]
        self.address = f"http://{HOST}:{self.port}/"
        self._channels: dict[int, Any] = {}
        self._server: Any = None
        self._closed = Event()
        self._running, self._closing = Lock(), Lock()

    def attach(self, app: Flask) -> None:
        """Give it the application that will answer."""
        for suffix, media_type in _TYPES.items():
            mimetypes.add_type(media_type, suffix)
        # A request that waits for a thread is no news to the user.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = create_server(app, self._channels, sockets=[self._socket], threads=_THREADS)

    def run(self) -> None:
        """Answer requests until Ctrl+C, or until another thread calls `close`."""
        with self._running, suppress(KeyboardInterrupt):
            while not self._closed.is_set():
                # Windows notices Ctrl+C only between waits.
                wasyncore.loop(timeout=1, map=self._channels, count=1)

    def close(self) -> None:
        """End `run`, and free the port before returning. It may be called again, by any thread."""
        with self._closing:
            if self._server and not self._closed.is_set():
                self._closed.set()
                self._server.pull_trigger()  # Wakes `run`, whose sockets are in use until it ends.
                with self._running:
                    self._server.task_dispatcher.shutdown()
                    wasyncore.close_all(self._channels)
            self._socket.close()


def _listen(port: int) -> socket.socket:
    listener = socket.socket()
    try:
        if os.name == "posix":  # On Windows, this would take a port that is in use.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((HOST, port))
        listener.listen()
    except OSError as error:
        listener.close()
        message = _(
            "Port {port} cannot be used ({reason}). Choose another with `--port`.",
            port=port,
            reason=error.strerror,
        )
        raise RequestError(message) from None
    return listener


def refuse_other_hosts() -> None:
    """Call before each request: another site's script can reach 127.0.0.1 under its own name."""
    if request.headers.get("Host", HOST).partition(":")[0] not in (HOST, "localhost"):
        abort(403)
