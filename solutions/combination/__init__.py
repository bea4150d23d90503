"""Functions and arithmetic together: lab 11."""

from .distinct import WideDistinct
from .nelson_oppen import NelsonOppen, separate
from .theory import Combination

__all__ = ["Combination", "NelsonOppen", "WideDistinct", "separate"]
