"""Model-written. Compares the atom with the class."""

from smtlab import Le, Lt


def to_bounds(atom):
    if atom == Le:
        return atom
    if atom == Lt:
        return atom.left <= atom.right.value - 1
