"""Model-written. Sorts each class by value, and links neighbours that differ."""

from itertools import pairwise


def unheard_equalities(egraph, value):
    chains = (sorted(value.keys() & own, key=value.get) for own in egraph.classes())
    return [(b, a) for chain in chains for a, b in pairwise(chain) if value[a] < value[b]]
