"""Model-written. Takes the largest of no values.

Mistake: ValueError
"""

from math import ceil


def class_values(egraph, value):
    of_root = {}
    for node in value:
        of_root[egraph.root[node]] = value[node]
    taken, fresh = set(value.values()), ceil(max(value.values()))
    for root in egraph.root.values():
        if root not in of_root:
            while fresh in taken:
                fresh += 1
            of_root[root] = fresh
            taken.add(fresh)
    return {node: of_root[egraph.root[node]] for node in egraph.root}
