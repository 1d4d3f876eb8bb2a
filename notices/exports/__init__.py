"""The figures for other programs: JSON, CSV and xlsx."""
