"""The theory solvers. Each sub-package is one theory; the exercises are in its modules."""
