"""Model-written. Gives ints, not Rationals."""

from itertools import count


def class_values(egraph, value):
    of_root = {egraph.root[n]: v for n, v in value.items()}
    taken = set(value.values())
    fresh = (k for k in count() if k not in taken)
    for root in egraph.root.values():
        if root not in of_root:
            of_root[root] = next(fresh)
    return {n: of_root[r] for n, r in egraph.root.items()}
