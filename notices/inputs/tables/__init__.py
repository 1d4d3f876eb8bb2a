"""CSV files and workbooks as rows of text that know their line. Start at `files.sheets_in`."""
