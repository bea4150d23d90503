"""Lab 00: problems written down as constraints."""
