"""Japan Post's rules: postal codes, address numbers, barcodes and honorifics."""
