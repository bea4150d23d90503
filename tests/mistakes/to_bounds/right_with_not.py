"""Model-written. Uses two atoms and Not."""

from smtlab import And, Not


def to_bounds(atom):
    at_most, below = (atom.left <= atom.right.value - gap for gap in (0, 1))
    if atom.symbol in ("=", "distinct"):
        equal = And(at_most, Not(below))
        return equal if atom.symbol == "=" else Not(equal)
    return {"<=": at_most, "<": below, ">": Not(at_most), ">=": Not(below)}[atom.symbol]
