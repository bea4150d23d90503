"""Nonlinear real arithmetic, as modules that a strategy puts together: labs 12 to 14."""

from .modules import DEFAULT, manager

__all__ = ["DEFAULT", "manager"]
