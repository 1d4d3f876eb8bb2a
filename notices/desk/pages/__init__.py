"""One module for each step of the month. Each asks, calls a function below, and shows."""
