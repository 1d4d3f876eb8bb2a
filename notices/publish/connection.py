"""A connection that opens again when it drops, and replaces a file whole or not at all."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from operator import methodcaller
from pathlib import PurePosixPath
from time import sleep
from typing import TypeVar

from notices.common.language import _
from notices.inputs.values.targets import Target
from notices.publish.credentials import Credentials
from notices.publish.errors import (
    NoSpaceError,
    PassingError,
    PublishError,
    RefusedError,
)
from notices.publish.hosts import Host, connect
from notices.site.incremental.digests import digest

T = TypeVar("T")

OWN_FOLDER = ".notices"
"""On the host. It holds the checksums, and each file while it is on its way."""
PAUSES = (1, 2, 4)
"""The seconds before each further try."""


class Connection:
    """A host's files. Each method may be carried out twice, so each is safe to repeat."""

    def __init__(self, target: Target, credentials: Credentials) -> None:
        self._target, self._credentials = target, credentials
        self._host: Host | None = None
        self._folders_made: set[str] = set()

    def size(self, path: str) -> int | None:
        """A file's length, or None if there is none."""
        return self._retrying(lambda host: host.size(path))

    def read(self, path: str) -> bytes | None:
        """A file's content, or None if there is none."""
        return self._retrying(lambda host: host.read(path))

    def read_own(self, path: str) -> bytes | None:
        """The same, even where a run was cut off while it had the file set aside."""
        return self.read(path) or self.read(_aside(path))

    def put(self, path: str, data: bytes) -> None:
        """Send a file under a temporary name, and rename it into place."""
        self._retrying(lambda host: self._put(host, path, data))

    def remove(self, path: str) -> None:
        """Delete a file, if it is there."""
        self._retrying(lambda host: host.remove(path))

    def remove_leftovers(self, path: str) -> None:
        """Delete what an interrupted `put` of this path may have left."""
        self.remove(_temporary(path))
        self.remove(_aside(path))

    def remove_empty_folders(self, paths: Iterable[str]) -> None:
        """Delete the folders above these removed files, as far as they are empty."""
        for folder in sorted({each for path in paths for each in _folders(path)}, reverse=True):
            self._retrying(methodcaller("remove_folder", folder))

    def close(self) -> None:
        """End the connection. The next use would open another."""
        if self._host:
            self._host.close()
            self._host = None

    def _put(self, host: Host, path: str, data: bytes) -> None:
        for folder in (OWN_FOLDER, *_folders(path)):
            if folder not in self._folders_made:
                host.make_folder(folder)
                self._folders_made.add(folder)
        temporary = _temporary(path)
        try:
            host.write(temporary, data)
            if host.size(temporary) != len(data):  # Some servers cut a file short in silence.
                raise NoSpaceError
            _rename_over(host, temporary, path)
        except (NoSpaceError, RefusedError):
            with suppress(PublishError):
                host.remove(temporary)
            raise

    def _retrying(self, action: Callable[[Host], T]) -> T:
        pauses = iter(PAUSES)
        while True:
            try:
                self._host = self._host or connect(self._target, self._credentials)
                return action(self._host)
            except PassingError as error:
                self.close()
                pause = next(pauses, None)
                if pause is None:
                    raise PublishError(self._given_up(error)) from None
                sleep(pause)

    def _given_up(self, error: PassingError) -> str:
        return _(
            "The connection to {target} fails ({reason}). Check the address and the network, and "
            "publish again: it goes on where it stopped.",
            target=self._target,
            reason=str(error) or _("it was closed"),
        )


def _rename_over(host: Host, temporary: str, path: str) -> None:
    """Where a host will not rename over a file, the old one makes way for one command's time."""
    try:
        host.rename(temporary, path)
    except RefusedError:
        if host.size(path) is None:
            raise
        host.remove(_aside(path))
        host.rename(path, _aside(path))
        try:
            host.rename(temporary, path)
        except (RefusedError, KeyboardInterrupt):
            host.rename(_aside(path), path)
            raise
        host.remove(_aside(path))


def _folders(path: str) -> list[str]:
    """The folders above a file, the outermost first."""
    return [str(each) for each in reversed(PurePosixPath(path).parents[:-1])]


def _temporary(path: str) -> str:
    return f"{OWN_FOLDER}/{digest(path)}.tmp"


def _aside(path: str) -> str:
    return f"{OWN_FOLDER}/{digest(path)}.old"
