"""Reading, type-checking and printing SMT-LIB."""
