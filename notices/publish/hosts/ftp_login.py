"""Open an FTP session with explicit TLS on both of its connections (RFC 4217)."""

import ftplib
import socket
import ssl
from contextlib import ExitStack
from hashlib import sha256

from notices.common.language import _
from notices.inputs.values.targets import Server
from notices.publish.credentials import Credentials, check_fingerprint
from notices.publish.errors import PassingError, PasswordError, PublishError, printable
from notices.publish.hosts import TIMEOUT_SECONDS

_BUSY = ("too many", "maximum", "already")
"""Servers also answer 530 when an account has as many connections as it may."""


def on_the_wire(text: str) -> str:
    """Text as UTF-8 (RFC 2640). Sessions use Latin-1, so that a Shift_JIS reply is no fault."""
    return text.encode().decode("latin-1")


def reply_text(error: Exception) -> str:
    """What a server said, or what happened to the connection."""
    return printable(str(error).encode("latin-1", "replace").decode(errors="replace"))


class _Ftps(ftplib.FTP_TLS):
    """Resumes the TLS session for each transfer, as vsftpd demands and ftplib does not."""

    def ntransfercmd(
        self, cmd: str, rest: int | str | None = None
    ) -> tuple[socket.socket, int | None]:
        assert isinstance(self.sock, ssl.SSLSocket)
        plain, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        data = self.context.wrap_socket(plain, server_hostname=self.host, session=self.sock.session)
        if data.getpeercert(binary_form=True) != self.sock.getpeercert(binary_form=True):
            data.close()
            raise PublishError(_("Another machine answered for the files, so nothing was sent."))
        return data, size


def log_in(server: Server, credentials: Credentials) -> ftplib.FTP:
    """A session that is logged in. The password is sent only once the server is trusted."""
    if server.scheme == "ftp":
        session = _connected(ftplib.FTP(encoding="latin-1"), server)
    else:
        session = _trusted(server, credentials.fingerprint)
    with ExitStack() as on_failure:
        on_failure.callback(session.close)
        _send_password(session, server, credentials.password)
        if isinstance(session, _Ftps):
            _protect_files(session, server)
        on_failure.pop_all()
    return session


def _send_password(session: ftplib.FTP, server: Server, password: str) -> None:
    if not password or not password.isprintable():
        raise PasswordError(server.account, was_given=bool(password))
    try:
        session.login(on_the_wire(server.user), on_the_wire(password))
    except ftplib.Error as error:  # Its text is left out, as a server may echo what it got.
        is_final = isinstance(error, ftplib.error_perm)
        if not is_final or any(word in str(error).lower() for word in _BUSY):
            raise PassingError(_("The server is busy.")) from None
        raise PasswordError(server.account, was_given=True) from None


def _protect_files(session: _Ftps, server: Server) -> None:
    try:
        session.prot_p()
    except ftplib.error_perm:
        message = _("{host} will not encrypt the files, so none was sent.", host=server.host)
        raise PublishError(message) from None


def _trusted(server: Server, confirmed: str) -> _Ftps:
    """A secured session whose certificate the system trusts, or else has the right fingerprint."""
    doubt = ""
    if not confirmed:
        try:
            return _secured(server, ssl.create_default_context())
        except ssl.SSLCertVerificationError as error:
            doubt = _(
                "The certificate of {host} cannot be verified ({reason}).",
                host=server.host,
                reason=error.verify_message,
            )
    unverified = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    unverified.check_hostname, unverified.verify_mode = False, ssl.CERT_NONE
    session = _secured(server, unverified)
    assert isinstance(session.sock, ssl.SSLSocket)
    seen = sha256(session.sock.getpeercert(binary_form=True) or b"").digest().hex(":").upper()
    try:
        check_fingerprint(server, seen, confirmed, doubt)
    except PublishError:
        session.close()
        raise
    return session


def _secured(server: Server, context: ssl.SSLContext) -> _Ftps:
    session = _Ftps(context=context, encoding="latin-1")
    with ExitStack() as on_failure:
        on_failure.callback(session.close)
        _connected(session, server)
        try:
            session.auth()
        except ftplib.error_perm:
            message = _(
                "{host} does not offer FTPS, so the password was not sent. Ask your host whether "
                "it has SFTP.",
                host=server.host,
            )
            raise PublishError(message) from None
        on_failure.pop_all()
    return session


def _connected(session: ftplib.FTP, server: Server) -> ftplib.FTP:
    session.connect(server.host, server.port, TIMEOUT_SECONDS)
    assert session.sock
    session.sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return session
