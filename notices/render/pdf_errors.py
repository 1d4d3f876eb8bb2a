"""Trace a failure in a PDF back to the company's files, by the text that caused it."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from notices.common.decoding import read_text
from notices.common.language import _
from notices.common.problems import InputError, Place, Problem
from notices.render.branding import Branding


def blaming(branding: Branding, text: str, message: str) -> Problem:
    """At the first line of the company's files that has this text."""
    folder = branding.folder or Path()
    for pattern in ("*.y*ml", "tariffs/*", "months/*", "issued/*", "templates/**/*", "*.svg"):
        for path in sorted(folder.glob(pattern)):
            try:
                before, found, _after = read_text(path).partition(text)
            except InputError:  # A picture or a folder.
                continue
            if found:
                return Problem(Place(str(path), before.count("\n") + 1), message)
    return Problem(Place(str(folder / "company.yaml")), message)


class _Errors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def refusing_logged_errors(branding: Branding) -> Iterator[None]:
    """WeasyPrint only logs a picture that it cannot draw. A notice must not go out without it."""
    errors, logger = _Errors(), logging.getLogger("weasyprint")
    logger.addHandler(errors)
    try:
        yield
    finally:
        logger.removeHandler(errors)
    if errors.messages:
        message = _(
            "The PDF cannot be drawn ({reason}). Check the pictures and the templates.",
            reason=re.sub(r"data:\S+", "…", errors.messages[0])[:200],
        )
        raise InputError(blaming(branding, "logo", message))
