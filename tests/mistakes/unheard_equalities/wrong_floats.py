"""Model-written. Files the values as floats.

Mistake: missing
"""


def unheard_equalities(egraph, value):
    filed = {}
    for node in value:
        group = filed.setdefault(egraph.root[node], {})
        if float(value[node]) not in group:
            group[float(value[node])] = node
    pairs = []
    for group in filed.values():
        nodes = list(group.values())
        pairs += [(nodes[0], other) for other in nodes[1:]]
    return pairs
