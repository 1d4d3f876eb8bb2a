"""Numbers, dates and formulas, read from their text as people type it."""
