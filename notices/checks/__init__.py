"""What is valid but probably wrong, and what contradicts figures known from elsewhere."""
