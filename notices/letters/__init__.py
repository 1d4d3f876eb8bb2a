"""Addressed letters: one page laid out for many, with each customer's own fields stamped on."""
