"""Why a PDF cannot be made. The caller knows which files the HTML came from, and adds the place."""

from typing import NamedTuple


class PdfFault(NamedTuple):
    """One reason why a document cannot be printed."""

    message: str
    offending_text: str | None
    """What to search the document's sources for. None where WeasyPrint does not say."""


class PdfError(Exception):
    """The HTML or its styles cannot be printed faithfully."""

    def __init__(self, *faults: PdfFault) -> None:
        super().__init__(*faults)
        self.faults = faults
