"""Where a site is published to, from its text: a server, a folder or a zip."""

import re
from dataclasses import dataclass
from pathlib import Path
from unicodedata import normalize
from urllib.parse import unquote, urlsplit

from notices.common.language import _
from notices.common.problems import UnreadableError

_PORTS = {"ftps": 21, "ftp": 21, "sftp": 22}
# One letter before the colon is a Windows drive.
_SCHEME = re.compile(r"(?i)[a-z][a-z0-9+.-]+:[/\\]|s?ftps?:")


@dataclass(frozen=True)
class Server:
    """An account on a web host, and the site's folder there."""

    scheme: str
    user: str
    host: str
    port: int
    path: str

    @property
    def address(self) -> str:
        """The server alone, as its fingerprint is kept."""
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == _PORTS[self.scheme] else f"{host}:{self.port}"

    @property
    def account(self) -> str:
        """The user on that server, as a password is kept."""
        return f"{self.scheme}://{self.user}@{self.address}"

    def __str__(self) -> str:
        return self.account + self.path


Target = Server | Path
"""A path is a zip if its name ends so, and otherwise a folder."""


def is_zip(target: Target) -> bool:
    """Whether the site goes into a zip file."""
    return isinstance(target, Path) and target.suffix.lower() == ".zip"


def read_target(text: str) -> Target:
    """A target. No message repeats the text, since a password may have been typed into it."""
    text = text.strip()
    folded = normalize("NFKC", text)
    if not text or re.search(r"[\0-\x1f]", unquote(text)):
        raise _not_a_target()
    if _SCHEME.match(folded):
        return _read_server(folded, re.split("[/／]", text, maxsplit=3)[3:])
    if re.match(r"[^/\\]+@[^/\\]+\.\w+([:/]|$)|(s?ftp|www)\.[\w.-]+\.\w+(/|$)", folded):
        raise _not_a_target()  # A server without its scheme would become a folder on this PC.
    return Path(text)


def _read_server(text: str, typed_path: list[str]) -> Server:
    """`text` is in half width. A folder's name keeps the characters that it was typed in."""
    if re.match(r"\w+://[^/@:]*(@[^/@:]*)?:.*@", text):
        raise UnreadableError(
            _("Take the password out of the address, and change it. It is asked for when needed.")
        )
    try:
        parts = urlsplit(text)
        port = parts.port
        (parts.hostname or "").encode("idna")
    except ValueError:
        raise _not_a_target() from None
    if parts.scheme not in _PORTS or not parts.hostname or not parts.username:
        raise _not_a_target()
    if parts.query or parts.fragment:
        raise _not_a_target()
    user, path = unquote(parts.username), unquote("".join(f"/{each}" for each in typed_path))
    return Server(parts.scheme, user, parts.hostname, port or _PORTS[parts.scheme], path)


def _not_a_target() -> UnreadableError:
    return UnreadableError(
        _(
            "This is no place to publish to. Write ftps://USER@HOST/PATH, sftp://USER@HOST/PATH, "
            "a folder, or NAME.zip."
        )
    )
