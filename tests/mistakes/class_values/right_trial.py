"""Model-written. A first attempt from the notebook alone, which passed."""

from itertools import count

from smtlab import Rational


def class_values(egraph, value):
    of_root = {egraph.root[n]: v for n, v in value.items()}
    taken = set(value.values())
    fresh = (Rational(k) for k in count() if k not in taken)
    for root in egraph.root.values():
        if root not in of_root:
            of_root[root] = next(fresh)
    return {n: of_root[r] for n, r in egraph.root.items()}
