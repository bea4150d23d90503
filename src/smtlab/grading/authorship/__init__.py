"""Whose work a submission is: code that is alike, and oral checks. Neither changes points."""
