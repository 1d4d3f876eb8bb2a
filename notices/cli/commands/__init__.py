"""One module for each command. Its `run` calls one function below, and prints the result."""
