"""Model-written. A first attempt from the notebook alone, which passed."""


def guessed_equalities(egraph, value):
    seen = {}
    for node, (function, args) in egraph.application.items():
        key = (function, tuple(value[a] for a in args))
        other = seen.setdefault(key, node)
        if value[other] != value[node]:
            return [
                (a, b)
                for a, b in zip(args, egraph.application[other][1])
                if egraph.root[a] != egraph.root[b]
            ]
    return []
