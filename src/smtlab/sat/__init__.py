"""Clauses, the variable order, and the two SAT solvers that can host a theory."""
