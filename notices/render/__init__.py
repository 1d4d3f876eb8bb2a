"""From computed figures to Japanese pages and PDFs. Only `pdf` imports WeasyPrint."""
