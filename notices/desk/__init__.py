"""The desk: a clerk's pages over the same functions as the commands. Start at app.py."""
