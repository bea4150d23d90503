"""Functions and arithmetic together: lab 11."""

from .theory import Combination

__all__ = ["Combination"]
