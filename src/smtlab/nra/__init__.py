"""Nonlinear real arithmetic: polynomials, and modules that a strategy puts together."""
