"""Model-written. Takes the value 0 for no value.

Mistake: missing
"""


def unheard_equalities(egraph, value):
    filed = {}
    for node in filter(value.get, egraph.root):
        group = filed.setdefault(egraph.root[node], {})
        if value[node] not in group:
            group[value[node]] = node
    pairs = []
    for group in filed.values():
        nodes = list(group.values())
        pairs += [(nodes[0], other) for other in nodes[1:]]
    return pairs
