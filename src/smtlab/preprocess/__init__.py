"""Rewriting formulas into the forms that the theories expect."""
