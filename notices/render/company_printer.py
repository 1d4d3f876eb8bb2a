"""Make a company's PDFs. This imports WeasyPrint, which takes most of a second."""

from notices.pdf.printer import Printer
from notices.render.branding import Branding
from notices.render.pdf_errors import tracing_pdf_errors


class CompanyPrinter(Printer):
    """A printer that has a company's fonts, and reports failures at a line of its files."""

    def __init__(self, branding: Branding, stylesheet: str) -> None:
        super().__init__(branding.pdf_settings, stylesheet)
        self.branding = branding

    def pdf(self, html: str, *, recurs: bool = False) -> bytes:
        """The PDF of a whole HTML page. Raises `InputError` for what cannot be printed."""
        with tracing_pdf_errors(self.branding):
            return super().pdf(html, recurs=recurs)
