"""Every tariff in every month, computed; and the records of what was issued."""
