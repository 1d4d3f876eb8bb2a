"""How we prove who we are to a server, and how it proves who it is to us."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from platformdirs import user_config_path

from notices.common.language import _
from notices.common.replacing import replace_file
from notices.inputs.values.targets import Server
from notices.publish.errors import UnknownServerError

_PRODUCT = "gas-notices"


@dataclass(frozen=True)
class Credentials:
    """What the user gives for one publication. All of it is optional."""

    password: str = field(default="", repr=False)
    """The account's, or that of the key."""
    key_file: Path | None = None
    fingerprint: str = ""
    """The server's, as the user has confirmed it."""
    allow_plain_ftp: bool = False


def known_password(server: Server) -> str:
    """The password in the environment, or else in the system's keyring. Empty if in neither."""
    if os.environ.get("NOTICES_PASSWORD"):
        return os.environ["NOTICES_PASSWORD"]
    import keyring  # It is slow to find its back end.

    with suppress(keyring.errors.KeyringError):
        return keyring.get_password(_PRODUCT, server.account) or ""
    return ""


def has_keyring() -> bool:
    """Whether this system has somewhere safe to keep a password."""
    import keyring

    return bool(keyring.get_keyring().priority >= 1)


def keep_password(server: Server, password: str) -> bool:
    """Put a password into the system's keyring, and return whether it took it."""
    import keyring

    try:
        keyring.set_password(_PRODUCT, server.account, password)
    except keyring.errors.KeyringError:
        return False
    return True


def check_fingerprint(server: Server, seen: str, confirmed: str, doubt: str) -> None:
    """Raise `UnknownServerError` unless `seen` is the confirmed fingerprint or the pinned one.

    A confirmed one is pinned for later runs. `doubt` says why a fingerprint is needed.
    """
    pins, name = _pins(), _pin_name(server)
    expected = confirmed or pins.get(name, "")
    if not expected:
        raise UnknownServerError(doubt, seen, has_changed=False)
    if _plain(seen) != _plain(expected):
        reason = _(
            "The fingerprint of {host} is not the one that was confirmed. Someone may be posing "
            "as it, so nothing was sent.",
            host=server.host,
        )
        raise UnknownServerError(reason, seen, has_changed=True)
    if pins.get(name) != seen:
        _pins_path().parent.mkdir(parents=True, exist_ok=True)
        replace_file(_pins_path(), json.dumps(pins | {name: seen}, indent=1).encode())


def is_pinned(server: Server) -> bool:
    """Whether a fingerprint has been confirmed for this server."""
    return _pin_name(server) in _pins()


def _pin_name(server: Server) -> str:
    return f"{server.scheme}://{server.address}"


def _plain(fingerprint: str) -> str:
    """SSH writes base64, whose case counts. Certificates are hexadecimal, in several styles."""
    text = fingerprint.strip().rstrip("=")
    if text.upper().startswith("SHA256:"):
        text = text[len("SHA256:") :]
    digits = text.replace(":", "").replace(" ", "")
    return digits.lower() if len(digits) == 64 else text


def _pins() -> dict[str, str]:
    try:
        return dict(json.loads(_pins_path().read_bytes()))
    except (FileNotFoundError, ValueError, TypeError):  # Each server is then confirmed again.
        return {}


def _pins_path() -> Path:
    return user_config_path(_PRODUCT, appauthor=False) / "fingerprints.json"
