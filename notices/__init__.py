"""Exact monthly rate notices for Japanese gas suppliers.

The names below are the whole Python API. Every module of the package is private.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from notices._api import Company, InputError, build, load

__all__ = ["Company", "InputError", "build", "load"]


def __getattr__(name: str) -> object:
    """Load the API on first use, so that `notices --help` does not wait for it."""
    if name not in __all__:
        raise AttributeError(f"module 'notices' has no attribute {name!r}")
    from notices import _api

    return getattr(_api, name)
