"""Functions and arithmetic together: lab 11."""

from .nelson_oppen import NelsonOppen, separate
from .theory import Combination

__all__ = ["Combination", "NelsonOppen", "separate"]
