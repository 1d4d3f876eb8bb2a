"""Keep compiled templates, as compiling them is a quarter of a short build.

Our own are also kept on disk, beside Python's compiled modules, where that folder can be written.
"""

from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from notices.common.resources import TEMPLATES

_HERE = Path(__file__).parent
_OURS = "builtin-"


class _Compiled(BytecodeCache):
    """Companies share it. Jinja checks each entry against its source and Python's version."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        is_ours = filename and Path(filename).is_relative_to(TEMPLATES)
        return (_OURS if is_ours else "") + super().get_cache_key(name, filename)

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key.startswith(_OURS) and bucket.key not in self._code:
            with suppress(OSError):
                stored = _path(bucket).read_bytes()
                check, code = stored[:32], stored[32:]
                self._code[bucket.key] = code if check == _check(code) else b""
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        code = self._code[bucket.key] = bucket.bytecode_to_string()
        if bucket.key.startswith(_OURS):
            with suppress(OSError):
                _path(bucket).write_bytes(_check(code) + code)


def _path(bucket: Bucket) -> Path:
    return _HERE / "__pycache__" / f"{bucket.key}.jinja"


def _check(code: bytes) -> bytes:
    """It fails for a file that is half written, or that another version compiled."""
    return sha256(_compiler() + code).digest()


@cache
def _compiler() -> bytes:
    """What decides how a template is compiled."""
    ours = [(_HERE / name).read_bytes() for name in ("templates.py", "sandbox.py", "filters.py")]
    return sha256(b"".join([jinja2.__version__.encode(), *ours])).digest()


COMPILED = _Compiled()
