"""Lab 50: whether sums are even or odd."""

from .theory import Parity

__all__ = ["Parity"]
