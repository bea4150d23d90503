"""Exact arithmetic: linear forms, polynomials and algebraic numbers."""
