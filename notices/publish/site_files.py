"""The files of the built site, as the build's manifest lists them. Nothing else is ever sent."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from notices.common.language import _
from notices.publish.errors import PublishError
from notices.site.incremental.digests import digest
from notices.site.incremental.manifest import Manifest

NOTICE = re.compile(r"(?P<company>[^/]+)/[^/]+/(?P<month>\d{4}-\d\d)\.pdf")
"""The path of a notice's PDF."""


class Checksum(NamedTuple):
    """What tells one content of a file from another."""

    digest: str
    size: int

    @classmethod
    def of(cls, data: bytes) -> "Checksum":
        return cls(digest(data), len(data))


@dataclass(frozen=True)
class SiteFiles:
    """An output folder's site. Paths start at `folder`, and have `/`."""

    folder: Path
    checksums: dict[str, Checksum]

    @classmethod
    def of(cls, out: Path) -> "SiteFiles":
        """The site that was last built into an output folder."""
        checksums = {
            path.removeprefix("site/"): Checksum(file.digest, file.size)
            for path, file in Manifest.read(out).files.items()
            if path.startswith("site/")
        }
        return cls(out / "site", checksums)

    def read(self, path: str) -> bytes:
        """A file's content. Raises `PublishError` if it is no longer as it was built."""
        data = (self.folder / path).read_bytes()
        if Checksum.of(data) != self.checksums[path]:
            raise PublishError(
                _("{path} changed after it was built. Publish again.", path=self.folder / path)
            )
        return data
