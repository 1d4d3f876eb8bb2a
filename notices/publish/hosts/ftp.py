"""An FTP server as a host. No folder is ever listed, so MLSD and LIST's dialects do not matter."""

import ftplib
import re
import socket
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from notices.inputs.values.targets import Server
from notices.publish.credentials import Credentials
from notices.publish.errors import (
    NoFolderError,
    NoSpaceError,
    PassingError,
    PublishError,
    RefusedError,
)
from notices.publish.hosts import unreachable
from notices.publish.hosts.ftp_login import log_in, on_the_wire, reply_text

_NO_SPACE = re.compile(r"(?i)^[45]52|no space|quota|disk full|writing to local file")
"""RFC 959's two codes, and the words of servers that use others. The last are vsftpd's."""
_ABSENT = re.compile(r"(?i)550(?!.*(denied|not allowed|permi))|450.*(no such|not found)")
"""550 is any refusal of a file (RFC 959), so one that gives another cause is no proof."""
_SHUTDOWN_SECONDS = 2


class FtpHost:
    """A `Host` for `ftps://` and `ftp://`."""

    def __init__(self, server: Server, credentials: Credentials) -> None:
        try:
            self._session = log_in(server, credentials)
        except ftplib.all_errors as error:
            raise unreachable(server, error, reply_text(error)) from None
        try:
            with self._translating(server.path):
                with suppress(ftplib.error_perm):
                    self._session.sendcmd("OPTS UTF8 ON")
                self._session.voidcmd("TYPE I")
                self._enter(server.path)
        except PublishError:
            self.close()
            raise

    def _enter(self, path: str) -> None:
        """RFC 1738 starts at the login folder. Hosts' manuals often give the path from the root."""
        for folder in (path.removeprefix("/~").strip("/") or ".", path):
            with suppress(ftplib.error_perm):
                self._session.cwd(on_the_wire(folder))
                return
        raise NoFolderError(path)

    def size(self, path: str) -> int | None:
        with self._translating(path):
            try:
                return self._session.size(on_the_wire(path))
            except ftplib.error_perm as error:
                if _is_absent(error):
                    return None
        data = self.read(path)
        return None if data is None else len(data)

    def read(self, path: str) -> bytes | None:
        with self._translating(path):
            try:
                connection = self._session.transfercmd(f"RETR {on_the_wire(path)}")
            except (ftplib.error_perm, ftplib.error_temp) as error:
                if _is_absent(error):
                    return None
                raise
            with connection, connection.makefile("rb") as stream:
                data = stream.read()
                _shut_down(connection)
            self._session.voidresp()
            return data

    def write(self, path: str, data: bytes) -> None:
        with self._translating(path):
            try:
                with self._session.transfercmd(f"STOR {on_the_wire(path)}") as connection:
                    connection.sendall(data)
                    _shut_down(connection)
            except (ConnectionError, ssl.SSLError):
                self._session.voidresp()  # A server that is full hangs up, and then says why.
                raise
            self._session.voidresp()

    def rename(self, path: str, new_path: str) -> None:
        with self._translating(new_path):
            self._session.rename(on_the_wire(path), on_the_wire(new_path))

    def remove(self, path: str) -> None:
        try:
            with self._translating(path):
                self._session.delete(on_the_wire(path))
        except RefusedError:
            if self.size(path) is not None:
                raise

    def make_folder(self, path: str) -> None:
        with suppress(RefusedError), self._translating(path):
            self._session.voidcmd(f"MKD {on_the_wire(path)}")

    def remove_folder(self, path: str) -> None:
        with suppress(RefusedError), self._translating(path):
            self._session.rmd(on_the_wire(path))

    def close(self) -> None:
        with suppress(*ftplib.all_errors):
            self._session.putcmd("QUIT")  # A dead connection would never answer.
        self._session.close()

    @contextmanager
    def _translating(self, path: str) -> Iterator[None]:
        try:
            yield
        except ftplib.all_errors as error:
            if _NO_SPACE.search(str(error)):
                raise NoSpaceError from None
            if isinstance(error, ftplib.error_perm):
                raise RefusedError(path, reply_text(error)) from None
            raise PassingError(reply_text(error)) from None


def _is_absent(error: Exception) -> bool:
    return bool(_ABSENT.match(str(error)))


def _shut_down(connection: socket.socket) -> None:
    """End TLS in good order, which tells the server that the file is whole. Not all reply."""
    if isinstance(connection, ssl.SSLSocket):
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.settimeout(_SHUTDOWN_SECONDS)
        with suppress(OSError):
            connection.unwrap()
