"""Functions and arithmetic together: lab 11."""

from .distinct import WideDistinct
from .nelson_oppen import NelsonOppen, separate
from .theory import Combination, combined

__all__ = ["Combination", "NelsonOppen", "WideDistinct", "combined", "separate"]
