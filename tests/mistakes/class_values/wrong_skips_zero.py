"""Model-written. Takes the value 0 for no value.

Mistake: shared
"""


def class_values(egraph, value):
    of_root = {}
    for node in value:
        of_root[egraph.root[node]] = value[node]
    taken, fresh = set(value.values()), 1
    for root in egraph.root.values():
        if not of_root.get(root):
            while fresh in taken:
                fresh += 1
            of_root[root] = fresh
            taken.add(fresh)
    return {node: of_root[egraph.root[node]] for node in egraph.root}
