"""An SFTP server as a host, through paramiko."""

import logging
import socket
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from io import BytesIO
from pathlib import Path

import paramiko

from notices.common.language import _
from notices.inputs.values.targets import Server
from notices.publish.credentials import Credentials, check_fingerprint, is_pinned
from notices.publish.errors import (
    NoFolderError,
    NoSpaceError,
    PassingError,
    PasswordError,
    PublishError,
    RefusedError,
    UnknownServerError,
    printable,
)
from notices.publish.hosts import TIMEOUT_SECONDS, unreachable

_FAILURES = (OSError, EOFError, paramiko.SSHException, paramiko.SFTPError)

# Without a handler, Python would print paramiko's tracebacks for each dropped connection.
logging.getLogger("paramiko").addHandler(logging.NullHandler())


class SftpHost:
    """A `Host` for `sftp://`. A path that begins with `/~/` starts at the login folder."""

    def __init__(self, server: Server, credentials: Credentials) -> None:
        self._client = paramiko.SSHClient()
        with ExitStack() as on_failure:
            on_failure.callback(self.close)
            try:
                _log_in(self._client, server, credentials)
                self._session = _open_session(self._client)
            except _FAILURES as error:
                raise unreachable(server, error, printable(str(error))) from None
            self._channel = self._session.sock
            from_home = server.path.startswith("/~")
            try:
                with self._translating(server.path):
                    self._session.chdir("." + server.path[2:] if from_home else server.path or ".")
            except RefusedError:
                raise NoFolderError(server.path) from None
            on_failure.pop_all()

    def size(self, path: str) -> int | None:
        with self._translating(path), suppress(FileNotFoundError):
            status = self._session.stat(path)
            return None if stat.S_ISDIR(status.st_mode or 0) else status.st_size
        return None

    def read(self, path: str) -> bytes | None:
        with self._translating(path), suppress(FileNotFoundError):
            data = BytesIO()
            self._session.getfo(path, data)
            return data.getvalue()
        return None

    def write(self, path: str, data: bytes) -> None:
        with self._translating(path):
            try:
                # Not pipelined, or paramiko would pass over a write that fails.
                with self._session.open(path, "wb") as file:
                    file.write(data)
            except OSError as error:
                # Version 3 of the protocol has one word for a full disk and a full quota.
                if str(error) == "Failure":
                    raise NoSpaceError from None
                raise

    def rename(self, path: str, new_path: str) -> None:
        try:
            with self._translating(new_path):
                self._session.posix_rename(path, new_path)
        except RefusedError:  # That is OpenSSH's extension. The standard one replaces no file.
            with self._translating(new_path):
                self._session.rename(path, new_path)

    def remove(self, path: str) -> None:
        with self._translating(path), suppress(FileNotFoundError):
            self._session.remove(path)

    def make_folder(self, path: str) -> None:
        with suppress(RefusedError), self._translating(path):
            self._session.mkdir(path, 0o755)

    def remove_folder(self, path: str) -> None:
        with suppress(RefusedError), self._translating(path):
            self._session.rmdir(path)

    def close(self) -> None:
        self._client.close()

    @contextmanager
    def _translating(self, path: str) -> Iterator[None]:
        """paramiko raises `OSError` both for a refusal and for a connection that has gone."""
        try:
            yield
        except _FAILURES as error:
            is_lost = isinstance(error, TimeoutError | ConnectionError | EOFError)
            if is_lost or isinstance(error, paramiko.SSHException) or self._channel.closed:
                raise PassingError(printable(str(error))) from None
            raise RefusedError(path, str(error)) from None


def _open_session(client: paramiko.SSHClient) -> paramiko.SFTPClient:
    """As `open_sftp`, which would wait for ever on a server that never answers."""
    transport = client.get_transport()
    assert transport
    channel = transport.open_session(timeout=TIMEOUT_SECONDS)
    channel.settimeout(TIMEOUT_SECONDS)
    channel.invoke_subsystem("sftp")
    return paramiko.SFTPClient(channel)


class _Pinning(paramiko.MissingHostKeyPolicy):
    """For a server that the user's own known_hosts does not have."""

    def __init__(self, server: Server, confirmed: str) -> None:
        self._server, self._confirmed = server, confirmed

    def missing_host_key(self, client: object, hostname: str, key: paramiko.PKey) -> None:
        doubt = _("This PC has not connected to {host} before.", host=self._server.host)
        check_fingerprint(self._server, key.fingerprint, self._confirmed, doubt)


def _log_in(client: paramiko.SSHClient, server: Server, credentials: Credentials) -> None:
    """With the key that is given, or the password, or else the agent's and the user's own keys."""
    key_file, password = credentials.key_file, credentials.password
    if key_file and not key_file.is_file():
        raise PublishError(_("There is no key file {path}. Check its name.", path=key_file))
    if not credentials.fingerprint and not is_pinned(server):
        with suppress(ValueError, paramiko.hostkeys.InvalidHostKey):
            client.load_system_host_keys()
    client.set_missing_host_key_policy(_Pinning(server, credentials.fingerprint))
    connection = socket.create_connection((server.host, server.port), TIMEOUT_SECONDS)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    try:
        client.connect(
            server.host,
            server.port,
            server.user,
            password=None if key_file else password or None,
            passphrase=password or None,
            key_filename=str(key_file) if key_file else None,
            allow_agent=not key_file and not password,
            look_for_keys=not key_file,
            sock=connection,
            timeout=TIMEOUT_SECONDS,
        )
    except paramiko.BadHostKeyException as error:
        reason = _("The key of {host} is not the one in known_hosts.", host=server.host)
        raise UnknownServerError(reason, error.key.fingerprint, has_changed=True) from None
    except (paramiko.SSHException, ValueError):
        transport = client.get_transport()
        if not transport or not transport.is_active():
            raise
        if key_file and not _is_locked(key_file):
            message = _(
                "{account} does not take the key {path}.", account=server.account, path=key_file
            )
            raise PublishError(message) from None
        raise PasswordError(server.account, was_given=bool(password)) from None


def _is_locked(key_file: Path) -> bool:
    try:
        paramiko.PKey.from_path(key_file)
    except (TypeError, paramiko.PasswordRequiredException):  # cryptography asks by `TypeError`.
        return True
    except (ValueError, paramiko.SSHException):
        pass
    return False
