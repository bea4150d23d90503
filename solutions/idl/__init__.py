"""Difference logic: labs 01 to 04."""

from importlib.util import find_spec

__all__ = ["DifferenceLogic", "RewritesOnly"]

# A course may do without the incremental solver's lab.
if find_spec(".incremental", __package__):
    from .incremental import IncrementalDifferences

    __all__ += ["IncrementalDifferences"]

# Keep this order: it decides whether an import that a student adds to an exercise is circular.
from .theory import DifferenceLogic, RewritesOnly
