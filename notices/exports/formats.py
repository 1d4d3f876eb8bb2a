from notices.exports.csv_text import csv_heading, csv_lines
from notices.exports.json_text import as_json
from notices.exports.rate_tables import as_csv

__all__ = ["as_csv", "as_json", "csv_heading", "csv_lines"]
