"""Sorts and hash-consed terms: building them, walking them, and their text."""

from . import terms, text

terms.Term.printers = terms.Printers(text.smtlib, text.mathematics)
