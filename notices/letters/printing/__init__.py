"""Stamping each customer's text on the pages, in batches, and writing the run's files."""
