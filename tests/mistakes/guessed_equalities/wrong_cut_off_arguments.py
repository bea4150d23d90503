"""Model-written. Makes its key of the first eight arguments.

Mistake: cut-off
"""


def guessed_equalities(egraph, value):
    first, pairs = {}, []
    for node, (function, args) in egraph.application.items():
        key = (function, tuple(value[arg] for arg in args[:8]))
        if key not in first:
            first[key] = node
        other = first[key]
        if value[node] != value[other]:
            for a, b in zip(args, egraph.application[other].args):
                if egraph.root[a] != egraph.root[b]:
                    pairs.append((a, b))
    return pairs
