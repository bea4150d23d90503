"""Difference logic: labs 01 to 04."""

from .incremental import IncrementalDifferences
from .theory import DifferenceLogic, RewritesOnly, best_available

__all__ = ["DifferenceLogic", "IncrementalDifferences", "RewritesOnly", "best_available"]
