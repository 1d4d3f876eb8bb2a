"""A web server on 127.0.0.1 alone, for the preview and for the desk."""

import logging
import socket
from typing import Any

from flask import Flask, abort, request
from waitress import wasyncore
from waitress.server import create_server

from notices.common.language import _
from notices.common.problems import RequestError

HOST = "127.0.0.1"
_THREADS = 8


class LocalServer:
    """Listens from the moment it is made. Port 0 takes a free one.

    Raises `RequestError` if the port cannot be used.
    """

    def __init__(self, port: int) -> None:
        try:
            self._socket = socket.create_server((HOST, port))
        except OSError as error:
            message = _(
                "Port {port} cannot be used ({reason}). Choose another with `--port`.",
                port=port,
                reason=error.strerror,
            )
            raise RequestError(message) from None
        self.port: int = self._socket.getsockname()[1]
        self.address = f"http://{HOST}:{self.port}/"
        self._channels: dict[int, Any] = {}
        self._server: Any = None

    def attach(self, app: Flask) -> None:
        """Give it the application that will answer."""
        # A request that waits for a thread is no news to the user.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = create_server(app, self._channels, sockets=[self._socket], threads=_THREADS)

    def run(self) -> None:
        """Answer requests until Ctrl+C, or until another thread calls `close`."""
        self._server.run()

    def close(self) -> None:
        """Stop answering. Any thread may call this."""
        if not self._server:
            self._socket.close()
        elif self._channels:
            self._server.task_dispatcher.shutdown()
            self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))


def refuse_other_hosts() -> None:
    """Call before each request: another site's script can reach 127.0.0.1 under its own name."""
    if request.headers.get("Host", HOST).partition(":")[0] not in (HOST, "localhost"):
        abort(403)
