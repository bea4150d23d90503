"""Model-written. Reports at most twenty pairs.

Mistake: cut-off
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
        pairs += [(nodes[0], other) for other in nodes[1:]]
    return pairs[:20]
