"""Integer difference logic: labs 01 to 03."""

from .theory import DifferenceLogic, RewritesOnly, best_available

__all__ = ["DifferenceLogic", "RewritesOnly", "best_available"]
