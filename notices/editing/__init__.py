"""Everything that writes into a company's folder: a new company, a new month, an approval."""
