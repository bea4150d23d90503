"""Sorts, terms, values and evaluation: what every other part speaks in."""
