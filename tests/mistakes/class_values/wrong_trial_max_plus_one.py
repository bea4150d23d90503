"""Model-written. Counts on from the largest value, which may be a fraction or missing.

Mistake: ValueError
"""

from itertools import count


def class_values(egraph, value):
    of_root = {egraph.root[n]: v for n, v in value.items()}
    taken = set(value.values())
    fresh = (max(taken) + k for k in count(1))
    for root in egraph.root.values():
        if root not in of_root:
            of_root[root] = next(fresh)
    return {n: of_root[r] for n, r in egraph.root.items()}
