"""Sorts and hash-consed terms: building them, walking them, and their text."""
