"""Bounds on input, far above real use, so that a runaway file is refused at once."""

FILE_BYTES = 1_000_000
ASSET_BYTES = 50_000_000
NESTING = 20
NODES = 50_000
"""Values in one file, with aliases expanded."""
TEXT_LENGTH = 2_000
FORMULA_LENGTH = 500
NUMBER_DIGITS = 20
STEPS = 50
TIERS = 20
MONTH_OFFSET = 36
YEARS = range(1970, 2200)
TABLE_BILLS = 2_001
TABLE_BYTES = 1_000_000_000
"""Of a CSV file, or of a workbook once unpacked."""
WHOLE_WORKBOOK_BYTES = 50_000_000
"""Of an xls or MHTML file, which is read into memory."""
PACKING_RATIO = 200
"""How many times its own size a workbook may unpack to. A real one stays under 50."""
TABLE_ROWS = 2_000_000
TABLE_COLUMNS = 1_000
ROW_CHARACTERS = 20_000
SHEETS = 1_000
WORKBOOK_CELLS = 100_000_000
MERGED_CELLS = 500_000
HEADER_ROW = 50
"""How far down a customer list its header may stand."""
USAGE_DECIMALS = 3
LETTERS_IN_A_FILE = 10_000
BILL_DAYS = range(1, 367)
UPLOAD_BYTES = 200_000_000
"""A file that is given to the desk."""
