"""Model-written. A first attempt from the notebook alone, which passed."""


def unheard_equalities(egraph, value):
    classes = {}
    for node, number in value.items():
        classes.setdefault(egraph.root[node], {})[number] = node
    pairs = []
    for group in classes.values():
        nodes = list(group.values())
        pairs += zip(nodes, nodes[1:])
    return pairs
