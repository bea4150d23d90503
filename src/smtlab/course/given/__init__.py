"""How a student's copies of the given files follow the kit. Nothing here writes to disk.

A given file is a module in `skeleton/` that holds no exercise. Files are named by their paths in a
workspace, such as `skeleton/idl/theory.py`. Start at `plan.py`.
"""

SUFFIX = "_given"
"""Added to a given module's name if the student has used that name. See `own_modules.py`."""
