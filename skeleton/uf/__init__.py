"""Equality with uninterpreted functions: lab 05."""

from .theory import Ackermann, CongruenceClosure

__all__ = ["Ackermann", "CongruenceClosure"]
