"""Cells whose text is not what was meant: error values, and what Excel took for a date."""

import re

from notices.common.language import _

NO_VALUE = "#NO-VALUE!"
"""The text of a formula whose result the workbook does not store."""
STRUCK_OUT = "#STRUCK-OUT!"
"""The text of a cell in which something is struck out."""

_ERROR = re.compile(
    r"#(N/A|NAME\?|GETTING_DATA|(DIV/0|[A-Z]+|スピル|計算|エラー)!|Error|エラー|##+)|Err:\d{3}"
)
_MONTHS = "(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DATE = re.compile(
    rf"""( (19|20)\d\d ([/-]\d\d-\d\d | /\d\d?/\d\d?) | \d\d?/\d\d?/\d+
         | (\S*\d+年)?\d+月(\d+日)? | (\d+-)?{_MONTHS}-\d+ | \d+-{_MONTHS}
         ) ([ T][\d:]+)?""",
    re.VERBOSE,
)


def may_lack_a_value(text: str) -> bool:
    """Whether `why_no_value` could find anything in this text, which may be a whole row's."""
    return "#" in text or "Err:" in text


def why_no_value(cell: str) -> str | None:
    """The message for a cell that holds an error, struck-out text or a formula with no result."""
    if cell == STRUCK_OUT:
        return _("The cell has struck-out text. Delete that text, or remove the line through it.")
    if cell == NO_VALUE:
        return _("The formula has no stored result. Open the file in Excel, and save it again.")
    if _ERROR.fullmatch(cell):
        return _("The cell shows the error `{text}`. Correct it, or clear it.", text=cell[:40])
    return None


def became_a_date(cell: str) -> bool:
    """Whether a cell holds a date. Excel saves the house number 1-2-3 as 2001/2/3."""
    return (cell[:1].isascii() or cell.endswith("日")) and bool(_DATE.fullmatch(cell))
