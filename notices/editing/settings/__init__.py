"""Later changes to a company: its tariffs, details and wording. `changes.py` tries each first."""
