"""From the text of notebooks and Python files to the statements that each exercise needs."""
