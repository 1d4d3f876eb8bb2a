"""A preview server on 127.0.0.1. It serves only what the build wrote, so never data or letters."""

import mimetypes
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from time import time_ns
from urllib.parse import quote, unquote, urlsplit

from notices.render.branding import Branding, Issuer
from notices.render.templates import Templates
from notices.site.incremental.manifest import built_paths

HOST = "127.0.0.1"
_STATE = "/.state"


@dataclass(frozen=True)
class _State:
    stamp: str
    files: frozenset[str]
    errors: list[str]


class Preview(ThreadingHTTPServer):
    def __init__(self, out: Path, port: int) -> None:
        super().__init__((HOST, port), _Handler)
        self.out = out
        self.templates = Templates(Branding(None, Issuer("プレビュー")))
        self.show([])

    @property
    def address(self) -> str:
        return f"http://{HOST}:{self.server_port}/"

    def show(self, errors: list[str]) -> None:
        """Open pages see the new stamp and reload."""
        self.state = _State(str(time_ns()), built_paths(self.out), errors)


class _Handler(BaseHTTPRequestHandler):
    server: Preview

    def do_GET(self) -> None:
        state, path = self.server.state, unquote(urlsplit(self.path).path)
        path += "index.html" * path.endswith("/")
        file = next((each for each in (f"site{path}", path[1:]) if each in state.files), None)
        # Another site's script can reach 127.0.0.1 under its own name, and must not read drafts.
        if self.headers.get("Host", HOST).partition(":")[0] not in (HOST, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif path == _STATE:
            self._send(state.stamp.encode(), "text/plain")
        elif path.endswith(".html") and (state.errors or path == "/drafts/index.html"):
            drafts = sorted(
                each
                for each in state.files
                if each.startswith("drafts/") and each.endswith(".html")
            )
            context = {
                "errors": state.errors,
                "drafts": drafts,
                "styles": self.server.templates.render("styles/screen.css"),
            }
            self._send_page(
                self.server.templates.render("site/preview.html", context).encode(), state
            )
        elif f"site{path}/index.html" in state.files or path == "/drafts":
            self.send_response(HTTPStatus.FOUND)
            self.send_header("Location", quote(path) + "/")
            self.end_headers()
        elif not file or not (self.server.out / file).is_file():
            self.send_error(HTTPStatus.NOT_FOUND)
        elif file.endswith(".html"):
            self._send_page((self.server.out / file).read_bytes(), state)
        else:
            self._send(
                (self.server.out / file).read_bytes(), mimetypes.guess_type(file)[0] or "text/plain"
            )

    def _send_page(self, html: bytes, state: _State) -> None:
        has_drafts = any(path.startswith("drafts/") for path in state.files)
        context = {"stamp": state.stamp, "address": _STATE, "has_drafts": has_drafts}
        bar = self.server.templates.render("site/preview-bar.html", context).encode()
        self._send(html.replace(b"<body>", b"<body>" + bar, 1), "text/html; charset=utf-8")

    def _send(self, data: bytes, kind: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        with suppress(ConnectionError):  # The page was closed.
            self.wfile.write(data)

    def log_message(self, format: str, *args: object) -> None:
        """Every open page asks twice a second, which would bury the build's messages."""
