"""The keys of each kind of file, and the errors for a file that does not fit them."""
