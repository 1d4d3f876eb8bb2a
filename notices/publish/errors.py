"""Why a publication stopped. Each message is in plain words, and none holds a password."""

from notices.common.language import _


class PublishError(Exception):
    """Trying again will not help until someone has acted."""


class PassingError(PublishError):
    """A dropped connection or a busy server: worth another try."""


class RefusedError(PublishError):
    """The host would not do one thing to one file."""

    def __init__(self, path: str, reply: str) -> None:
        super().__init__(
            _(
                "The host refuses to change {path} ({reply}). Check the folder's permissions.",
                path=path,
                reply=printable(reply),
            )
        )


class NoSpaceError(PublishError):
    """The host's disk or the account's quota is full."""

    def __init__(self) -> None:
        super().__init__(
            _(
                "The host has no space left. Make room there and publish again. "
                "The site is whole meanwhile."
            )
        )


class NoFolderError(PublishError):
    """The site's folder is not on the host."""

    def __init__(self, folder: object) -> None:
        super().__init__(
            _(
                "The host has no folder {folder}. Check its name, or create it there.",
                folder=folder,
            )
        )


class PasswordError(PublishError):
    """The server wants a password, and there is none or it is wrong."""

    def __init__(self, account: str, *, was_given: bool) -> None:
        if was_given:
            message = _("The user name or the password for {account} is wrong.", account=account)
        else:
            message = _(
                "{account} needs a password. Set NOTICES_PASSWORD, or run this at a terminal.",
                account=account,
            )
        super().__init__(message)
        self.was_given = was_given


class UnknownServerError(PublishError):
    """The server cannot be told from an impostor until someone confirms its `fingerprint`."""

    def __init__(self, reason: str, fingerprint: str, *, has_changed: bool) -> None:
        remedy = _(
            "Ask your host whether {fingerprint} is its fingerprint. If so, give it once with "
            "`--fingerprint`.",
            fingerprint=fingerprint,
        )
        super().__init__(f"{reason} {remedy}")
        self.reason, self.fingerprint, self.has_changed = reason, fingerprint, has_changed


def printable(reply: str) -> str:
    """The start of a server's own words, without anything that could drive a terminal."""
    return "".join(each if each.isprintable() else " " for each in reply[:200]).strip()
