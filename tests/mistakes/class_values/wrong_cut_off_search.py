"""Model-written. Searches for an unused number only up to a hundred.

Mistake: cut-off
"""


def class_values(egraph, value):
    of_root = {}
    for node in value:
        of_root[egraph.root[node]] = value[node]
    taken, fresh = set(value.values()), 0
    for root in egraph.root.values():
        if root not in of_root:
            while fresh in taken and fresh < 100:
                fresh += 1
            of_root[root] = fresh
            taken.add(fresh)
    return {node: of_root[egraph.root[node]] for node in egraph.root}
