"""Printable sheets of paper problems, and their keys."""
