"""One layout for many documents that differ only in their names and digits."""
