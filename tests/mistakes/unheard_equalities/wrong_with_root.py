"""Model-written. Pairs nodes with their root, which may not be shared.

Mistake: stranger
"""


def unheard_equalities(egraph, value):
    filed = {}
    for node in value:
        group = filed.setdefault(egraph.root[node], {})
        if value[node] not in group:
            group[value[node]] = node
    pairs = []
    for group in filed.values():
        nodes = list(group.values())
        pairs += [
            (egraph.root[other], other)
            for other in nodes
            if len(nodes) > 1 and value[other] != value.get(egraph.root[other])
        ]
    return pairs
