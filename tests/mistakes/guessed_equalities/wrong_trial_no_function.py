"""Model-written. Leaves the function out of the key.

Mistake: needless
"""


def guessed_equalities(egraph, value):
    seen = {}
    for node, (function, args) in egraph.application.items():
        key = tuple(value[a] for a in args)
        other = seen.setdefault(key, node)
        if value[other] != value[node]:
            return [
                (a, b)
                for a, b in zip(args, egraph.application[other][1])
                if egraph.root[a] != egraph.root[b]
            ]
    return []
