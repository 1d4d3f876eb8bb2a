"""HTML in, PDF out. Nothing here knows about gas."""
