"""Linear arithmetic by the general simplex: lab 10."""

from .theory import Simplex

__all__ = ["Simplex"]
