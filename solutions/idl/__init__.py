"""Integer difference logic: labs 01 to 03."""

from .theory import DifferenceLogic, best_available

__all__ = ["DifferenceLogic", "best_available"]
