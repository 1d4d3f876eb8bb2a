"""From computed figures to Japanese documents, through Jinja."""
