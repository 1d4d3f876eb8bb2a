"""The monthly round: start a company, start a month, approve it."""
