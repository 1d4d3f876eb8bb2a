"""Fonts, and measuring and drawing one line of text without laying out a page."""
