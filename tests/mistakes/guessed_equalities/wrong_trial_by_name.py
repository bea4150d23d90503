"""Model-written. Compares nodes, not classes.

Mistake: known
"""


def guessed_equalities(egraph, value):
    seen = {}
    for node, (function, args) in egraph.application.items():
        key = (function, tuple(value[a] for a in args))
        other = seen.setdefault(key, node)
        if value[other] != value[node]:
            return [(a, b) for a, b in zip(args, egraph.application[other][1]) if a != b]
    return []
