"""Equality with uninterpreted functions: lab 05."""

from .ackermann import Ackermann
from .theory import CongruenceClosure

__all__ = ["Ackermann", "CongruenceClosure"]
