"""What templates are given: figures, ready to print without arithmetic."""
