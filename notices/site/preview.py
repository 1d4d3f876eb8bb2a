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
from notices.site.incremental.manifest import Manifest

HOST = "127.0.0.1"
_STAMP_PATH = "/.state"
"""Open pages ask here for the last build's stamp, and reload when it changes."""


@dataclass(frozen=True)
class _State:
    stamp: str
    files: frozenset[str]
    errors: list[str]


class PreviewServer(ThreadingHTTPServer):
    """Serves an output folder's site at `/` and its drafts at `/drafts/`. Port 0 takes any port."""

    def __init__(self, out: Path, port: int) -> None:
        super().__init__((HOST, port), _Handler)
        self.out = out
        self.templates = Templates(Branding(None, Issuer("プレビュー")))
        self.refresh([])

    @property
    def address(self) -> str:
        """The address of the site's front page."""
        return f"http://{HOST}:{self.server_port}/"

    def refresh(self, errors: list[str]) -> None:
        """Serve the files of the last build, or its errors if it had any. Open pages reload."""
        self.state = _State(str(time_ns()), frozenset(Manifest.read(self.out).files), errors)


class _Handler(BaseHTTPRequestHandler):
    server: PreviewServer

    def do_GET(self) -> None:
        state, path = self.server.state, unquote(urlsplit(self.path).path)
        if path.endswith("/"):
            path += "index.html"
        file = next((each for each in (f"site{path}", path[1:]) if each in state.files), None)
        # Another site's script can reach 127.0.0.1 under its own name, and must not read drafts.
        if self.headers.get("Host", HOST).partition(":")[0] not in (HOST, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif path == _STAMP_PATH:
            self._send(state.stamp.encode(), "text/plain")
        elif path.endswith(".html") and (state.errors or path == "/drafts/index.html"):
            self._send_errors_or_drafts(state)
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

    def do_HEAD(self) -> None:
        self.do_GET()  # `_send` and `send_error` leave the body out.

    def _send_errors_or_drafts(self, state: _State) -> None:
        templates = self.server.templates
        drafts = sorted(
            path for path in state.files if path.startswith("drafts/") and path.endswith(".html")
        )
        styles = templates.render("styles/screen.css")
        context = {"errors": state.errors, "drafts": drafts, "styles": styles}
        self._send_page(templates.render("site/preview.html", context).encode(), state)

    def _send_page(self, html: bytes, state: _State) -> None:
        has_drafts = any(path.startswith("drafts/") for path in state.files)
        context = {"stamp": state.stamp, "address": _STAMP_PATH, "has_drafts": has_drafts}
        bar = self.server.templates.render("site/preview-bar.html", context).encode()
        self._send(html.replace(b"<body>", b"<body>" + bar, 1), "text/html; charset=utf-8")

    def _send(self, data: bytes, kind: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        if self.command != "HEAD":
            with suppress(ConnectionError):  # The page was closed.
                self.wfile.write(data)

    def log_message(self, format: str, *args: object) -> None:
        """Log nothing: each open page asks twice a second, which would bury other messages."""
