"""Making only the files whose inputs changed, and installing them atomically."""
