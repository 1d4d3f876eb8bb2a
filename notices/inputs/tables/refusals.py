"""The errors that several readers of tables raise. `files.sheets_in` adds the file's name."""

from notices.common import limits
from notices.common.language import _
from notices.common.problems import UnreadableError


def damaged() -> UnreadableError:
    """The error for a file that is not what its first bytes say."""
    return UnreadableError(
        _("The workbook cannot be read: it is damaged or cut short. Export it again, or as CSV.")
    )


def locked() -> UnreadableError:
    """The error for an encrypted file."""
    return UnreadableError(_("The workbook has a password. Save a copy without one, or as CSV."))


def not_a_table() -> UnreadableError:
    """The error for a file of another kind."""
    return UnreadableError(
        _("This is a document, picture or archive, not a table. Give a CSV or Excel file.")
    )


def too_many_bytes(limit: int) -> UnreadableError:
    """The error for a file that is too large for its kind."""
    return UnreadableError(
        _(
            "The file holds over {limit:,} MB. Divide it, or save only the columns needed as CSV.",
            limit=limit // 1_000_000,
        )
    )


def too_many_rows() -> UnreadableError:
    """The error for a table that is too long."""
    return UnreadableError(
        _("The file has over {limit:,} rows. Divide it.", limit=limits.TABLE_ROWS)
    )


def too_wide() -> UnreadableError:
    """The error for a row that is too long."""
    return UnreadableError(
        _(
            "A row has over {columns:,} columns or {characters:,} characters. "
            "Delete the columns that are not needed.",
            columns=limits.TABLE_COLUMNS,
            characters=limits.ROW_CHARACTERS,
        )
    )


def too_complex() -> UnreadableError:
    """The error for a workbook that would grow out of proportion to its file."""
    return UnreadableError(
        _(
            "The workbook is too large once unpacked, or has too many sheets, cells or "
            "merged cells. Save the one sheet as CSV."
        )
    )
