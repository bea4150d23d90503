"""Terms, values and scripts as SMT-LIB text."""
