"""Build the zip for Windows: a folder that runs with no installation and no network."""
