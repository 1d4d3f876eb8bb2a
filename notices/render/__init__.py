"""From computed figures to Japanese pages and PDFs. Only `typesetter` imports WeasyPrint."""
