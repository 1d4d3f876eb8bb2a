"""The few things that we ask of a host, and one module for each way of asking."""

import socket
from typing import Protocol

from notices.common.language import _
from notices.inputs.values.targets import Server, Target
from notices.publish.credentials import Credentials
from notices.publish.errors import PassingError, PublishError

TIMEOUT_SECONDS = 30


class Host(Protocol):
    """An open connection. Paths have `/`, and start at the site's folder.

    Every failure is a `PublishError`: a `PassingError` if the connection can be opened again.
    """

    def size(self, path: str) -> int | None:
        """A file's length, or None if there is none."""

    def read(self, path: str) -> bytes | None:
        """A file's content, or None if there is none."""

    def write(self, path: str, data: bytes) -> None:
        """Create or overwrite a file, in a folder that exists."""

    def rename(self, path: str, new_path: str) -> None:
        """Move a file. Some hosts raise `RefusedError` if `new_path` exists."""

    def remove(self, path: str) -> None:
        """Delete a file, if there is one."""

    def make_folder(self, path: str) -> None:
        """Try to create a folder. FTP does not say why it could not, so the next step tells."""

    def remove_folder(self, path: str) -> None:
        """Delete a folder, if it is empty."""

    def close(self) -> None:
        """End the connection, whatever its state."""


def connect(target: Target, credentials: Credentials) -> Host:
    """Open a connection. Each kind's libraries are loaded only when it is used."""
    if not isinstance(target, Server):
        from notices.publish.hosts.folder import FolderHost

        return FolderHost(target)
    if target.scheme == "sftp":
        from notices.publish.hosts.sftp import SftpHost

        return SftpHost(target, credentials)
    from notices.publish.hosts.ftp import FtpHost

    return FtpHost(target, credentials)


def unreachable(server: Server, error: Exception, reason: str) -> PublishError:
    """The error for a connection that could not be opened. Only an unknown name is final."""
    if isinstance(error, socket.gaierror) and error.errno != socket.EAI_AGAIN:
        return PublishError(
            _("There is no server {host}. Check its name and the network.", host=server.host)
        )
    return PassingError(reason)
